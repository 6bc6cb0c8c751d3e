//! What the merge tags of a file do, and whether they make it a template.

mod blocks;
mod captures;
mod drawn;
mod role;

pub(crate) use blocks::{Block, Blocks, Step};
pub(crate) use captures::Captures;
pub(crate) use role::is_engine_element;

use ferrum_core::__private::merge_tags::{BlockTag, merge_tag_spans};

use crate::lex::{Kind, Lexed, starts_with};

/// The blocks of a file, and which of them a reader may go without.
pub(crate) fn blocks_of(lexed: &Lexed) -> Blocks {
    let mut blocks = Blocks::of(lexed);
    blocks.note_drawn(drawn::span(lexed, &Captures::of(lexed, &blocks)));
    blocks
}

/// Whether it may be more than a value. A statement that is not known may be anything.
pub(crate) fn is_logic(tag: &str) -> bool {
    BlockTag::of(tag).is_some() || tag.starts_with("{%") || is_directive(tag)
}

/// Whether it is code with none of the delimiters that the rest of Ferrum knows.
pub(crate) fn is_directive(tag: &str) -> bool {
    merge_tag_spans(tag).next().is_none_or(|span| span.len() < tag.len())
}

/// Whether it removes the white space before it.
pub(crate) fn trims_before(tag: &str) -> bool {
    matches!(tag.as_bytes().get(2), Some(b'-' | b'~' | b'_'))
}

/// Whether it removes the white space after it.
pub(crate) fn trims_after(tag: &str) -> bool {
    matches!(tag.as_bytes(), [_, _, .., b'-' | b'~' | b'_', b'%' | b'}', b'}' | b'>' | b']'])
}

/// Whether it stands for another file, which may open or close any element.
fn is_partial(tag: &str) -> bool {
    let code = tag.trim_start_matches(|c: char| "{[<%=?~- ".contains(c));
    let code = code.strip_prefix("php").unwrap_or(code).trim_start();
    [">", "include", "partial", "render", "require", "template ", "yield"]
        .iter()
        .any(|it| starts_with(code, it))
}

/// Whether only an engine can say what markup the file comes to, so that none may be repaired.
pub(crate) fn is_template(lexed: &Lexed) -> bool {
    let source = lexed.source;
    let shapes_markup =
        |tag| is_logic(tag) || is_partial(tag) || trims_before(tag) || trims_after(tag);
    if source.has_unusual_code
        || source.merge_tags.iter().any(|tag| shapes_markup(source.text(*tag)))
    {
        return true;
    }
    let mut has_tag = false;
    lexed.tokens.iter().any(|token| match &token.kind {
        Kind::MergeTag(tag) => {
            has_tag = true;
            is_directive(source.text(*tag))
                || source.all[..tag.start()].trim_end_matches('/').ends_with('<')
        }
        Kind::Doctype(_) => has_tag,
        Kind::Start(tag) => is_engine_element(source.text(tag.name)),
        // The start of a tag that was too long to find.
        Kind::Text(text) => {
            source.text(*text).as_bytes().windows(2).any(|it| matches!(it, b"{{" | b"{%"))
        }
        _ => false,
    })
}
