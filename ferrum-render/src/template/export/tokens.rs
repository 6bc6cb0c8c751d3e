//! Reads an outline's markers as what they mean, in no engine's syntax yet.

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::merge_tags::{TagBreak, merge_tag_spans};
use ferrum_core::__private::template::{Constant, Marker, Meaning, Piece, Question, Step, Trace};
use ferrum_core::RenderError;

use super::losses::Losses;
use super::path::{Path, has_key, is_word};
use crate::html::{Hole, fold_in_tag};
use crate::template::outline::Outline;

/// No engine lets a loop's variable have one of these names.
const RESERVED: &str = "and as blank contains each else empty false for forloop if in is log lookup loop nil \
    none not null or self this true undefined unless with";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Subject,
    Html,
    Text,
}

pub(super) enum Token {
    Literal(String),
    /// A merge tag that the author wrote for the engine.
    Own(String),
    Value(Path, Writing),
    /// With the answer for which its first branch is shown.
    If(Path, Question, bool),
    IfAmong(Path, Box<[Constant]>),
    Each {
        list: Path,
        item: Kind,
        /// No prop and no outer loop has this name.
        variable: String,
        /// An inner loop uses the item.
        is_reached_from_within: bool,
    },
    Else,
    End,
}

/// How a value is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Writing {
    Escaped,
    /// In a part that is not HTML.
    Plain,
    /// In HTML, as the markup that it is.
    Markup,
}

struct Reader<'a> {
    trace: &'a Trace,
    has_live_tags: bool,
    props: Kind,
    losses: &'a mut Losses,
    /// Each with its slot.
    tokens: Vec<(Token, Option<usize>)>,
    /// The first token of each open block, and for a loop the place of its item.
    open: Vec<(usize, Option<usize>)>,
}

pub(super) fn read(
    text: &str,
    part: Part,
    outline: &Outline,
    props: Kind,
    losses: &mut Losses,
) -> Result<Vec<(Token, Option<usize>)>, RenderError> {
    let (trace, has_live_tags) = (&outline.trace, outline.has_live_tags);
    let mut reader =
        Reader { trace, has_live_tags, props, losses, tokens: Vec::new(), open: Vec::new() };
    for (literal, marker) in Marker::split(text) {
        let mut literal = literal.to_owned();
        if part == Part::Text {
            TagBreak::mend_unless_template(&mut literal, 0);
        }
        reader.literal(&literal);
        if let Some((marker, slot)) = marker.and_then(|marker| Some((marker, trace.slot(marker)?)))
        {
            reader.losses.move_to(trace.location(slot));
            let hole = Hole::of(marker);
            if part == Part::Html && hole.is_none() && marker.sort != Marker::BLOCK {
                let advice = Advice::new(
                    "a field stands where it cannot be escaped",
                    "show it as text or in an attribute",
                );
                return Err(reader.losses.refusal(advice));
            }
            reader.slot(slot, hole, part)?;
        }
    }
    reader
        .open
        .is_empty()
        .then_some(reader.tokens)
        .ok_or_else(|| reader.losses.refusal(torn_block()))
}

fn torn_block() -> Advice {
    let help = "wrap it in an element, or move it out of the component around it";
    Advice::new("a component parts the start of this loop or condition from its end", help)
}

