//! The emails that this app sends.

mod layout;
mod password_reset;
mod welcome;

use ferrum_render::{Catalog, Renderer};

pub use password_reset::PasswordReset;
pub use welcome::Welcome;

/// The renderer for these emails. If you add a stylesheet to it, send with `Draft::with_renderer`.
pub fn renderer() -> Renderer {
    Renderer::new()
}

/// Every email with its samples, for `cargo ferrum`, for the tests and for a queue worker.
pub fn catalog() -> Catalog {
    Catalog::new()
        .with_renderer(renderer())
        .with_email_and_schema("welcome", welcome::samples())
        .with_email_and_schema("password-reset", password_reset::samples())
}
