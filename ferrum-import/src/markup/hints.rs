//! What the elements of a stand-in stand for, and where its parts came from.

use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

use ferrum_core::{Length, Location};

/// The property that gives a hero its height on a phone.
pub(crate) const PHONE_HEIGHT: &str = "-ferrum-phone-height";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Role {
    /// A section that stays one, even if it draws nothing.
    Band {
        bleeds: bool,
    },
    Row {
        stacking: Stacking,
        is_reversed: bool,
        is_centered: bool,
    },
    /// Pixels, or a percentage of the row.
    Column(Length),
    Grid {
        columns: u32,
    },
    Button {
        is_vml: bool,
    },
    /// A menu, or a line of icons.
    Links {
        is_vertical: bool,
    },
    /// One of those, with the name of where it leads if it has only an icon.
    Link {
        name: String,
    },
    /// A table of data.
    Table,
    /// What a phone shows of a menu until it is opened.
    Toggle,
    Accordion,
    /// With its icons when it is closed and open, and their size.
    AccordionItem {
        is_open: bool,
        icons: Option<([String; 2], u32)>,
    },
    Spacer,
    Rule,
    Badge,
    Preview,
    Font {
        family: String,
    },
    /// It stands for something that has no equivalent, as this says.
    Fallback(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stacking {
    OnPhones,
    Never,
    /// So many to a line on a phone.
    InLinesOf(u32),
}

/// What a stretch of the stand-in is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Marked {
    /// The content of another file.
    Part { file: String },
    /// What a part was given between its tags. `owner` is that part's mark.
    Children { owner: usize },
    /// What a part was given as an attribute.
    Argument { owner: usize, name: String, default: Option<String> },
}

/// One end of such a stretch.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    Start(usize),
    End(usize),
}

pub(crate) struct Hints {
    /// Random, so that nothing an author wrote can pass for a hint.
    word: String,
    pub(crate) roles: Vec<Role>,
    pub(crate) marks: Vec<Rc<Marked>>,
    /// Attributes that a selector gives, each by a property of its own.
    pub(crate) attributes: Vec<(String, String, Location)>,
}

impl Hints {
    pub(crate) fn new() -> Self {
        let letter = |index| char::from(b'a' + (RandomState::new().hash_one(index) % 26) as u8);
        let word = std::iter::once('z').chain((1..12).map(letter)).collect();
        Self { word, roles: Vec::new(), marks: Vec::new(), attributes: Vec::new() }
    }

    pub(crate) fn word(&self) -> &str {
        &self.word
    }

    pub(crate) fn add_mark(&mut self, marked: Marked) -> usize {
        self.marks.push(marked.into());
        self.marks.len() - 1
    }

    /// A mark is a merge tag, since those may stand anywhere and the importer moves none.
    pub(crate) fn tag(&self, mark: Mark) -> String {
        match mark {
            Mark::Start(index) => format!("{{{{{}s{index}}}}}", self.word),
            Mark::End(index) => format!("{{{{{}e{index}}}}}", self.word),
        }
    }

    pub(crate) fn mark(&self, tag: &str) -> Option<Mark> {
        let code = tag.strip_prefix("{{")?.strip_prefix(&self.word)?.strip_suffix("}}")?;
        let index = code.get(1..)?.parse().ok().filter(|index| *index < self.marks.len())?;
        Some(if code.starts_with('s') { Mark::Start(index) } else { Mark::End(index) })
    }

    /// Each stretch of `text` up to a mark, with that mark, and last the rest with none.
    pub(crate) fn split<'a>(&self, mut text: &'a str) -> Vec<(&'a str, Option<Mark>)> {
        let (opening, mut pieces) = (format!("{{{{{}", self.word), Vec::new());
        while let Some(start) = text.find(&opening)
            && let Some(end) = text[start..].find("}}").map(|length| start + length + 2)
        {
            pieces.push((&text[..start], self.mark(&text[start..end])));
            text = &text[end..];
        }
        pieces.push((text, None));
        pieces
    }

    pub(crate) fn without_marks(&self, text: &str) -> String {
        self.split(text).into_iter().map(|(text, _)| text).collect()
    }
}
