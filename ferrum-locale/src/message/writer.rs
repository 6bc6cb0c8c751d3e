//! Fills a message in. In a template that is being compiled, any value may be a marker.

use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::template::{Choice, Effect};
use ferrum_core::{Component, Node, Str};

use super::operand::derived;
use super::{Part, Select, Subject, pseudo};
use crate::argument::{Sort, Value};
use crate::lang::Reader;
use crate::phrase::Segment;
use crate::{Locale, Phrase};

type Closure<'a> = &'a mut dyn FnMut(Node) -> Node;

/// A closure for a tag that no language has twice, and so may move what it captures.
pub fn once<C: Component>(closure: impl FnOnce(Node) -> C) -> impl FnMut(Node) -> Node {
    let mut closure = Some(closure);
    move |words| closure.take().map(|closure| closure(words)).into_node()
}

/// A closure for any other tag.
pub fn repeated<C: Component>(mut closure: impl FnMut(Node) -> C) -> impl FnMut(Node) -> Node {
    move |words| closure(words).into_node()
}

/// `translations` has the message for each language, with the language whose formats it takes.
pub fn translate(
    reader: Reader,
    translations: &[(usize, &'static [Part])],
    values: &[Value],
    closures: &mut [Closure],
) -> Phrase {
    let (voice, parts) = *translations.get(reader.index).unwrap_or(&translations[0]);
    let is_pseudo = reader.index >= translations.len();
    let voice = Voice { locales: reader.locales, locale: reader.locales[voice], is_pseudo };
    let mut segments = Vec::with_capacity(parts.len());
    Writer { voice, values, closures }.parts(parts, &mut segments);
    if is_pseudo
        && !parts.is_empty()
        && !matches!(parts[0], Part::Text(start) if pseudo::is_only_address(start))
    {
        segments.insert(0, Segment::Words(Str::from_static("[")));
        segments.push(Segment::Words(Str::from_static("]")));
    }
    match voice.locale.direction() == reader.locales[reader.index].direction() {
        true => Phrase(segments),
        false => Phrase(vec![Segment::Foreign(voice.locale, Phrase(segments))]),
    }
}

/// The language that a message is in.
#[derive(Clone, Copy)]
struct Voice {
    locales: &'static [Locale],
    locale: Locale,
    is_pseudo: bool,
}

impl Voice {
    /// A selection that [is one text](Select::is_one_text).
    fn write_selection(&self, select: &Select, sort: Sort, value: &str, out: &mut String) {
        for part in select.variants[select.choose(sort, value, self.locales)].1 {
            match part {
                Part::Text(text) if self.is_pseudo => pseudo::write(text, out),
                Part::Text(text) => out.push_str(text),
                Part::Shown(operand) => operand.write(sort, value, &self.locale, out),
                Part::Select(inner) => self.write_selection(inner, sort, value, out),
                Part::Marked(..) => {}
            }
        }
    }
}

struct Writer<'a, 'c> {
    voice: Voice,
    values: &'a [Value],
    closures: &'a mut [Closure<'c>],
}

impl Writer<'_, '_> {
    fn scalar(&self, subject: Subject) -> (Sort, Str) {
        match subject {
            Subject::Number(number) => (Sort::Number, Str::from_static(number)),
            Subject::Argument(index) => match &self.values[index] {
                Value::Text(sort, text) => (*sort, text.clone()),
                Value::Tree(tree) => (Sort::Text, Phrase(vec![Segment::Tree(tree.clone())]).into()),
                Value::Phrase(phrase) => (Sort::Text, phrase.into()),
            },
        }
    }

    fn parts(&mut self, parts: &'static [Part], out: &mut Vec<Segment>) {
        for part in parts {
            match part {
                Part::Text(text) if self.voice.is_pseudo => {
                    let mut stretched = String::new();
                    pseudo::write(text, &mut stretched);
                    out.push(Segment::Words(stretched.into()));
                }
                Part::Text(text) => out.push(Segment::Words(Str::from_static(text))),
                Part::Shown(operand) => match operand.subject {
                    Subject::Argument(index) if let Value::Tree(tree) = &self.values[index] => {
                        out.push(Segment::Tree(tree.clone()));
                    }
                    Subject::Argument(index) if let Value::Phrase(phrase) = &self.values[index] => {
                        out.extend_from_slice(&phrase.0);
                    }
                    subject => {
                        let (sort, text) = self.scalar(subject);
                        out.push(operand.show(sort, &text, self.voice.locale));
                    }
                },
                Part::Select(select) => self.select(select, out),
                Part::Marked(index, inner) => {
                    let mut words = Phrase::default();
                    self.parts(inner, &mut words.0);
                    out.push(Segment::Marked((self.closures[*index])(words.render()), words));
                }
            }
        }
    }

    fn select(&mut self, select: &'static Select, out: &mut Vec<Segment>) {
        let ((sort, value), voice) = (self.scalar(select.operand.subject), self.voice);
        let write =
            move |value: &str, out: &mut String| voice.write_selection(select, sort, value, out);
        if let Some(text) = select.is_one_text(sort).then(|| derived(&value, write)).flatten() {
            return out.push(Segment::Value(text));
        }
        let library = Watch::library();
        let value = Watch::look(&value);
        let chosen = match select.variants.len() {
            1 => 0,
            _ if Watch::marker(value).is_some() && Watch::is_outline() => {
                drop(library);
                return self.every_variant(select, sort, value, out);
            }
            _ => Watch::ask(value, move |value| select.choose(sort, value, voice.locales) as u32),
        };
        drop(library);
        self.parts(select.variants[chosen as usize].1, out);
    }

    /// For an export, each variant between block tags.
    #[cold]
    fn every_variant(&mut self, select: &Select, sort: Sort, marker: &str, out: &mut Vec<Segment>) {
        let listed = Choice::by(marker)
            .and_then(|it| Some((it, select.listed(sort, it.kind, self.voice.locales)?)));
        let mut ends = Vec::new();
        match listed {
            Some((choice, lists)) => {
                for (constants, (_, parts)) in
                    lists.into_iter().zip(select.variants).filter(|it| !it.0.is_empty())
                {
                    let [open, otherwise, end] = choice.among(constants).map(Segment::Value);
                    out.push(open);
                    self.parts(parts, out);
                    out.push(otherwise);
                    ends.push(end);
                }
            }
            None => {
                let what = if sort == Sort::Text { "variant" } else { "plural form" };
                let does = format!(
                    "chooses a {what} in `{}`, which an export cannot work out",
                    self.voice.locale.tag()
                );
                Watch::note(
                    Effect::NoExport,
                    marker,
                    &does,
                    "word that message so that it has one form, as in `Items: 5`",
                );
            }
        }
        self.parts(select.variants[select.default].1, out);
        out.extend(ends);
    }
}
