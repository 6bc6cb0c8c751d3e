use std::fmt;
use std::sync::Arc;

use crate::error::{Advice, excerpt};
use crate::{RenderError, RenderErrorKind};

/// The name of an element.
///
/// HTML's tags are constants. Others, such as VML's `v:rect`, come from a string. A name that is
/// malformed, or that can run code or load a document (`script`, `iframe`, …), makes the render
/// fail.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tag {
    id: TagId,
    /// For `TagId::Other`.
    name: Option<Arc<String>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Block,
    Inline,
}

#[derive(Clone, Copy, PartialEq)]
enum Closing {
    Paired,
    Void,
}

struct HtmlTag {
    name: &'static str,
    markup: [&'static str; 2],
    flow: Flow,
    closing: Closing,
}

macro_rules! html_tags {
    ($($constant:ident $name:literal $flow:ident $closing:ident,)*) => {
        /// Which of the constants a tag is, to match on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(missing_docs, clippy::upper_case_acronyms)]
        pub enum TagId { $($constant,)* Other }

        /// In the order of `TagId`, which is alphabetical.
        static HTML: [HtmlTag; TagId::Other as usize] = [$(HtmlTag {
            name: $name,
            markup: [concat!("<", $name), concat!("</", $name, ">")],
            flow: Flow::$flow,
            closing: Closing::$closing,
        }),*];

        impl TagId {
            fn named(lower_case: &str) -> Self {
                match lower_case {
                    $($name => Self::$constant,)*
                    _ => Self::Other,
                }
            }
        }

        impl Tag {$(
            #[doc = concat!("`<", $name, ">`")]
            pub const $constant: Tag = Tag { id: TagId::$constant, name: None };
        )*}
    };
}

html_tags! {
    A "a" Inline Paired, ABBR "abbr" Inline Paired, ACRONYM "acronym" Inline Paired,
    ADDRESS "address" Block Paired, AREA "area" Inline Void, ARTICLE "article" Block Paired,
    ASIDE "aside" Block Paired, AUDIO "audio" Inline Paired, B "b" Inline Paired,
    BDI "bdi" Inline Paired, BDO "bdo" Inline Paired, BIG "big" Inline Paired,
    BLOCKQUOTE "blockquote" Block Paired, BODY "body" Block Paired, BR "br" Inline Void,
    BUTTON "button" Inline Paired, CAPTION "caption" Block Paired, CENTER "center" Block Paired,
    CITE "cite" Inline Paired, CODE "code" Inline Paired, COL "col" Block Void,
    COLGROUP "colgroup" Block Paired, DATA "data" Inline Paired, DD "dd" Block Paired,
    DEL "del" Inline Paired, DETAILS "details" Block Paired, DFN "dfn" Inline Paired,
    DIALOG "dialog" Block Paired, DIV "div" Block Paired, DL "dl" Block Paired,
    DT "dt" Block Paired, EM "em" Inline Paired, FIELDSET "fieldset" Block Paired,
    FIGCAPTION "figcaption" Block Paired, FIGURE "figure" Block Paired, FONT "font" Inline Paired,
    FOOTER "footer" Block Paired, FORM "form" Block Paired, H1 "h1" Block Paired,
    H2 "h2" Block Paired, H3 "h3" Block Paired, H4 "h4" Block Paired, H5 "h5" Block Paired,
    H6 "h6" Block Paired, HEAD "head" Block Paired, HEADER "header" Block Paired,
    HGROUP "hgroup" Block Paired, HR "hr" Block Void, HTML "html" Block Paired,
    I "i" Inline Paired, IMG "img" Inline Void, INPUT "input" Inline Void, INS "ins" Inline Paired,
    KBD "kbd" Inline Paired, LABEL "label" Inline Paired, LEGEND "legend" Block Paired,
    LI "li" Block Paired, LINK "link" Block Void, MAIN "main" Block Paired,
    MAP "map" Inline Paired, MARK "mark" Inline Paired, MENU "menu" Block Paired,
    META "meta" Block Void, METER "meter" Inline Paired, NAV "nav" Block Paired,
    NOBR "nobr" Inline Paired, NOSCRIPT "noscript" Inline Paired, OL "ol" Block Paired,
    OPTGROUP "optgroup" Inline Paired, OPTION "option" Inline Paired,
    OUTPUT "output" Inline Paired, P "p" Block Paired, PICTURE "picture" Inline Paired,
    PRE "pre" Block Paired, PROGRESS "progress" Inline Paired, Q "q" Inline Paired,
    RP "rp" Inline Paired, RT "rt" Inline Paired, RUBY "ruby" Inline Paired, S "s" Inline Paired,
    SAMP "samp" Inline Paired, SEARCH "search" Block Paired, SECTION "section" Block Paired,
    SELECT "select" Inline Paired, SMALL "small" Inline Paired, SOURCE "source" Inline Void,
    SPAN "span" Inline Paired, STRIKE "strike" Inline Paired, STRONG "strong" Inline Paired,
    STYLE "style" Block Paired, SUB "sub" Inline Paired, SUMMARY "summary" Block Paired,
    SUP "sup" Inline Paired, TABLE "table" Block Paired, TBODY "tbody" Block Paired,
    TD "td" Block Paired, TEMPLATE "template" Inline Paired, TEXTAREA "textarea" Inline Paired,
    TFOOT "tfoot" Block Paired, TH "th" Block Paired, THEAD "thead" Block Paired,
    TIME "time" Inline Paired, TITLE "title" Block Paired, TR "tr" Block Paired,
    TRACK "track" Inline Void, TT "tt" Inline Paired, U "u" Inline Paired, UL "ul" Block Paired,
    VAR "var" Inline Paired, VIDEO "video" Inline Paired, WBR "wbr" Inline Void,
    XML "xml" Inline Paired,
}

/// Tags that run code, load another document, change what URLs mean, or switch the parser to a
/// mode in which escaping does not hold. `animate` and `set` can give an SVG link any target.
const REFUSED: [&str; 16] = [
    "animate",
    "applet",
    "base",
    "embed",
    "frame",
    "frameset",
    "iframe",
    "listing",
    "noembed",
    "noframes",
    "object",
    "param",
    "plaintext",
    "script",
    "set",
    "xmp",
];

impl TagId {
    /// That of a tag.
    #[inline]
    pub fn of(tag: &Tag) -> Self {
        tag.id
    }

