//! From a folder of Fluent files to checked messages. Each module imports only from those before it:
//! `source`, `syntax`, `pattern`, `options`, `lower`, `plurals`, `compare`, and then `library`.

mod compare;
mod library;
mod lower;
mod options;
mod pattern;
mod plurals;
mod source;
mod syntax;

pub(crate) use compare::Gap;
pub(crate) use library::{Library, Message};
pub(crate) use pattern::{Key, Need, Operand, Part, Select, Setting, Style, Subject, uses};
pub(crate) use source::Folder;
