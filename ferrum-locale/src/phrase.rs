use std::fmt;

use ferrum_core::__private::generated::{Watch, join};
use ferrum_core::__private::language::is_right_to_left;
use ferrum_core::__private::resolve::expand;
use ferrum_core::__private::template::Effect;
use ferrum_core::{AttributeValue, Component, Context, Direction, Element, Node, Str, Tag, Url};

use crate::Locale;

/// A message that is filled in, or a value that is formatted.
///
/// As a child it has its markup. As a text prop, an attribute or a subject it is its words alone, on one
/// line. `to_string` keeps the translation's line breaks.
#[derive(Clone, Default)]
pub struct Phrase(pub(crate) Vec<Segment>);

#[derive(Clone)]
pub(crate) enum Segment {
    /// The translator's.
    Words(Str),
    Value(Str),
    /// A stranger's text, in a sentence that has this direction.
    Name(Str, Direction),
    #[cfg(feature = "money")]
    Amount(Str),
    Tree(Node),
    /// What a closure made, and the words that it was given.
    Marked(Node, Phrase),
    /// A message that fell back to a language of the other direction.
    Foreign(Locale, Phrase),
}

impl Phrase {
    fn text(&self, is_one_line: bool) -> Str {
        if let [Segment::Words(text)] = &self.0[..]
            && !text.contains('\n')
        {
            return text.clone();
        }
        let mut texts = Vec::with_capacity(self.0.len());
        self.collect(is_one_line, &mut texts);
        join(&texts)
    }

    fn collect(&self, is_one_line: bool, out: &mut Vec<Str>) {
        for segment in &self.0 {
            match segment {
                Segment::Words(text) if is_one_line && text.contains('\n') => {
                    out.push(one_line(text).into())
                }
                Segment::Words(text) | Segment::Value(text) | Segment::Name(text, _) => {
                    out.push(text.clone())
                }
                #[cfg(feature = "money")]
                Segment::Amount(text) => out.push(text.clone()),
                Segment::Tree(tree) => {
                    let _library = Watch::library();
                    let expanded = expand(tree, &Context::default());
                    out.push(Watch::text_of(expanded.as_ref().unwrap_or(tree)).into());
                }
                Segment::Marked(_, words) | Segment::Foreign(_, words) => {
                    words.collect(is_one_line, out)
                }
            }
        }
    }
}

/// A space takes the place of each line break, except in Chinese and Japanese, which have none.
fn one_line(text: &str) -> String {
    let is_unspaced = |it: char| matches!(it, '\u{2e80}'..='\u{9fff}' | '\u{ff00}'..='\u{ff9f}');
    let (mut out, mut lines) = (String::new(), text.split('\n'));
    out.extend(lines.next());
    for line in lines.map(str::trim_start) {
        out.truncate(out.trim_end_matches(' ').len());
        out.extend((!out.ends_with(is_unspaced) || !line.starts_with(is_unspaced)).then_some(' '));
        out.push_str(line);
    }
    out
}

/// How a name has to be set apart from its sentence.
#[derive(Clone, Copy)]
enum Isolation {
    Needless,
    As(Direction),
}

impl From<Isolation> for u32 {
    fn from(isolation: Isolation) -> Self {
        match isolation {
            Isolation::Needless => 0,
            Isolation::As(direction) => 1 + Self::from(direction == Direction::Rtl),
        }
    }
}

impl Isolation {
    /// A name runs as its first letter does. One with no letters, such as a phone number, runs left to right.
    fn of(name: &str, sentence: Direction) -> Self {
        if name.is_empty() || sentence == Direction::Ltr && name.is_ascii() {
            return Self::Needless;
        }
        let direction =
            |letter| if is_right_to_left(letter) { Direction::Rtl } else { Direction::Ltr };
        let letters = || name.chars().filter(|it| it.is_alphabetic()).map(direction);
        let own = letters().next().unwrap_or(Direction::Ltr);
        // An override that is left open would turn the rest of the sentence round.
        let has_controls =
            name.contains(|it| matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'));
        if own != sentence || has_controls || letters().any(|it| it != own) {
            Self::As(own)
        } else {
            Self::Needless
        }
    }
}

/// Outlook would show Unicode's isolates as boxes, so this is markup.
fn isolated(name: &Str, sentence: Direction) -> Node {
    let _library = Watch::library();
    let (text, span) = (Watch::look(name), || Element::new(Tag::SPAN).with_child(name));
    if Watch::marker(text).is_some() && Watch::is_outline() {
        if sentence == Direction::Rtl {
            return span().with_attr("dir", "auto").into();
        }
        Watch::note(
            Effect::Loss,
            text,
            "is not set apart from its sentence if it runs right to left",
            "",
        );
    }
    match Watch::ask(text, move |name| Isolation::of(name, sentence)) {
        Isolation::Needless => name.render(),
        Isolation::As(direction) => span().with_attr("dir", direction).into(),
    }
}

impl Component for Phrase {
    fn render(&self) -> Node {
        let node = |segment: &Segment| match segment {
            Segment::Words(text) | Segment::Value(text) => text.render(),
            Segment::Name(name, sentence) => isolated(name, *sentence),
            // Its spaces do not break, but a line could end after its minus sign.
            #[cfg(feature = "money")]
            Segment::Amount(amount) => {
                static WHOLE: ferrum_core::Preset = ferrum_core::Preset::new(|_| {
                    ferrum_core::Style::new().set("white-space", "nowrap")
                });
                Element::new(Tag::SPAN).with(&WHOLE).with_child(amount).into()
            }
            Segment::Tree(tree) | Segment::Marked(tree, _) => tree.clone(),
            Segment::Foreign(locale, words) => {
                let span = Element::new(Tag::SPAN).with_attr("lang", locale.tag());
                span.with_attr("dir", locale.direction()).with_child(words).into()
            }
        };
        self.0.iter().map(node).collect()
    }
}

macro_rules! as_text {
    ($($target:ty),*) => {$(
        impl From<&Phrase> for $target {
            fn from(phrase: &Phrase) -> Self {
                phrase.text(true).into()
            }
        }

        impl From<Phrase> for $target {
            fn from(phrase: Phrase) -> Self {
                Self::from(&phrase)
            }
        }
    )*};
}
as_text!(Str, String, AttributeValue, Url);

impl From<Phrase> for Node {
    fn from(phrase: Phrase) -> Self {
        phrase.render()
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text(false).fmt(f)
    }
}

impl fmt::Debug for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text(false).fmt(f)
    }
}

impl PartialEq<&str> for Phrase {
    fn eq(&self, other: &&str) -> bool {
        self.text(false) == *other
    }
}
