//! Reads MJML and Inky. Each becomes a *stand-in*: HTML in the shape that its own tool would write,
//! with hints of what the elements stand for. The author's selectors are written for that shape, so the
//! importer can apply them, and make the content safe, as it does for any file.

mod files;
mod hints;
mod inky;
mod mjml;
mod stand_in;
mod tree;

use ferrum_core::Location;
use ferrum_css::Stylesheet;

use files::Files;
pub(crate) use hints::{Hints, Mark, Marked, PHONE_HEIGHT, Role, Stacking};
pub use inky::InkyConfig;
pub(crate) use inky::is_inky;
pub(crate) use stand_in::StandIn;

use crate::report::Report;
use crate::{ImportError, Importer, Syntax};

/// What a file comes to, before the importer has read it.
pub(crate) struct Expansion {
    pub(crate) stand_in: StandIn,
    pub(crate) stylesheet: Stylesheet,
    pub(crate) facts: Facts,
    /// Every other file that was read.
    pub(crate) files: Vec<String>,
}

/// What the stand-in does not say.
#[derive(Default)]
pub(crate) struct Facts {
    /// The width of the email, unless its HTML has to tell.
    pub(crate) width: Option<f32>,
    /// The least space beside the sheet.
    pub(crate) margin: f32,
    pub(crate) subject: Option<String>,
    /// The rules that stand for the tool's own.
    pub(crate) framework: Stylesheet,
    /// The mark of a layout that holds the whole document.
    pub(crate) layout: Option<usize>,
}

/// Gives nothing for HTML.
pub(crate) fn expand(
    importer: &Importer,
    syntax: Syntax,
    text: &str,
    report: &mut Report,
) -> Result<Option<Expansion>, ImportError> {
    let start = Location::new(&importer.file, 1, 1);
    let files = Files::new(importer, text.len(), report);
    match syntax {
        Syntax::Html => Ok(None),
        Syntax::Mjml => mjml::expand(text, &start, files).map(Some),
        Syntax::Inky => inky::expand(text, &start, files).map(Some),
    }
}