    /// The names of the constants.
    pub fn names() -> impl Iterator<Item = &'static str> {
        HTML.iter().map(|tag| tag.name)
    }

    /// Why there can be no such tag, if there cannot.
    pub fn fault_of(tag: &Tag) -> Option<RenderError> {
        tag.check().err()
    }

    /// The start of the start tag, and the whole end tag, for a constant.
    #[inline]
    pub fn markup(self) -> Option<&'static [&'static str; 2]> {
        HTML.get(self as usize).map(|html| &html.markup)
    }
}

impl Tag {
    /// The name. HTML's are in lower case.
    #[inline]
    pub fn as_str(&self) -> &str {
        match self.html() {
            Some(html) => html.name,
            None => self.name.as_deref().map_or("", String::as_str),
        }
    }

    #[inline]
    fn html(&self) -> Option<&'static HtmlTag> {
        HTML.get(self.id as usize)
    }

    #[inline]
    pub(crate) fn id(&self) -> TagId {
        self.id
    }

    /// Whether the element has no children and no end tag, like `<br />`.
    #[inline]
    pub fn is_void(&self) -> bool {
        self.html().is_some_and(|html| html.closing == Closing::Void)
    }

    /// Whether the element, unstyled, stays out of lines of text: a block, a part of a table, or
    /// content of `<head>`.
    #[inline]
    pub fn is_block(&self) -> bool {
        self.html().is_some_and(|html| html.flow == Flow::Block)
    }

    /// Whether this is one of the constants.
    #[inline]
    pub fn is_html(&self) -> bool {
        self.id != TagId::Other
    }

    /// 1 to 6 for `<h1>` to `<h6>`.
    #[inline]
    pub fn heading_level(&self) -> Option<u8> {
        Some((self.id as u8).wrapping_sub(TagId::H1 as u8).wrapping_add(1))
            .filter(|level| (1..=6).contains(level))
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<(), RenderError> {
        self.name.as_ref().map_or(Ok(()), |name| check_name(name))
    }
}

fn check_name(name: &str) -> Result<(), RenderError> {
    let well_formed = name.len() <= 100
        && name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b":-_".contains(&byte))
        // With the tag's `>`, this would end a conditional comment.
        && !name.ends_with("--");
    let local_name = name.rsplit(':').next().unwrap_or(name);
    let message = if !well_formed {
        Advice::new(
            format_args!("{} is not a tag name", excerpt(name)),
            "use a letter, then letters, digits, `-` or `:`",
        )
    } else if REFUSED.iter().any(|refused| refused.eq_ignore_ascii_case(local_name)) {
        Advice::new(
            format_args!("`<{name}>` is not safe in an email, and mail clients remove it"),
            "link to a web page instead",
        )
    } else {
        return Ok(());
    };
    Err(message.into_error(RenderErrorKind::Tag))
}

impl From<&str> for Tag {
    fn from(name: &str) -> Self {
        let id = match TagId::named(name) {
            TagId::Other if name.bytes().any(|byte| byte.is_ascii_uppercase()) => {
                TagId::named(&name.to_ascii_lowercase())
            }
            id => id,
        };
        Self { id, name: (id == TagId::Other).then(|| Arc::new(name.to_owned())) }
    }
}

impl From<String> for Tag {
    fn from(name: String) -> Self {
        name.as_str().into()
    }
}

impl From<&String> for Tag {
    fn from(name: &String) -> Self {
        name.as_str().into()
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{self}>")
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
