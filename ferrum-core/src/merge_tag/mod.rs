//! A provider's tags: marking them, hiding them from a parser, and telling logic from values.

mod block;
mod mask;
mod standing;
mod syntax;
mod tag_break;

pub use block::is_block_tag;
pub use mask::Masks;
pub use standing::Standing;
pub use syntax::BlockTag;
pub use tag_break::TagBreak;

use crate::Str;

/// Text whose merge tags reach the output unescaped, for a mail provider to fill in.
///
/// Tags such as `{{ name }}`, `{% if a %}`, `${name}`, `*|NAME|*` and `%%name%%` survive in any
/// text or URL as they are. This type is for those that hold `<`, `>`, `&` or a quote. It is a
/// child, a [`Url`](crate::Url) or an attribute's value, and text around the tags is escaped as
/// usual.
///
/// ```
/// use ferrum_core::{Element, MergeTag, Tag};
///
/// let link = Element::new(Tag::A)
///     .with_attr("href", MergeTag::new("https://example.com/?id=<%= id %>&from=mail"))
///     .with_child(MergeTag::new(r#"{{ name | default: "friend" }}"#));
/// ```
///
/// The delimiters are the five above, `<% %>`, `<? ?>` and `[% %]`. Text with no complete tag, or
/// a tag that holds HTML markup, is a render error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MergeTag(pub(crate) Str);

impl MergeTag {
    /// Marks the merge tags in `text`.
    pub fn new(text: impl Into<Str>) -> Self {
        Self(text.into())
    }

    /// The text, tags included.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}
