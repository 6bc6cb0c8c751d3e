//! A value as text: how it is spelt, and the colours, lengths and URLs in it.

mod colors;
mod pieces;
mod spelling;

pub use colors::ColorSyntax;
pub(crate) use pieces::{Piece, names_colors, replace_pieces, url_text};
pub(crate) use spelling::{Commas, spelt};
