mod bare_links;
mod blocks;
mod direction;
mod links;
mod merge_tags;
mod nesting;
mod samples;
mod source;
mod tree;

use ferrum_core::__private::language::is_right_to_left;

use direction::Directions;
use ferrum_core::__private::check::Advice;
use ferrum_core::__private::merge_tags::Masks;
use tree::Settings;

use crate::dsl::*;

const MAX_SOURCE_BYTES: usize = 10_000_000;

/// CommonMark, with tables, strikethrough and task lists, as themed components.
///
/// It is safe for text that strangers typed. Raw HTML shows as text. A link or an image whose URL
/// is refused or names a file share becomes its label, as does a `cid:` image, whose part the email
/// might lack. Nesting past 24 levels is flattened, and whatever follows the first 250,000 elements
/// shows as it was typed. Only a source of more than 10 MB is an error.
///
/// Each block runs in the direction of its own words. Merge tags outside code come through whole, so
/// a provider that fills them in fills in a stranger's too.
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
    /// Whether a newline in a paragraph starts a new line, as it does in a chat.
    #[prop(default)]
    line_breaks: bool,
    /// Whether a URL that starts with `https://`, `http://` or `www.` becomes a link.
    #[prop(default)]
    bare_links: bool,
    /// Whether `<!-- comments -->` are left out, rather than shown as text.
    #[prop(default)]
    hide_comments: bool,
    styling: Styling,
) -> Node {
    if source.len() > MAX_SOURCE_BYTES {
        return misuse(Advice::new(
            format_args!("the Markdown is {} bytes, and the limit is 10 MB", source.len()),
            "shorten it, or link to it",
        ));
    }
    let cleaned = source::cleaned(source.strip_prefix('\u{feff}').unwrap_or(&source));
    let parted = merge_tags::parted_from_lists(&cleaned);
    let parted = blocks::with_pairs_as_siblings(&parted);
    let (masked, masks) = Masks::hide(&parted, merge_tags::is_merge_tag);
    // A `dir` on the tag is the author's word on it.
    let has_direction = blank(Tag::DIV).with(&styling).attr("dir").is_some_and(|dir| dir != "auto");
    let directions = match has_direction {
        true => Directions::Inherited,
        false if source.contains(is_right_to_left) => Directions::OfEachBlock,
        false => Directions::OfOuterBlocks,
    };
    let settings = Settings { line_breaks, bare_links, hide_comments, directions };
    let blocks = tree::build(&nesting::bounded(&masked), &masks, settings);
    if styling == Styling::default() {
        blocks
    } else {
        html! { <div {..held(styling)}>{blocks}</div> }
    }
}
