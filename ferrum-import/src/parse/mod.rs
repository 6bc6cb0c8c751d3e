//! From tokens to the tree that a browser would build, by way of html5ever.
//!
//! Merge tags and conditionals go through it as comments, which it leaves where they stand, even
//! between the rows of a table. A template is not repaired, and has a parser of its own in `literal`.

mod admit;
mod budget;
mod dom;
mod hidden;
mod literal;
mod nesting;
mod outline;
mod row_groups;
mod sink;
mod tags;
mod text;

use std::cell::RefMut;
use std::collections::HashMap;

use ferrum_core::__private::check::{Advice, TagId};
use ferrum_core::Tag;
use html5ever::tokenizer::{Token, TokenSink};
use html5ever::tree_builder::{TreeBuilder, TreeBuilderOpts, create_element};
use html5ever::{LocalName, QualName, local_name, ns};

use budget::{Budget, Overrun};
pub(crate) use dom::{Data, Dom, ElementData, Id, Written};
pub(crate) use literal::{Choices, parse_template};
pub(crate) use outline::Outline;
use sink::{Handle, PROBE, Sink};

use crate::lex::{Kind, Lexed};
use crate::report::Report;
use crate::{ImportError, ImportErrorKind, WarningKind};

pub(crate) struct Parsed<'a> {
    pub(crate) dom: Dom,
    /// The node whose children are the file's outermost.
    pub(crate) root: Id,
    pub(crate) outline: Outline<'a>,
    /// The tokens of the extra `<html>` and `<body>` tags, each with the element that it adds to.
    pub(crate) repeated_tags: Vec<(Id, usize)>,
    /// A template's blocks that open or close an element without the other, by index.
    pub(crate) uneven: Vec<usize>,
}

struct Parser<'a, 'r> {
    lexed: &'a Lexed<'a>,
    report: &'r mut Report,
    builder: TreeBuilder<Handle, Sink>,
    outline: Outline<'a>,
    budget: Budget,
    repeated_tags: Vec<(Id, usize)>,
    /// The first token for each way that a formatting element's start tag is written.
    formatting: HashMap<&'a str, usize>,
    /// For each name, how many more start tags there have been than end tags.
    unended: HashMap<LocalName, usize>,
    /// Something that may be an engine's was moved out of a table.
    has_moved_code: bool,
}

/// Gives nothing if the file turns out to be a template, of an engine that is not known.
pub(crate) fn parse<'a>(
    lexed: &'a Lexed,
    report: &mut Report,
) -> Result<Option<Parsed<'a>>, ImportError> {
    let outline = Outline::of(lexed);
    let mut parser = Parser {
        lexed,
        report,
        builder: tree_builder(&outline, Dom::with_capacity(lexed.tokens.len())),
        outline,
        budget: Budget::for_bytes(lexed.source.all.len()),
        repeated_tags: Vec::new(),
        formatting: HashMap::default(),
        unended: HashMap::default(),
        has_moved_code: false,
    };
    parser.run()?;
    if parser.has_moved_code {
        return Ok(None);
    }
    let Parser { builder: TreeBuilder { sink, .. }, outline, repeated_tags, .. } = parser;
    let dom = sink.dom.into_inner();
    // The parser puts a fragment in an `<html>` of its own.
    let root = dom[sink.root].first_child.filter(|_| !outline.is_document).unwrap_or(sink.root);
    Ok(Some(Parsed { dom, root, outline, repeated_tags, uneven: Vec::new() }))
}

fn tree_builder(outline: &Outline, dom: Dom) -> TreeBuilder<Handle, Sink> {
    let (sink, options) =
        (Sink::new(dom), TreeBuilderOpts { scripting_enabled: false, ..Default::default() });
    if outline.is_document {
        let builder = TreeBuilder::new(sink, options);
        let _ = builder.process_token(Token::DoctypeToken(outline.doctype_token()), 1);
        return builder;
    }
    // A `<template>` may hold anything, rows and cells included, but only columns after a column.
    let name =
        if outline.starts_with_column { local_name!("table") } else { local_name!("template") };
    let context = create_element(&sink, QualName::new(None, ns!(html), name), Vec::new());
    let builder = TreeBuilder::new_for_fragment(sink, context, None, options);
    builder.sink.created.borrow_mut().clear();
    builder
}

