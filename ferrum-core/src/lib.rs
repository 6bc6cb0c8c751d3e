//! The tree that a Ferrum email is made of.
//!
//! A [`Component`] renders to a [`Node`]: text, [`Element`]s with typed [`Style`]s, and the things
//! that only email needs, such as Outlook [`Condition`]s and [`MergeTag`]s. `ferrum-render` turns
//! the tree into HTML and plain text, and `ferrum-components` adds `html!` and ready-made parts.
//!
//! ```
//! use ferrum_core::{Color, Component, Element, Node, Style, Tag};
//!
//! struct Greeting {
//!     name: String,
//! }
//!
//! impl Component for Greeting {
//!     fn render(&self) -> Node {
//!         Element::new(Tag::P)
//!             .with_style(Style::new().color(Color::hex(0x1d4ed8)).margin(0))
//!             .with_child("Hello, ")
//!             .with_child(&self.name)
//!             .into()
//!     }
//! }
//!
//! assert_eq!(Greeting { name: "Ada".into() }.render().text_content(), "Hello, Ada");
//! ```
//!
//! Builders never fail. A bad name or value is remembered in the tree, and rendering then returns
//! a [`RenderError`] that says where it was written.

mod check;
mod component;
mod context;
mod document;
mod element;
mod error;
mod generated;
mod language;
mod list;
mod location;
mod merge_tag;
mod node;
mod resolve;
mod stack;
mod string;
mod style;
mod template;
mod theme;
mod transform;
mod url;
mod value;

pub use component::Component;
pub use context::{Context, Preset};
pub use element::{Attribute, AttributeValue, Element, Mixin, Styling, Tag, Wrapper};
pub use error::{RenderError, RenderErrorKind};
pub use language::{Gap, Language, Languages};
pub use location::Location;
pub use merge_tag::MergeTag;
pub use node::{Condition, Contextual, Descendants, Node, NodeKind};
pub use string::Str;
pub use style::{Declaration, Property, Style};
pub use template::{Fields, Template};
pub use theme::{Palette, Role, Theme};
pub use transform::Transform;
pub use url::Url;
pub use value::{
    Align, Border, BorderStyle, Color, Css, Direction, Display, FontFamily, FontStyle, FontWeight,
    Length, LineHeight, LineHeightRule, Sides, TextDecoration, Unit, Value, VerticalAlign,
};

/// What the macros and the other Ferrum crates share. Not public API: it changes without notice.
#[doc(hidden)]
pub mod __private {
    /// For whoever takes a URL, a name or some text from outside, and says what is wrong with it.
    pub mod check {
        pub use crate::check::{UrlUse, forbidden_character, is_forbidden};
        pub use crate::element::{AttributeRole, TagId};
        pub use crate::error::{Advice, excerpt};
        pub use crate::stack::MAX_DEPTH;
    }

    /// For `ferrum-css`, and for whoever reads CSS that it has left in a tree.
    pub mod css {
        pub use crate::element::{Inlined, MediaStyle};
        pub use crate::node::edit_elements;
        pub use crate::resolve::plain_css;
        pub use crate::style::{
            font_shorthand, inside, is_known_property, known_properties, physical, shorthand_color,
        };
        pub use crate::value::needs_stylesheet;
    }

    /// For the code that the macros write.
    pub mod generated {
        pub use crate as types;
        pub use crate::element::{AttributeRole, Attributes, StylingParts};
        pub use crate::generated::{AttributeProp, Make};
        pub use crate::list::Literal;
        pub use crate::template::{
            Blueprint, ByDisplay, ByFields, ByNothing, Description, Field, Inexact, Key, Kind,
            Member, Parts, Presence, Probe, Sample, Sink, Values, Watch, gather_list,
            gather_option, join,
        };
    }

    /// For `ferrum-import`, which keeps what Rust cannot write, and for the writer that writes it.
    pub mod import {
        pub use crate::element::FromFile;
        pub use crate::node::{JsonLdScript, Verbatim, holding_elsewhere};
        pub use crate::style::parse_declarations;
    }

    /// For `ferrum-locale`, and for whoever has to find the language among an email's props.
    pub mod language {
        #[cfg(feature = "schemars")]
        pub use schemars;
        #[cfg(feature = "serde")]
        pub use {crate::language::stored_text, serde};

        pub use crate::language::{LanguageReading, LanguageTable};
        pub use crate::value::is_right_to_left;
    }

    /// For the library's components, and for the linter, which knows their ways.
    pub mod layout {
        pub use crate::context::Surroundings;
        pub use crate::document::{PLAIN_DETECTED_LINKS, UNTITLED};
        pub use crate::element::Drafting;
        pub use crate::style::Recoloring;
    }

    /// For whoever has to leave a provider's tags whole, or look through them.
    pub mod merge_tags {
        pub use crate::check::{is_inert_merge_tag, merge_tag_spans};
        pub use crate::merge_tag::{BlockTag, Masks, Standing, TagBreak, is_block_tag};
    }

    /// For the writers, and whoever else reads a tree with its context.
    pub mod resolve {
        pub use crate::element::Form;
        pub use crate::resolve::{
            Cascade, DarkColor, DarkColors, Visitor, Walker, WhiteSpace, bake, expand,
        };
    }

    /// For the renderer, which compiles templates, and for whatever may depend on a field's value.
    pub mod template {
        pub use crate::template::{
            Blocks, Choice, Constant, Effect, LONGEST_WHOLE_WORD, Listed, Marker, Meaning, Note,
            Omitted, Piece, Place, Question, Recipe, Shown, Step, Trace, Tracing, Worded,
            has_long_word,
        };
    }
}
