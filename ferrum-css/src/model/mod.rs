//! A sheet once it has been read: flat rules of checked declarations.

mod parts;
mod rule;
mod specificity;
mod var_text;

pub(crate) use parts::{AtRule, Parts, Registered};
pub use rule::Rule;
pub(crate) use rule::{Entry, Guard, LineColumn, Placed};
pub use specificity::Specificity;
pub(crate) use specificity::{CLASS, ID};
pub(crate) use var_text::{VarText, rest};
