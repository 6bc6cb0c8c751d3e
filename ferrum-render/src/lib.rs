//! Turns a Ferrum [`Component`](ferrum_core::Component) into HTML and plain text.
//!
//! ```
//! use ferrum_core::{Component, Node};
//! use ferrum_render::Renderer;
//!
//! struct Hello;
//!
//! impl Component for Hello {
//!     fn render(&self) -> Node {
//!         Node::text("1 < 2")
//!     }
//! }
//!
//! let renderer = Renderer::default();
//! assert_eq!(renderer.render_html(&Hello)?, "<!DOCTYPE html>1 &lt; 2");
//! assert_eq!(renderer.render_text(&Hello)?, "1 < 2");
//! # Ok::<(), ferrum_render::RenderError>(())
//! ```
//!
//! The `catalog` feature adds `Catalog`, which renders emails by name from JSON, and `schemars` lets it
//! keep the JSON Schema of their props.

#[cfg(feature = "catalog")]
mod catalog;
mod config;
mod html;
mod link_parameters;
mod rendered;
mod renderer;
mod template;
mod text;

#[cfg(feature = "catalog")]
pub use catalog::{Catalog, CatalogError, CatalogErrorKind, Sample};
pub use config::{LinkStyle, RenderConfig};
pub use ferrum_core::{RenderError, RenderErrorKind};
pub use link_parameters::LinkParameters;
pub use rendered::RenderedEmail;
pub use renderer::Renderer;
pub use template::{Caveat, Compiled, Dialect, Export};

/// What `ferrum-lint` shares. Not public API: it changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::renderer::resolve_and_measure;
}
