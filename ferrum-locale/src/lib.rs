//! Messages, numbers, money and dates in each reader's language.
//!
//! Messages are [Fluent](https://projectfluent.org) files, one for each language, which [`locales!`] checks
//! as the crate compiles.
//!
//! ```
//! use ferrum_components::prelude::*;
//! use ferrum_locale::prelude::*;
//!
//! locales!("tests/locales", fallback = "en");
//!
//! let lang: Lang = "pl_PL".parse()?;
//! let email = html! { <Email lang={lang}><Text>{t!(lang, "items", count = 5)}</Text></Email> };
//! assert_eq!(ferrum_render::Renderer::new().render_text(&email)?, "5 produktów");
//! assert_eq!(lang.number(12345.5), "12\u{a0}345,5");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `money` | `Money`, and percentages |
//! | `dates` | `Date`, and jiff's dates and times |
//! | `serde`, `schemars` | their traits, for `Lang` and those types. ferrum-render's `catalog` and `schemars` do so too. |

mod argument;
#[cfg(feature = "dates")]
mod date;
mod error;
mod formats;
mod lang;
mod locale;
mod message;
#[cfg(feature = "money")]
mod money;
mod negotiation;
mod number;
mod phrase;
#[cfg(any(feature = "dates", feature = "money"))]
mod shelf;

#[cfg(feature = "money")]
pub use argument::AsMoney;
pub use argument::AsNumber;
pub use error::ParseError;
pub use locale::Locale;
#[cfg(feature = "money")]
pub use money::{Currency, Money};
pub use phrase::Phrase;
#[cfg(feature = "dates")]
pub use {
    argument::AsDate,
    date::{Date, DateStyle, TimeStyle},
    jiff,
};

/// The one import for translating an email.
pub mod prelude {
    #[cfg(feature = "money")]
    pub use crate::{Currency, Money};
    #[cfg(feature = "dates")]
    pub use crate::{Date, DateStyle, TimeStyle};
    pub use crate::{Phrase, locales};
}

/// What the macros call. Not public API: it changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use ferrum_core as core;
    pub use ferrum_locale_macros::{define_locales, link_to_folder, translate};

    pub use crate::argument::{ByDisplay, ByField, ByNothing, ByType, Probe, counted, dated};
    pub use crate::lang::{Reader, Speaks, reader};
    pub use crate::locale::Toolbox;
    pub use crate::message::{once, repeated, translate};
    pub use crate::negotiation::{nearest, parse};

    /// What a message is written with.
    pub mod constants {
        pub use icu_plurals::PluralCategory as Form;

        pub use crate::__needs_money as needs_money;
        pub use crate::message::layout::{Clock, DateLayout, Hours, Length, Pieces};
        pub use crate::message::{Key, Operand, Part, Select, Step, Style, Subject};
        pub use crate::number::{NumberStyle, Symbol};
    }
}
