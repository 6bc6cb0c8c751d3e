//! A message as `t!` writes it out, and filling one in.

pub(crate) mod layout;
mod operand;
mod pseudo;
mod select;
mod writer;

pub use operand::{Operand, Step, Style, Subject};
pub use select::{Key, Select};
pub use writer::{once, repeated, translate};

/// A part of a message.
#[derive(Debug)]
pub enum Part {
    /// The translator's words.
    Text(&'static str),
    /// A value.
    Shown(&'static Operand),
    /// One of some variants.
    Select(&'static Select),
    /// What is given to the closure that has this number.
    Marked(usize, &'static [Part]),
}

/// Stops the build where a message shows a percentage, whose data comes with that of money.
#[cfg(not(feature = "money"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_money {
    ($error:literal) => {
        ::core::compile_error!($error)
    };
}

#[cfg(feature = "money")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_money {
    ($error:literal) => {};
}
