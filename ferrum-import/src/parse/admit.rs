//! Which start tags may come in.

use ferrum_core::__private::check::{Advice, TagId};
use ferrum_core::Tag;

use crate::WarningKind;
use crate::lex::{Lexed, Span, StartTag};
use crate::report::Report;

pub(super) enum Admitted {
    Element(Tag),
    /// A `<script>` of JSON-LD, which nothing runs.
    Data,
    /// Its children stay, but not a script's text.
    Nothing,
}

pub(super) fn admit(
    lexed: &Lexed,
    index: usize,
    start: &StartTag,
    report: &mut Report,
) -> Admitted {
    let (source, at) = (lexed.source, lexed.tokens[index].at);
    let (name, tag) = (source.text(start.name), Tag::from(source.text(start.name)));
    if tag.is_html() {
        return Admitted::Element(tag);
    }
    let is_json = |kind: &str| {
        kind.split(';')
            .next()
            .is_some_and(|it| it.trim().eq_ignore_ascii_case("application/ld+json"))
    };
    if name.eq_ignore_ascii_case("script")
        && lexed.value(start, "type").is_some_and(is_json)
        && lexed.value(start, "src").is_none()
    {
        return Admitted::Data;
    }
    if let Some(fault) = TagId::fault_of(&tag) {
        let is_name = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b':');
        let kind = if is_name { WarningKind::Unsafe } else { WarningKind::Markup };
        report.warn(kind, at, Advice::from(fault).within("a tag was dropped"));
        return Admitted::Nothing;
    }
    let after_name = Span::new(start.name.end(), start.whole.end());
    if source.merge_tags_in(after_name).next().is_some_and(|it| it.start() == start.name.end()) {
        let message = Advice::new(
            format_args!(
                "a merge tag cannot be part of a tag's name, so this was read as `<{name}>`"
            ),
            "write each tag out in a branch of its own",
        );
        report.warn(WarningKind::MergeTag, at, message);
    }
    Admitted::Element(tag)
}
