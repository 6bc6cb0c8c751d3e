//! From the parsed file to Ferrum's tree, leaving out whatever would not render.

mod attributes;
mod conditionals;
mod css;
mod element;
mod spelling;
mod style;
mod stylesheets;
mod templated;
mod tokens;

use std::collections::HashMap;

use ferrum_core::__private::check::MAX_DEPTH;
use ferrum_core::__private::import::Verbatim;
use ferrum_core::{Node, Str, Style};

use conditionals::Conditionals;
pub(crate) use templated::add_inlined_styles;

use crate::ImportError;
use crate::lex::{Kind, Lexed};
use crate::parse::{Data, Id, Parsed};
use crate::position::Position;
use crate::report::Report;
use crate::sheets::Sheets;
use crate::template::Blocks;

pub(crate) struct Builder<'a, 'r> {
    lexed: &'a Lexed<'a>,
    parsed: &'a Parsed<'a>,
    /// Present if the file is a template.
    blocks: Option<&'a Blocks>,
    report: &'r mut Report,
    schemes: &'a [Str],
    /// Absent if stylesheets stay in the tree.
    sheets: Option<&'r mut Sheets>,
    conditionals: Conditionals,
    /// Emails repeat a few `style` attributes many times.
    styles: HashMap<&'a str, Style>,
    depth: u16,
    /// How many conditionals hold the node being built.
    groups: u16,
    is_hidden: bool,
    has_charset: bool,
}

impl<'a, 'r> Builder<'a, 'r> {
    pub(crate) fn run(
        lexed: &'a Lexed,
        parsed: &'a Parsed,
        blocks: Option<&'a Blocks>,
        schemes: &'a [Str],
        sheets: Option<&'r mut Sheets>,
        report: &'r mut Report,
    ) -> Result<Node, ImportError> {
        let conditionals = Conditionals::pair(lexed, report);
        let mut builder = Self {
            lexed,
            parsed,
            blocks,
            report,
            schemes,
            sheets,
            conditionals,
            styles: HashMap::new(),
            depth: 0,
            groups: 0,
            is_hidden: false,
            has_charset: false,
        };
        builder.conditionals.find_siblings(&parsed.dom);
        let tree =
            builder.siblings(parsed.dom[parsed.root].first_child, None).map_err(|error| *error)?;
        // A template gains no doctype, since a partial or a layout may bring one.
        let is_whole = blocks.is_some() && parsed.outline.is_document;
        let no_doctype = is_whole.then(|| Verbatim::Doctype(Str::default()).into_node());
        Ok(Node::fragment([tree, no_doctype.unwrap_or_default()]))
    }

    /// The nodes from `next` on, up to `end`. The error is boxed to keep 512 of these frames small.
    fn siblings(&mut self, mut next: Option<Id>, end: Option<Id>) -> Built {
        let (dom, mut built) = (&self.parsed.dom, Node::empty());
        while let Some(mut id) = next.filter(|id| Some(*id) != end) {
            let node = match &dom[id].data {
                Data::Element(element) => self.element(id, element)?,
                Data::Text(text) => Node::text(&**text),
                Data::Token(index) => self.token(&mut id, *index)?,
                Data::EscapedBrace => escaped_brace(),
                Data::Root => Node::empty(),
            };
            built.push(node);
            next = dom[id].next;
        }
        Ok(built)
    }

    /// As [`siblings`](Self::siblings), one level down.
    fn nested(&mut self, first: Option<Id>, end: Option<Id>, at: Position) -> Built {
        if self.depth == MAX_DEPTH {
            return Err(self.report.too_deep(at).into());
        }
        self.depth += 1;
        let built = self.siblings(first, end);
        self.depth -= 1;
        built
    }

    /// Moves `id` on to the last sibling that the result takes in.
    fn token(&mut self, id: &mut Id, index: usize) -> Built {
        let token = &self.lexed.tokens[index];
        match &token.kind {
            Kind::Hidden(condition) => self.hidden(*id, condition, token.at),
            Kind::If(condition) => self.revealed(id, index, condition),
            Kind::EndIf => Ok(self.end_marker()),
            _ => Ok(self.leaf(index)),
        }
    }
}

type Built = Result<Node, Box<ImportError>>;

pub(crate) fn escaped_brace() -> Node {
    Node::fragment([Node::dangerously_unescaped("&#123;"), Node::text_only("{")])
}
