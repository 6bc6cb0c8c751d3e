//! Writes a stand-in, and remembers where in the author's files each piece of it came from.

use std::fmt::Display;

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::Location;

use super::hints::{Hints, Mark, Role};
use super::tree::Html;
use crate::position::Position;
use crate::{ImportError, ImportErrorKind};

/// A tag of a dozen bytes may stand for several hundred.
const MAX_STAND_IN_BYTES: usize = 4 * ferrum_input::MAX_BYTES;

pub(crate) struct StandIn {
    pub(crate) html: String,
    pub(crate) hints: Hints,
    end: Position,
    origins: Vec<Origin>,
}

struct Origin {
    start: Position,
    source: Location,
    /// What follows is the author's own text, so its lines and columns run on from `source`.
    is_copied: bool,
}

/// A start tag that has yet to be written.
pub(super) struct Start {
    name: &'static str,
    attributes: Vec<(String, String)>,
    classes: Vec<String>,
    style: String,
    role: Option<Role>,
}

/// The end tags that are owed.
#[must_use]
pub(super) struct Open(Vec<&'static str>);

pub(super) fn start(name: &'static str) -> Start {
    Start { name, attributes: Vec::new(), classes: Vec::new(), style: String::new(), role: None }
}

/// A table of one cell.
pub(super) fn boxed(table: Start, cell: Start) -> [Start; 4] {
    [table, start("tbody"), start("tr"), cell]
}

/// As a value of CSS.
pub(super) fn url(address: &str) -> String {
    format!("url('{}')", address.replace('\'', "%27"))
}

impl Start {
    pub(super) fn attr<'a>(mut self, name: &str, value: impl Into<Option<&'a str>>) -> Self {
        match (name, value.into()) {
            (_, None) => {}
            ("class", Some(class)) => self.classes.push(class.into()),
            ("style", Some(css)) => self.style.extend([css, ";"]),
            (_, Some(value)) => self.attributes.push((name.into(), value.into())),
        }
        self
    }

    pub(super) fn class<'a>(self, class: impl Into<Option<&'a str>>) -> Self {
        self.attr("class", class)
    }

    pub(super) fn css<'a>(mut self, property: &str, value: impl Into<Option<&'a str>>) -> Self {
        if let Some(value) = value.into().map(str::trim).filter(|it| !it.is_empty()) {
            self.style.extend([property, ":", value, ";"]);
        }
        self
    }

    pub(super) fn pixels(self, property: &str, pixels: f32) -> Self {
        self.css(property, &*format!("{pixels}px"))
    }

    pub(super) fn role(self, role: Role) -> Self {
        Self { role: Some(role), ..self }
    }
}

impl StandIn {
    pub(super) fn new() -> Self {
        Self { html: String::new(), hints: Hints::new(), end: Position::START, origins: Vec::new() }
    }

    fn write(&mut self, html: &str) {
        self.end = self.end.after(html);
        self.html.push_str(html);
    }

    fn comes_from(&mut self, source: &Location, is_copied: bool) {
        self.origins.push(Origin { start: self.end, source: source.clone(), is_copied });
    }

    pub(super) fn copy(&mut self, html: &Html) {
        self.comes_from(&html.at, true);
        self.write(&html.text);
    }

    /// `html` is a value of the author's, or our own.
    pub(super) fn push(&mut self, html: impl Display) {
        self.write(&html.to_string());
    }

    pub(super) fn mark(&mut self, mark: Mark) {
        self.write(&self.hints.tag(mark));
    }

    pub(super) fn open(&mut self, tags: impl IntoIterator<Item = Start>, at: &Location) -> Open {
        self.comes_from(at, false);
        Open(tags.into_iter().filter_map(|tag| self.start_tag(tag)).collect())
    }

    pub(super) fn close(&mut self, Open(names): Open) {
        names.iter().rev().for_each(|name| self.push(format_args!("</{name}>")));
    }

    /// Elements that hold `html` and no more.
    pub(super) fn leaf(
        &mut self,
        tags: impl IntoIterator<Item = Start>,
        html: &str,
        at: &Location,
    ) {
        let open = self.open(tags, at);
        self.write(html);
        self.close(open);
    }

    /// Returns the name, unless the element has no end tag.
    fn start_tag(&mut self, mut tag: Start) -> Option<&'static str> {
        tag.attributes.push(("class".into(), tag.classes.join(" ")));
        tag.attributes.push(("style".into(), self.hints.without_marks(&tag.style)));
        if let Some(role) = tag.role {
            let hint = (format!("data-{}", self.hints.word()), self.hints.roles.len().to_string());
            tag.attributes.push(hint);
            self.hints.roles.push(role);
        }
        self.push(format_args!("<{}", tag.name));
        for (name, value) in tag.attributes {
            if !value.is_empty() || !["class", "style"].contains(&&*name) {
                self.push(format_args!(" {name}=\"{}\"", with_quotes_escaped(&value)));
            }
        }
        self.write(">");
        (!["img", "link"].contains(&tag.name)).then_some(tag.name)
    }

    pub(super) fn check_size(&self, at: &Location) -> Result<(), ImportError> {
        if self.html.len() <= MAX_STAND_IN_BYTES {
            return Ok(());
        }
        let message = Advice::new("the email comes to over 40 MB of HTML", "make it shorter");
        Err(ImportError::new(ImportErrorKind::TooLarge, at.clone(), message))
    }

    /// The author's place, for one in the stand-in. The importer knows that by the hints' word.
    pub(crate) fn locate(&self, place: &Location) -> Location {
        let (line, column) = (place.line(), place.column());
        let after =
            self.origins.partition_point(|it| (it.start.line, it.start.column) <= (line, column));
        match self.origins.get(after.saturating_sub(1)) {
            Some(Origin { start, source, is_copied }) if place.file() == self.hints.word() => {
                let (line, column) = match line.saturating_sub(start.line) {
                    _ if !is_copied => (source.line(), source.column()),
                    0 => (source.line(), source.column() + column.saturating_sub(start.column)),
                    lines => (source.line() + lines, column),
                };
                Location::new(source.file(), line, column)
            }
            _ => place.clone(),
        }
    }
}

fn with_quotes_escaped(value: &str) -> String {
    let (mut escaped, mut read) = (String::new(), 0);
    for tag in merge_tag_spans(value).chain(std::iter::once(value.len()..value.len())) {
        escaped.extend([&value[read..tag.start].replace('"', "&quot;"), &value[tag.clone()]]);
        read = tag.end;
    }
    escaped
}
