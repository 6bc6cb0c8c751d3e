//! Themed components that survive real mail clients, and the [`prelude`] for writing your own.
//!
//! ```
//! use ferrum_components::prelude::*;
//!
//! #[component(subject = "Welcome to Acme")]
//! fn Welcome(name: String, url: Url) -> Node {
//!     html! {
//!         <Email title="Welcome to Acme" preview="Your account is ready">
//!             <Heading>"Welcome, " {name} "!"</Heading>
//!             <Button href={url}>"Get started"</Button>
//!         </Email>
//!     }
//! }
//!
//! let email = Welcome::builder().name("Ada").url("https://example.com/start").build();
//! let text = ferrum_render::Renderer::new().render_text(&email)?;
//! assert_eq!(text, "Welcome, Ada!\n\nGet started (https://example.com/start)");
//! # Ok::<(), RenderError>(())
//! ```
//!
//! Every component that draws something takes `style` and `class`. Its own look is the weakest style layer, so either
//! overrides it. Its tag also takes HTML attributes such as `id` and `data-*`; see `Styling`.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `highlight` | syntax colours in [`CodeBlock`], by syntect |
//! | `serde` | `Serialize` and `Deserialize` for themes, colours, URLs and strings |

// The macros name this crate as its users do.
extern crate self as ferrum_components;

mod content;
mod document;
mod layout;
mod macro_support;
mod markdown;
mod shared;

pub use content::*;
pub use document::*;
pub use layout::*;
pub use markdown::Markdown;
pub use shared::Items;

/// The one import for writing an email: the macros, the components, and the types of their props.
pub mod prelude {
    pub use ferrum_core::{
        Align, Border, Color, Component, Condition, Context, Direction, Element, Fields,
        FontFamily, FontStyle, FontWeight, Length, MergeTag, Node, Palette, Preset, RenderError,
        RenderErrorKind, Role, Sides, Str, Style, Styling, Tag, Theme, Url, VerticalAlign, Wrapper,
    };
    pub use ferrum_macros::{Fields, component, html, style, template, text};

    pub use crate::content::*;
    pub use crate::document::*;
    pub use crate::layout::*;
    pub use crate::{Items, Markdown};
}

/// The prelude as this crate's own components see it. Its macros record no location, so that an
/// error points at the user's tag.
mod dsl {
    pub(crate) use ferrum_core::__private::generated::Watch;
    pub(crate) use ferrum_core::{NodeKind, Property, TextDecoration, Unit, Value};
    pub(crate) use ferrum_macros::{library_component as component, library_html as html};

    pub(crate) use crate::prelude::*;
    pub(crate) use crate::shared::*;
}

/// What the macros call. Not public API: it changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use ferrum_core::__private::generated::{
        AttributeProp, AttributeRole, Attributes, Blueprint, ByDisplay, ByFields, ByNothing,
        Description, Field, Inexact, Key, Kind, Literal, Make, Member, Parts, Presence, Probe,
        Sample, Sink, StylingParts, Values, Watch, gather_list, gather_option, join, types,
    };
    pub use typed_builder;

    pub use crate::macro_support::attributes::{Attributed, BuilderFallbacks};
    pub use crate::macro_support::children::{
        Anything, Child, Children, Columns, MaybeColumn, NotColumn, given,
    };
    pub use crate::macro_support::fields::takes;
    pub use crate::macro_support::props::{
        AnyChild, Borrowed, ColorLiteral, Convert, Exact, OptionalProp, Prop, PropName,
        StylingProps, UnknownColorName, optional_child,
    };
}
