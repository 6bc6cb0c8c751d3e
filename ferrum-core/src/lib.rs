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

mod block_tag;
mod component;
mod context;
mod element;
mod error;
mod inert;
mod json_ld;
mod list;
mod location;
mod macro_support;
mod mask;
mod merge_tag;
mod node;
mod stack;
mod string;
mod style;
mod theme;
mod transform;
mod url;
mod value;

pub use component::Component;
pub use context::{Context, Preset};
pub use element::{Attribute, AttributeValue, Element, Mixin, Styling, Tag, Wrapper};
pub use error::{RenderError, RenderErrorKind};
pub use location::Location;
pub use merge_tag::MergeTag;
pub use node::{Condition, Contextual, Descendants, Node, NodeKind};
pub use string::Str;
pub use style::{Declaration, Property, Style};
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
    pub use crate::block_tag::{
        BlockTag, Standing, block_tags, block_tags_of, is_block_tag, is_safe_unescaped, standings,
    };
    pub use crate::context::{
        Appearance, Cascade, DarkColor, DarkColors, Visitor, Walker, WhiteSpace, bake, expand,
        plain_css,
    };
    pub use crate::element::{AttributeRole, Attributes, MediaStyle, TagId};
    pub use crate::inert::{TAG_BREAK, mend_unless_template, opens_tag};
    pub use crate::json_ld::JsonLdScript;
    pub use crate::list::Literal;
    pub use crate::macro_support::*;
    pub use crate::mask::Masks;
    pub use crate::merge_tag::{is_inert_merge_tag, merge_tag_spans};
    pub use crate::node::Verbatim;
    pub use crate::stack::MAX_DEPTH;
    pub use crate::string::{
        PLAIN_DETECTED_LINKS, UNTITLED, excerpt, forbidden_character, is_forbidden,
    };
    pub use crate::style::{
        Recoloring, font_shorthand, inside, parse_declarations, shorthand_color,
    };
    pub use crate::url::{UrlUse, check_url, runs_code};
    pub use crate::{
        Align, Attribute, Border, BorderStyle, Component, Context, Contextual, Declaration,
        Direction, Length, Mixin, Node, Property, Sides, Str, Style, Styling, Tag, Unit, Value,
        VerticalAlign,
    };
}
