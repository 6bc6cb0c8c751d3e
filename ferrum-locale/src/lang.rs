//! `locales!`, and the `Lang` that it defines.

use crate::Locale;

/// Reads `TAG.ftl` for each language from a folder, and defines the type `Lang` and the macro `t!`.
///
/// The folder is named from where `Cargo.toml` is. Any mistake in a file is a compile error, with its line.
///
/// ```
/// use ferrum_components::prelude::*;
/// use ferrum_locale::prelude::*;
///
/// locales!("tests/locales", fallback = "en");
///
/// assert_eq!("de-CH, en;q=0.8".parse(), Ok(Lang::DE));
/// assert_eq!(t!(Lang::DE, "hello", name = "Ada"), "Hallo, Ada!");
///
/// // terms = Read <link>our terms</link>.
/// let terms = t!(Lang::EN, "terms", link = |words| html! { <Link href="https://example.com">{words}</Link> });
/// ```
///
/// `Lang` has a constant for each file, such as `Lang::PT_BR`, and the methods of [`Locale`]. `t!` gives a
/// [`Phrase`](crate::Phrase), and takes the language, a key such as `"name"` or `"name.attribute"`, and:
///
/// | An argument that is | Is shown |
/// | --- | --- |
/// | text, a flag, or anything else with `Display` | as it is, and isolated if it runs the other way |
/// | a number, `Money` or a date | as the language writes it |
/// | a `Node`, or another `t!` | with its markup |
/// | a closure from a `Node` to a `Node` | in place of the tags of its name, with what they hold |
///
/// `name` by itself is short for `name = name`. The modules that follow `locales!` see `t!`, and any other
/// imports it as it does `Lang`.
#[macro_export]
macro_rules! locales {
    ($($input:tt)*) => {
        $crate::__private::define_locales! { $crate $($input)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __define_lang {
    (
        $lang:ident $fingerprint:literal [$($index:literal $name:ident $tag:literal)*]
        $count:literal $pseudo:literal $fallback:literal [$(($($gap:tt)*)),*]
    ) => {
        /// A language that there are translations for. The default is the fallback.
        ///
        /// It parses from a tag such as `pt_BR`, or from an `Accept-Language` header, as the nearest that
        /// there is or else the fallback.
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(unreachable_pub)]
        pub struct $lang(usize);

        #[allow(dead_code, unreachable_pub)]
        const _: () = {
            use ::core::option::Option;
            use ::core::result::Result;
            use $crate::__private::core::{self as __core, __private::language as __language};

            static TOOLS: [$crate::__private::Toolbox; $count] = [const { $crate::__private::Toolbox::empty() }; $count];
            static LOCALES: [$crate::Locale; $count + 1] =
                [$(TOOLS[$index].locale($tag, $tag),)* TOOLS[0].locale($pseudo, $fallback)];
            static LANGUAGES: __core::Languages = __language::LanguageTable::languages(
                &[$($tag,)* $pseudo],
                &[$(__language::LanguageTable::gap($($gap)*)),*],
                |tag| $crate::__private::nearest(&LOCALES, tag),
            );

            impl $lang {
                $(
                    #[doc = ::core::concat!("`", $tag, "`")]
                    pub const $name: Self = Self($index);
                )*
                /// The fallback with its messages stretched and accented, to show what overflows or is
                /// not translated.
                pub const PSEUDO: Self = Self($count);

                /// Every language but the pseudo-language, the fallback first.
                pub fn all() -> [Self; $count] {
                    [$(Self::$name),*]
                }

                /// The nearest to a tag or to an `Accept-Language` header, if any is near.
                pub fn find(tag: &str) -> Option<Self> {
                    $crate::__private::nearest(&LOCALES, tag).map(Self)
                }
            }

            impl __core::Language for $lang {
                const __ALL: &'static __core::Languages = &LANGUAGES;

                fn __at(index: usize) -> Self {
                    Self(if index <= $count { index } else { 0 })
                }

                #[inline]
                fn __index(self) -> usize {
                    self.0
                }
            }

            impl $crate::__private::Speaks<$fingerprint> for $lang {
                #[inline]
                fn reader(&self) -> $crate::__private::Reader {
                    $crate::__private::Reader { locales: &LOCALES, index: self.0 }
                }
            }

            impl ::core::ops::Deref for $lang {
                type Target = $crate::Locale;

                fn deref(&self) -> &$crate::Locale {
                    &LOCALES[self.0]
                }
            }

            impl ::core::str::FromStr for $lang {
                type Err = $crate::ParseError;

                fn from_str(tag: &str) -> Result<Self, Self::Err> {
                    $crate::__private::parse(&LOCALES, tag).map(Self)
                }
            }

            impl ::core::convert::AsRef<str> for $lang {
                fn as_ref(&self) -> &str {
                    self.tag()
                }
            }

            impl ::core::fmt::Display for $lang {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.pad(self.tag())
                }
            }

            impl ::core::fmt::Debug for $lang {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::write!(f, "Lang({self})")
                }
            }

            $crate::__define_lang!(@as_text $lang => __core::Str, __core::AttributeValue, ::std::string::String);
            __core::__stored_as_text!(
                $lang,
                |tag| Result::<_, $crate::ParseError>::Ok(Self(__language::LanguageReading::stored(&LANGUAGES, tag))),
                {
                    "description": "A language tag. One that has no translation gets the nearest, or the fallback.",
                    "examples": [$($tag),*]
                }
            );
        };
    };
    (@as_text $lang:ident => $($target:ty),*) => {$(
        impl ::core::convert::From<$lang> for $target {
            fn from(lang: $lang) -> Self {
                lang.tag().into()
            }
        }

        impl ::core::convert::From<&$lang> for $target {
            fn from(lang: &$lang) -> Self {
                lang.tag().into()
            }
        }
    )*};
}

/// A language, with all those of its `locales!`. The pseudo-language is the last.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Reader {
    pub locales: &'static [Locale],
    pub index: usize,
}

/// The `Lang` of the files that have this fingerprint.
#[diagnostic::on_unimplemented(
    message = "`t!` takes its own `Lang` first, not `{Self}`",
    label = "parse a tag with `.parse::<Lang>()`, or give an `Option` a default"
)]
pub trait Speaks<const FINGERPRINT: u64> {
    /// Which it is.
    fn reader(&self) -> Reader;
}

#[diagnostic::do_not_recommend]
impl<const FINGERPRINT: u64, L: Speaks<FINGERPRINT>> Speaks<FINGERPRINT> for &L {
    fn reader(&self) -> Reader {
        L::reader(self)
    }
}

/// The first argument of `t!`.
#[inline]
pub fn reader<const FINGERPRINT: u64>(lang: &impl Speaks<FINGERPRINT>) -> Reader {
    lang.reader()
}