impl Parser<'_, '_> {
    fn run(&mut self) -> Result<(), ImportError> {
        let (lexed, mut index) = (self.lexed, 0);
        while let Some(token) = lexed.tokens.get(index) {
            self.builder.sink.token.set(index);
            match &token.kind {
                Kind::Text(span) => text::read(lexed.source.text(*span), |part| match part {
                    Some(PROBE) => self.feed(Token::CharacterTokens(" ".into())),
                    Some(text) => self.feed(Token::CharacterTokens(text.into())),
                    None => self.place_as_text(Data::EscapedBrace),
                }),
                Kind::Start(tag) => self.start_tag(index, tag),
                Kind::End(name) => self.end_tag(index, lexed.source.text(*name)),
                Kind::MergeTag(_) => self.place_as_text(Data::Token(index)),
                Kind::Comment(_) | Kind::If(_) | Kind::EndIf => self.place(Data::Token(index)),
                Kind::Hidden(_) => {
                    let conditional;
                    (conditional, index) = hidden::parse(
                        lexed,
                        index,
                        false,
                        &mut self.builder.sink.dom.borrow_mut(),
                        self.report,
                    )?;
                    self.place_node(conditional);
                }
                Kind::Skipped => {
                    let placeholder = self.dom().add(Data::Root);
                    self.place_node(placeholder);
                    self.dom().detach(placeholder);
                }
                Kind::Doctype(_) | Kind::EndHidden => {}
            }
            self.review();
            self.budget.check(&self.builder).map_err(|overrun| match overrun {
                Overrun::Depth => self.report.too_deep(token.at),
                Overrun::Work => self.report.error(
                    ImportErrorKind::TooDeep,
                    token.at,
                    Advice::new(
                        "too many tags are left open or overlap to work out what was meant",
                        "close each tag, in the order opened",
                    ),
                ),
            })?;
            index += 1;
        }
        self.feed(Token::EOFToken);
        self.review();
        Ok(())
    }

    fn feed(&self, token: Token) {
        // The answer is for a tokeniser, and ours has already set raw text apart.
        let _ = self.builder.process_token(token, 1);
    }

    fn dom(&self) -> RefMut<'_, Dom> {
        self.builder.sink.dom.borrow_mut()
    }

    /// Adds a node at the current place, whatever may stand there.
    fn place(&self, data: Data) {
        let id = self.dom().add(data);
        self.place_node(id);
    }

    fn place_node(&self, id: Id) {
        self.builder.sink.comment.set(id);
        self.feed(Token::CommentToken(Default::default()));
    }

    fn place_as_text(&self, data: Data) {
        self.feed(Token::CharacterTokens(PROBE.into()));
        self.place(data);
    }

    /// Looks at what the parser did on its own account for the last token.
    fn review(&mut self) {
        let (sink, tokens) = (&self.builder.sink, &self.lexed.tokens);
        for Handle { id, .. } in sink.created.borrow_mut().drain(..) {
            let mut dom = sink.dom.borrow_mut();
            let Some(ElementData { token, written, .. }) = dom.element(id) else { continue };
            match self.lexed.tokens.get(*token).map(|token| &token.kind) {
                Some(Kind::Start(tag)) if *written == Written::Start => {
                    self.budget.note_copy(tag.whole.len());
                }
                _ => take_in_openers(&mut dom, id, self.lexed),
            }
        }
        if sink.has_fostered.take() {
            // Text is moved when the token after it comes.
            let index = sink.token.get();
            let is_text = |it: &&crate::lex::Token| {
                matches!(it.kind, Kind::Text(_)) && !self.lexed.is_blank(it)
            };
            let token = tokens[..index].last().filter(is_text).unwrap_or(&tokens[index]);
            let source = self.lexed.source;
            self.has_moved_code |= !source.merge_tags.is_empty()
                || match &token.kind {
                    Kind::Text(text) => {
                        source.text(*text).contains(['@', '{', '$', '[', '%'])
                            || source.text(*text).trim_start().starts_with('#')
                    }
                    Kind::Start(tag) => {
                        let name = source.text(tag.name);
                        !Tag::from(name).is_html() && !is_from_office(name)
                    }
                    _ => false,
                };
            let message = Advice::new(
                "this is in a table but in none of its cells, so it was moved before the table, as browsers do",
                "put it in a `<td>`",
            );
            self.report.warn(WarningKind::Markup, token.at, message);
        }
    }
}

/// The parser adds `<tbody>` at the first row, which is inside any conditional around the
/// rows, while their ends fall inside the `<tbody>`. This moves their starts inside it too, and so
/// for the other elements that are implied.
fn take_in_openers(dom: &mut Dom, implied: Id, lexed: &Lexed) {
    use TagId::{BODY, COLGROUP, TBODY, TR};
    if !dom
        .element(implied)
        .is_some_and(|it| matches!(TagId::of(&it.tag), BODY | COLGROUP | TBODY | TR))
    {
        return;
    }
    let (mut moving, mut certain) = (Vec::new(), 0);
    let mut has_closer = false;
    for id in dom.before(implied) {
        match dom[id].data {
            Data::Token(index) => has_closer |= matches!(lexed.tokens[index].kind, Kind::EndIf),
            _ if dom.is_blank(id) => {}
            _ => {
                // What closes here may have opened before this sibling.
                moving.truncate(certain);
                break;
            }
        }
        moving.push(id);
        if !has_closer {
            certain = moving.len();
        }
    }
    while moving.pop_if(|id| dom.is_blank(*id)).is_some() {}
    for id in moving {
        dom.insert(implied, dom[implied].first_child, id);
    }
}

/// VML, and what Word leaves in the HTML that it saves.
fn is_from_office(name: &str) -> bool {
    ["o:", "v:", "w:"].iter().any(|prefix| crate::lex::starts_with(name, prefix))
}
