//! A gallery of emails to copy. `cargo run -p ferrum-examples` writes them to `dist/`.

mod assets;
mod brands;
mod emails;
#[cfg(any(test, doctest))]
mod manual;

use ferrum_render::Catalog;

pub use assets::IMAGE_HOST;
use emails::*;

ferrum_locale::locales!("locales", fallback = "en");

/// Every email, with an ordinary sample first and awkward ones after it.
pub fn catalog() -> Catalog {
    Catalog::new()
        .with_email_and_schema("welcome", welcome::samples())
        .with_email_and_schema("one-time-code", one_time_code::samples())
        .with_email_and_schema("password-reset", password_reset::samples())
        .with_email_and_schema("receipt", receipt::samples())
        .with_email_and_schema("translated-receipt", translated_receipt::samples())
        .with_email_and_schema("shipping-update", shipping_update::samples())
        .with_email_and_schema("invitation", invitation::samples())
        .with_email_and_schema("notification", notification::samples())
        .with_email_and_schema("newsletter", newsletter::samples())
        .with_email_and_schema("digest", digest::samples())
        .with_email_and_schema("booking-arabic", booking_arabic::samples())
        .with_email_and_schema("release-notes", release_notes::samples())
        .with_email_and_schema("year-in-review", year_in_review::samples())
}
