//! The elements that a merge tag may print. Only the engine knows, so this goes by how the tag is
//! written and where it stands.

use ferrum_core::Tag;

/// What may come to stand in a place, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Filling {
    /// The link that a client makes of a date or an address.
    Link,
    /// The tags of a sentence, with no class or id.
    Phrase,
    /// Paragraphs and lists too.
    Prose,
    /// Any element.
    Markup,
}

const PHRASE_TAGS: [&str; 16] = [
    "a", "b", "br", "code", "del", "em", "font", "i", "img", "mark", "s", "small", "span",
    "strong", "sub", "sup",
];
const PROSE_TAGS: [&str; 14] =
    ["blockquote", "div", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "ol", "p", "pre", "ul"];

/// Elements in which a value that stands apart from any text is there to bring its own markup.
const CONTAINERS: [&str; 17] = [
    "article",
    "aside",
    "blockquote",
    "body",
    "center",
    "div",
    "footer",
    "header",
    "main",
    "ol",
    "section",
    "table",
    "tbody",
    "tfoot",
    "thead",
    "tr",
    "ul",
];

/// The filters, statements and names that speak of markup.
const MARKUP_WORDS: [&str; 20] = [
    "block",
    "body",
    "call",
    "content",
    "description",
    "footer",
    "header",
    "html",
    "include",
    "markdown",
    "markup",
    "message",
    "partial",
    "raw",
    "render",
    "safe",
    "section",
    "slot",
    "template",
    "yield",
];

const ESCAPING_FILTERS: [&str; 5] = ["e", "escape", "escape_once", "strip_html", "striptags"];

impl Filling {
    /// For a tag that prints something in `parent`. `None` if that can only be text.
    pub(super) fn of(tag: &str, parent: &Tag, is_beside_text: bool) -> Option<Self> {
        let code = tag.trim_matches(|c: char| !c.is_alphanumeric());
        if code.rsplit_once('|').is_some_and(|(_, last)| ESCAPING_FILTERS.contains(&last.trim())) {
            return None;
        }
        let is_raw = ["{{{", "{{&", "{{>", "{{~{", "{{~>", "{{ >", "{!!", "<%-", "<%=="]
            .iter()
            .any(|start| tag.starts_with(start));
        Some(match parent.as_str() {
            _ if is_raw || words(code).any(|word| is_markup_word(&word)) => Self::Markup,
            name if CONTAINERS.contains(&name) && !is_beside_text => Self::Markup,
            "td" | "th" | "li" | "dd" if !is_beside_text => Self::Prose,
            _ => Self::Phrase,
        })
    }

    pub(super) fn may_be(self, tag: &str) -> bool {
        match self {
            Self::Link => tag == "a",
            Self::Phrase => PHRASE_TAGS.contains(&tag),
            Self::Prose => PHRASE_TAGS.contains(&tag) || PROSE_TAGS.contains(&tag),
            Self::Markup => !matches!(tag, "html" | "head" | "body"),
        }
    }
}

fn is_markup_word(word: &str) -> bool {
    MARKUP_WORDS.contains(&word.strip_suffix('s').unwrap_or(word))
}

/// The words of `post.htmlBody | safe`, in lower case.
fn words(code: &str) -> impl Iterator<Item = String> {
    let is_one_word = |a: &u8, b: &u8| {
        a.is_ascii_alphabetic() && b.is_ascii_lowercase()
            || a.is_ascii_uppercase() && b.is_ascii_uppercase()
    };
    code.as_bytes().chunk_by(is_one_word).map(|it| String::from_utf8_lossy(it).to_ascii_lowercase())
}
