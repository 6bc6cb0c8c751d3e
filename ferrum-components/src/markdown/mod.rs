mod links;
mod nesting;
mod source;
mod tree;

use ferrum_core::__private::Masks;

use crate::dsl::*;

const MAX_SOURCE_BYTES: usize = 10_000_000;

/// CommonMark, with tables, strikethrough and task lists, as themed components.
///
/// It is safe for text that strangers typed. Raw HTML shows as text. A link or an image whose URL
/// is refused or names a file share becomes its label, as does a `cid:` image, whose part the email
/// might lack. Nesting past 24 levels is flattened, and whatever follows the first 250,000 elements
/// shows as it was typed. Only a source of more than 10 MB is an error.
///
/// Merge tags come through whole, so a provider that fills them in fills in a stranger's too.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let comment = "Looks **good**. See [the plan](https://example.com/plan).";
/// let body = html! { <Markdown source={comment} /> };
/// ```
#[component]
pub fn Markdown(
    /// The Markdown.
    source: Str,
    styling: Styling,
) -> Node {
    if source.len() > MAX_SOURCE_BYTES {
        return misuse(format!(
            "the Markdown is {} bytes, and the limit is 10 MB; shorten it, or link to it",
            source.len()
        ));
    }
    let cleaned = source::cleaned(source.strip_prefix('\u{feff}').unwrap_or(&source));
    let (masked, masks) = Masks::hide(&cleaned, source::is_merge_tag);
    let blocks = tree::build(&nesting::bounded(&masked), &masks);
    if styling == Styling::default() {
        blocks
    } else {
        html! { <div {..styling}>{blocks}</div> }
    }
}
