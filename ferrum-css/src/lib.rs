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

mod decode;
mod edit;
mod error;
mod inline;
mod lightning;
mod loader;
mod lower;
mod print;
mod read;
mod rule;
#[cfg(feature = "scss")]
mod scss;
mod selector;
mod stylesheet;
mod template;
mod value;

pub use edit::{Change, ChangeKind, Dimension, LengthUnit, Specificity};
pub use error::CssError;
pub use loader::Loader;
pub use rule::Rule;
pub use stylesheet::Stylesheet;
pub use value::ColorSyntax;
