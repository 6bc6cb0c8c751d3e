//! A gallery of emails to copy. `cargo run -p ferrum-examples` writes them to `dist/`.

mod brand;
mod emails;
#[cfg(any(test, doctest))]
mod manual;

use ferrum_render::Catalog;

pub use brand::IMAGE_HOST;
use emails::*;

/// Every email, with an ordinary sample first and awkward ones after it.
pub fn catalog() -> Catalog {
    Catalog::new()
        .with_email("welcome", welcome::samples())
        .with_email("one-time-code", one_time_code::samples())
        .with_email("password-reset", password_reset::samples())
        .with_email("receipt", receipt::samples())
        .with_email("shipping-update", shipping_update::samples())
        .with_email("invitation", invitation::samples())
        .with_email("newsletter", newsletter::samples())
        .with_email("digest", digest::samples())
        .with_email("booking-arabic", booking_arabic::samples())
        .with_email("release-notes", release_notes::samples())
        .with_email("year-in-review", year_in_review::samples())
}
