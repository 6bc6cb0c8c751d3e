//! Brings existing HTML, MJML and Inky emails into Ferrum.
//!
//! An [`Importer`] turns a document or a fragment into a component, with its stylesheets inlined.
//! Conditional comments, VML, the doctype and merge tags come through; scripts do not.
//! A template keeps the order and the spelling that its engine depends on.
//! MJML and Inky become Ferrum's components; see [`Syntax`]. Their SCSS needs the `scss` feature, which is
//! on by default.
//!
//! ```
//! use ferrum_import::Importer;
//! use ferrum_render::Renderer;
//!
//! let html = "<style>p { color: teal }</style><p onclick=\"go()\">Hello, <%= name %></p>";
//! let imported = Importer::new().with_file_name("hello.html").import(html)?;
//!
//! assert_eq!(
//!     Renderer::new().render_fragment(&imported)?,
//!     "<p style=\"color:#008080\">Hello, <%= name %></p>"
//! );
//! assert_eq!(imported.warnings()[0].location().to_string(), "hello.html:1:33");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod characters;
mod decode;
mod error;
mod imported;
mod importer;
mod layout;
mod lex;
mod markup;
mod parse;
mod plan;
mod position;
mod recent_sheets;
mod report;
mod rust;
mod sheets;
mod syntax;
mod template;
mod translate;
mod unsettled;

pub use error::{ImportError, ImportErrorKind};
pub use imported::Imported;
pub use importer::Importer;
pub use report::{Remedy, Warning, WarningKind};
pub use syntax::Syntax;

/// For `cargo ferrum migrate`. Not public API: it changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::markup::InkyConfig;
    pub use crate::rust::{Module, Source};
}