impl Reader<'_> {
    fn literal(&mut self, text: &str) {
        let mut read = 0;
        for span in merge_tag_spans(text).filter(|span| text[span.start..].starts_with('{')) {
            let tag = &text[span.clone()];
            self.losses.move_to(None);
            if !self.has_live_tags {
                let cause = format_args!(
                    "{} is exported as text, so the engine does not fill it in",
                    excerpt(tag)
                );
                self.losses.add(cause, Some("if it should, make it a prop"));
                break;
            }
            let cause = "the template's own merge tags are not translated, and the schema lacks their fields";
            self.losses.add(cause, Some("export to the dialect that they are in"));
            self.text(&text[read..span.start]);
            self.tokens.push((Token::Own(tag.into()), None));
            read = span.end;
        }
        self.text(&text[read..]);
    }

    fn text(&mut self, text: &str) {
        match self.tokens.last_mut() {
            Some((Token::Literal(last), _)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.tokens.push((Token::Literal(text.into()), None)),
        }
    }

    fn slot(&mut self, slot: usize, hole: Option<Hole>, part: Part) -> Result<(), RenderError> {
        if let Meaning::Joined(pieces) = &self.trace.meanings[slot] {
            self.note_url(slot, pieces.first());
            return pieces.iter().try_for_each(|piece| match piece {
                Piece::Slot(inner) => self.slot(*inner, hole, part),
                Piece::Literal(text) => {
                    let mut written = String::new();
                    hole.unwrap_or(Hole::Markup)
                        .escape(text, &mut written)
                        .map(|()| self.literal(&written))
                }
            });
        }
        self.losses.move_to(self.trace.location(slot));
        self.note_url(slot, None);
        let token = self.token(slot, hole, part).map_err(|advice| self.losses.refusal(advice))?;
        self.tokens.push((token, Some(slot)));
        Ok(())
    }

    /// A URL that starts with its scheme has been checked, whatever follows.
    fn note_url(&mut self, slot: usize, start: Option<&Piece>) {
        if self.trace.is_url(slot)
            && !matches!(start, Some(Piece::Literal(text)) if text.contains(':'))
        {
            let help = "check them before they reach the engine";
            self.losses
                .add("URLs in the data are not checked, so one may be `javascript:`", Some(help));
        }
    }

    fn token(&mut self, slot: usize, hole: Option<Hole>, part: Part) -> Result<Token, Advice> {
        Ok(match self.trace.meanings[slot] {
            Meaning::Value(place) => {
                let path = self.path(place)?;
                self.note_spelling(&path);
                Token::Value(
                    path,
                    match hole {
                        None => Writing::Plain,
                        Some(Hole::Markup) => Writing::Markup,
                        Some(_) => Writing::Escaped,
                    },
                )
            }
            Meaning::If(place, question, wanted) => {
                let path = self.path(place)?;
                self.open.push((self.tokens.len(), None));
                Token::If(path, question, wanted)
            }
            Meaning::IfAmong(place, ref constants) => {
                let path = self.path(place)?;
                if matches!(path.kind, Kind::Shown) {
                    let cause = format_args!(
                        "`{}` is compared as its JSON has it, not by its `Display`",
                        path.name
                    );
                    self.losses.add(cause, Some("if that matters, make it a `String`"));
                }
                self.open.push((self.tokens.len(), None));
                Token::IfAmong(path, constants.clone())
            }
            Meaning::Each(item) => {
                let Some((list, Step::Item(name))) = self.trace.places[item].parent else {
                    return Err(torn_block());
                };
                let (list, variable) = (self.path(list)?, self.variable(name));
                self.open.push((self.tokens.len(), Some(item)));
                Token::Each {
                    list,
                    item: self.trace.places[item].kind,
                    variable,
                    is_reached_from_within: false,
                }
            }
            Meaning::Else => self
                .open
                .last()
                .filter(|it| it.1.is_none())
                .map(|_| Token::Else)
                .ok_or_else(torn_block)?,
            Meaning::End | Meaning::Joined(_) => {
                if let (start, Some(_)) = self.open.pop().ok_or_else(torn_block)?
                    && part == Part::Html
                {
                    self.fold_loop(start);
                }
                Token::End
            }
        })
    }

    fn loops(&self) -> impl Iterator<Item = (usize, usize)> {
        self.open.iter().filter_map(|(start, item)| Some((*start, (*item)?)))
    }

    fn path(&mut self, place: usize) -> Result<Path, Advice> {
        let (starts, items): (Vec<_>, Vec<_>) = self.loops().unzip();
        let path = Path::new(place, &self.trace.places, &items)?;
        if let Some(outer) = path.item.filter(|item| item + 1 < items.len())
            && let Token::Each { is_reached_from_within, .. } = &mut self.tokens[starts[outer]].0
        {
            *is_reached_from_within = true;
        }
        if path.is_converted {
            self.losses.add(format_args!("`{}` is taken as serde converts it", path.name), None);
        }
        Ok(path)
    }

    fn note_spelling(&mut self, path: &Path) {
        let does = match path.kind {
            Kind::Shown => "is shown as its JSON has it, not by its `Display`",
            Kind::Float => "is written as the engine writes numbers, so 2 may be 2.0",
            Kind::Integer | Kind::Flag if path.keys.last().is_some_and(|key| key.may_lack) => {
                "shows nothing where serde leaves it out"
            }
            _ => return,
        };
        self.losses.add(
            format_args!("`{}` {does}", path.name),
            Some("if that matters, make it a `String`"),
        );
    }

    fn variable(&self, wanted: &str) -> String {
        let wanted = if is_word(wanted) && !wanted.starts_with('_') { wanted } else { "item" };
        let is_free = |name: &String| {
            let is_outer = |(start, _)| matches!(&self.tokens[..][start], (Token::Each { variable, .. }, _) if variable == name);
            !RESERVED.split(' ').any(|word| word.eq_ignore_ascii_case(name))
                && !has_key(self.props, name)
                && !self.loops().any(is_outer)
        };
        std::iter::once(wanted.to_owned())
            .chain((2..).map(|number| format!("{wanted}{number}")))
            .find(is_free)
            .unwrap_or_default()
    }

    /// Gives the loop a line break, since it would otherwise make one line of any length.
    fn fold_loop(&mut self, start: usize) {
        let mut depth = 0;
        let own = self.tokens[start + 1..].iter_mut().filter_map(|(token, _)| {
            depth += match token {
                Token::If(..) | Token::IfAmong(..) | Token::Each { .. } => 1,
                Token::End => -1,
                _ => 0,
            };
            if let Token::Literal(text) = token { Some((text, depth)) } else { None }
        });
        let literals: Vec<_> = own.collect();
        if literals.iter().any(|(text, depth)| *depth == 0 && text.contains('\n')) {
            return;
        }
        // What is inside a condition may be left out, so only a break outside them all is enough.
        for (text, depth) in literals {
            if let Some(at) = fold_in_tag(text) {
                text.insert(at, '\n');
                if depth == 0 {
                    return;
                }
            }
        }
    }
}
