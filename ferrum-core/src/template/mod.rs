//! What lets a renderer compile a `#[template]`.
//!
//! The body is run with a marker in place of each value, through the real components. Flags, options
//! and lengths are not hidden: they are the data's *shape*, and each shape is traced by itself. For an
//! export there is no data, so the body is run once as an *outline*, with block tags for its logic.

mod choice;
mod field;
mod fields;
mod kind;
mod logic;
mod marker;
mod omitted;
mod places;
mod recipe;
mod shown;
mod text;
mod trace;
mod values;
mod watch;

pub use choice::{Choice, Constant};
pub use field::Field;
pub use fields::{ByDisplay, ByFields, ByNothing, Fields, Probe, Sink, gather_list, gather_option};
pub use kind::{Key, Kind, Member, Presence};
pub use logic::Listed;
pub use marker::Marker;
pub use omitted::Omitted;
pub use places::{Description, Place, Step};
pub use recipe::{Piece, Recipe};
pub use shown::{Inexact, Shown, Worded};
pub use text::join;
pub use trace::{Blocks, Effect, Meaning, Note, Question, Trace, Tracing};
pub use values::{LONGEST_WHOLE_WORD, Values, has_long_word};
pub use watch::Watch;
pub(crate) use watch::{Mode, Running};

use crate::{Component, Languages, Node, Str};

/// An email that `#[template]` made, which a renderer can compile and export.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a template",
    label = "write `#[template]` on its function, in place of `#[component]`"
)]
pub trait Template: Component {
    /// What is known of it without any data.
    #[doc(hidden)]
    const __BLUEPRINT: &'static Blueprint;
}

/// A template's type. Each is a `static`, whose address tells it from the others.
#[derive(Debug)]
pub struct Blueprint {
    /// The name of its struct.
    pub name: &'static str,
    /// Its props.
    pub kind: fn() -> Kind,
    /// Those of its `Lang`, if it has one.
    pub languages: Option<&'static Languages>,
    /// Runs its body with no data, in the language that has this place among them.
    pub outline: fn(usize) -> Parts,
}

/// What a template's body and subject give.
#[derive(Debug)]
pub struct Parts {
    /// The tree.
    pub tree: Node,
    /// The subject.
    pub subject: Option<Str>,
}

/// A template with its data.
pub trait Sample {
    /// Its type.
    fn blueprint(&self) -> &'static Blueprint;

    /// Copies out its values and its shape.
    fn gather(&self, values: &mut Values);

    /// Says which value stands where.
    fn describe(&self, description: &mut Description);

    /// Runs its body with markers.
    fn trace(&self) -> Node;
}
