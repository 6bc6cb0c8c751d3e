//! Start and end tags outside conditional comments.

use ferrum_core::__private::check::{Advice, TagId};
use ferrum_core::Tag;
use html5ever::tokenizer::{self, TagKind, Token};
use html5ever::{Attribute, LocalName, QualName, local_name, ns};

use super::Parser;
use super::admit::{Admitted, admit};
use super::dom::{Data, Written};
use crate::WarningKind;
use crate::lex::StartTag;

/// A document has one or two. Each is searched for the attributes that the others lack.
const MAX_REPEATED_TAGS: usize = 16;

impl Parser<'_, '_> {
    pub(super) fn start_tag(&mut self, index: usize, start: &StartTag) {
        let tag = match admit(self.lexed, index, start, self.report) {
            Admitted::Element(tag) => tag,
            Admitted::Data => return self.place(Data::Token(index)),
            Admitted::Nothing => return,
        };
        let name = lower_case(&tag);
        if matches!(name, local_name!("marquee") | local_name!("template")) {
            self.budget.note_mark();
        }
        let mut token = token(TagKind::StartTag, name.clone());
        token.self_closing = start.closes_itself;
        if is_formatting(&tag) {
            let first = self.formatting.entry(self.lexed.source.text(start.whole)).or_insert(index);
            let name = QualName::new(None, ns!(), local_name!("id"));
            token.attrs.push(Attribute { name, value: first.to_string().into() });
        }
        self.feed(Token::TagToken(token));

        let sink = &self.builder.sink;
        let is_this = |made: &str| made.eq_ignore_ascii_case(&name) || &*name == "image";
        let Some(made) = sink.created.borrow_mut().pop_if(|made| is_this(&made.name)) else {
            return self.without_element(index, &tag);
        };
        let is_foreign = made.namespace != ns!(html);
        // XHTML, VML and providers' own tags close themselves, where a browser would leave them open.
        let is_empty = start.closes_itself && !tag.is_html() || start.content.is_some();
        if is_empty && !(is_foreign && start.closes_itself) {
            self.feed(Token::TagToken(self::token(TagKind::EndTag, name)));
        } else if !tag.is_void() {
            *self.unended.entry(name).or_default() += 1;
        }
        if let Data::Element(element) = &mut self.dom()[made.id].data {
            (element.token, element.written) = (index, Written::Start);
            if !is_foreign && !element.tag.is_html() {
                element.tag = tag;
            }
        }
    }

    fn without_element(&mut self, index: usize, tag: &Tag) {
        *self.unended.entry(lower_case(tag)).or_default() += 1;
        match self.builder.sink.merged_into.take() {
            Some(element) if self.repeated_tags.len() < MAX_REPEATED_TAGS => {
                self.repeated_tags.push((element, index));
            }
            _ => {
                let message = Advice::new(
                    format_args!("`<{tag}>` cannot stand here, so it was left out, as browsers do"),
                    "move it, or close the element before it",
                );
                self.report.warn(WarningKind::Markup, self.lexed.tokens[index].at, message);
            }
        }
    }

    pub(super) fn end_tag(&mut self, index: usize, spelling: &str) {
        let tag = Tag::from(spelling);
        if TagId::fault_of(&tag).is_some() {
            return;
        }
        let name = lower_case(&tag);
        match self.unended.get_mut(&name) {
            Some(count @ 1..) => *count -= 1,
            // A parser supplies the start tags of these.
            _ if tag.is_void()
                || [Tag::P, Tag::HTML, Tag::HEAD, Tag::BODY, Tag::TBODY].contains(&tag) => {}
            _ => {
                let message = Advice::new(
                    format_args!("`</{tag}>` has no start tag"),
                    "remove it, or add one",
                );
                self.report.warn(WarningKind::Markup, self.lexed.tokens[index].at, message);
            }
        }
        // Content after the body goes back into it, and must not leave its merge tags behind.
        if index > self.outline.last_content || tag != Tag::BODY && tag != Tag::HTML {
            self.feed(Token::TagToken(token(TagKind::EndTag, name)));
        }
    }
}

fn token(kind: TagKind, name: LocalName) -> tokenizer::Tag {
    let attrs = Vec::new();
    tokenizer::Tag { kind, name, self_closing: false, attrs, had_duplicate_attributes: false }
}

fn lower_case(tag: &Tag) -> LocalName {
    if tag.is_html() { tag.as_str().into() } else { tag.as_str().to_ascii_lowercase().into() }
}

/// The elements that a parser reopens after a block has closed them.
fn is_formatting(tag: &Tag) -> bool {
    use TagId::*;
    matches!(
        TagId::of(tag),
        A | B | BIG | CODE | EM | FONT | I | NOBR | S | SMALL | STRIKE | STRONG | TT | U
    )
}
