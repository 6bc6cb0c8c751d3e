//! The content of a conditional comment, which is often half of something: one comment opens a
//! table and a later one closes it. So nothing is repaired here, and no tag is added or moved.

use ferrum_core::__private::check::MAX_DEPTH;

use super::admit::{Admitted, admit};
use super::dom::{Data, Dom, ElementData, Id, Written};
use super::text;
use crate::ImportError;
use crate::lex::{Kind, Lexed};
use crate::report::Report;

/// Parses the conditional that starts at token `first`. Returns it and its last token's index.
pub(super) fn parse(
    lexed: &Lexed,
    first: usize,
    is_template: bool,
    dom: &mut Dom,
    report: &mut Report,
) -> Result<(Id, usize), ImportError> {
    let conditional = dom.add(Data::Token(first));
    let mut open: Vec<(Id, &str)> = Vec::new();
    for (index, token) in lexed.tokens.iter().enumerate().skip(first + 1) {
        let parent = open.last().map_or(conditional, |(id, _)| *id);
        match &token.kind {
            Kind::EndHidden => return Ok((conditional, index)),
            Kind::Text(span) if !is_template => {
                let mut raw = lexed.source.text(*span);
                // The renderer writes the line break that a parser drops here.
                if open.last().is_some_and(|(_, name)| name.eq_ignore_ascii_case("pre"))
                    && dom[parent].first_child.is_none()
                {
                    raw = raw.strip_prefix('\n').unwrap_or(raw);
                }
                text::read(raw, |part| match part {
                    Some(text) => dom.insert_text(parent, None, text.into()),
                    None => _ = dom.append(parent, Data::EscapedBrace),
                });
            }
            Kind::Start(start) => {
                let tag = match admit(lexed, index, start, report) {
                    Admitted::Element(tag) => tag,
                    Admitted::Data => {
                        dom.append(parent, Data::Token(index));
                        continue;
                    }
                    Admitted::Nothing => continue,
                };
                let is_empty = tag.is_void()
                    || start.content.is_some()
                    || start.closes_itself && !tag.is_html();
                let written = if is_empty { Written::Start } else { Written::StartAlone };
                let element = Data::Element(ElementData { tag, token: index, written });
                let id = dom.append(parent, element);
                open.extend((!is_empty).then_some((id, lexed.source.text(start.name))));
                if open.len() > usize::from(MAX_DEPTH) {
                    return Err(report.too_deep(token.at));
                }
            }
            Kind::End(name) => {
                let name = lexed.source.text(*name);
                match open.iter().rposition(|(_, it)| it.eq_ignore_ascii_case(name)) {
                    Some(depth) => {
                        if let Data::Element(element) = &mut dom[open[depth].0].data {
                            element.written = Written::Start;
                        }
                        open.truncate(depth);
                    }
                    None => _ = dom.append(parent, Data::Token(index)),
                }
            }
            Kind::Doctype(_) | Kind::Skipped => {}
            _ => _ = dom.append(parent, Data::Token(index)),
        }
    }
    Ok((conditional, lexed.tokens.len()))
}
