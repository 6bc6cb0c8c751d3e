//! Stylesheets for Ferrum emails. A [`Stylesheet`] is parsed once, and inlines itself into any
//! number of emails.
//!
//! ```
//! use ferrum_components::prelude::*;
//! use ferrum_css::Stylesheet;
//! use ferrum_render::Renderer;
//!
//! let sheet = Stylesheet::parse(":root { --gap: 0.5rem } .note { padding: calc(var(--gap) * 2) }")?;
//! let renderer = Renderer::new().with_transform(sheet);
//! let html = renderer.render_fragment(&html! { <p class="note">"Hello"</p> })?;
//! assert_eq!(html, r#"<p style="padding:16px">Hello</p>"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `scss` feature adds `Loader::parse_scss`.

// Each module imports only from those above it, in the order of these groups.
mod error;
mod harm;
mod lightning;

mod lower;
mod media;
mod selector;
mod value;

mod model;

mod read;

mod edit;
mod inline;
mod print;

mod stylesheet;

mod loader;
#[cfg(feature = "scss")]
mod scss;

pub use edit::{Change, ChangeKind, Dimension, LengthUnit};
pub use error::CssError;
pub use loader::Loader;
pub use model::{Rule, Specificity};
pub use stylesheet::Stylesheet;
pub use value::ColorSyntax;

/// What `ferrum-import` shares. Not public API: it changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::harm::{code_fault, without_markup};
    pub use crate::loader::loader_at;
    pub use crate::read::imports::joined;
    pub use crate::stylesheet::inline_file;
}
