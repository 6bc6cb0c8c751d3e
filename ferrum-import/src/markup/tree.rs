//! A file as the tags of its own language, with the HTML between them left as it was written.

use std::rc::Rc;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::Location;

use crate::lex::{Kind, Lexed, Source, StartTag, lex};
use crate::position::{Cursor, Position};
use crate::report::Report;
use crate::{ImportError, ImportErrorKind, WarningKind};

/// Each of these tags becomes several elements, and those have a limit of their own.
const MOST_TAGS_DEEP: usize = 40;

#[derive(Clone)]
pub(super) enum Child {
    Tag(Rc<SourceTag>),
    Html(Rc<Html>),
    /// What has this mark.
    Marked(usize, Rc<[Child]>),
}

pub(super) struct Html {
    pub(super) text: String,
    pub(super) at: Location,
}

#[derive(Clone)]
pub(super) struct SourceTag {
    pub(super) name: String,
    /// The values are as they were written.
    pub(super) attributes: Vec<(String, String)>,
    pub(super) children: Vec<Child>,
    pub(super) at: Location,
}

/// What a tag of the language holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holds {
    Tags,
    Html,
    Nothing,
}

impl SourceTag {
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    /// What it holds, if that is HTML.
    pub(super) fn html(&self) -> Option<&Html> {
        self.children.iter().find_map(|child| match child {
            Child::Html(html) => Some(&**html),
            _ => None,
        })
    }

    pub(super) fn text(&self) -> &str {
        self.html().map_or("", |html| html.text.trim())
    }
}

/// The tags among `children`, and in the parts that are among them.
pub(super) fn tags(children: &[Child]) -> Vec<&SourceTag> {
    let each = children.iter().flat_map(|child| match child {
        Child::Tag(tag) => vec![&**tag],
        Child::Marked(_, inside) => tags(inside),
        Child::Html(_) => Vec::new(),
    });
    each.collect()
}

/// For an attribute that the layout is worked out from, if an engine is to fill it in.
pub(super) fn unread_number(name: &str, value: &str) -> Option<Advice> {
    let cause = format_args!(
        "`{name}` is {}, but the layout needs its number now, so it was left out",
        excerpt(value)
    );
    merge_tag_spans(value).next().map(|_| Advice::new(cause, "write the number"))
}

pub(super) fn check_depth(depth: usize, at: &Location) -> Result<(), ImportError> {
    if depth <= MOST_TAGS_DEEP {
        return Ok(());
    }
    let message = Advice::new(
        format_args!("tags and includes nest more than {MOST_TAGS_DEEP} deep"),
        "look for tags that are never closed",
    );
    Err(ImportError::new(ImportErrorKind::TooDeep, at.clone(), message))
}

struct Reader<'a> {
    text: &'a str,
    file: &'a str,
    cursor: Cursor<'a>,
    /// Where the HTML that is in no child yet starts.
    read: usize,
    top: Vec<Child>,
    open: Vec<SourceTag>,
}

/// `grammar` gives nothing for a name that is HTML's.
pub(super) fn read(
    text: &str,
    file: &str,
    grammar: impl Fn(&str) -> Option<Holds>,
    report: &mut Report,
) -> Result<Vec<Child>, ImportError> {
    // The importer reports what is wrong with the HTML, when it reads the stand-in.
    let unheard = &mut Report::new(file.into());
    let source = Source::with_merge_tags(text, true, unheard);
    let lexed = lex(&source, unheard)?;
    let (top, open) = Default::default();
    let mut reader = Reader { text, file, cursor: Cursor::new(text), read: 0, top, open };
    // Inside a tag that holds HTML, how many of its name are open.
    let (mut is_hidden, mut same) = (false, 0_usize);
    for token in &lexed.tokens {
        let holder = reader.open.last().filter(|_| same > 0).map(|it| it.name.clone());
        match &token.kind {
            Kind::Hidden(_) => is_hidden = true,
            Kind::EndHidden => is_hidden = false,
            _ if is_hidden => {}
            Kind::Start(start) => {
                let name = source.text(start.name).to_ascii_lowercase();
                match (holder, grammar(&name)) {
                    (Some(holder), _) => {
                        same += usize::from(holder == name && !start.closes_itself)
                    }
                    (None, Some(holds)) => {
                        reader.start(name, start, token.at, &lexed, report)?;
                        match start.content {
                            Some(content) => reader.end(content.end(), !start.closes_itself),
                            None if start.closes_itself || holds == Holds::Nothing => {
                                reader.close()
                            }
                            None => same = usize::from(holds == Holds::Html),
                        }
                    }
                    (None, None) => {}
                }
            }
            Kind::End(span) => {
                let (name, at) = (source.text(*span).to_ascii_lowercase(), span.start() - 2);
                let depth = reader.open.iter().rposition(|it| it.name == name);
                let is_inner = holder.is_some_and(|holder| match holder == name {
                    true => same > 1,
                    // The end of a tag around it ends one that was left open.
                    false => depth.is_none() || !name.contains('-'),
                });
                if is_inner {
                    same -= usize::from(depth == Some(reader.open.len() - 1));
                } else if let Some(depth) = depth {
                    same = 0;
                    reader.close_unclosed(depth + 1, at, report);
                    reader.end(at, true);
                } else if grammar(&name).is_some() {
                    reader.html_until(at);
                    reader.skip_end_tag();
                }
            }
            _ => {}
        }
    }
    reader.close_unclosed(0, text.len(), report);
    Ok(reader.top)
}

impl Reader<'_> {
    fn children(&mut self) -> &mut Vec<Child> {
        self.open.last_mut().map_or(&mut self.top, |tag| &mut tag.children)
    }

    fn locate(&self, at: Position) -> Location {
        Location::new(self.file, at.line, at.column)
    }

    fn html_until(&mut self, end: usize) {
        if end > self.read {
            let at = self.cursor.advance_to(self.read);
            let html = Html { text: self.text[self.read..end].into(), at: self.locate(at) };
            self.children().push(Child::Html(html.into()));
            self.read = end;
        }
    }

    fn start(
        &mut self,
        name: String,
        start: &StartTag,
        at: Position,
        lexed: &Lexed,
        report: &mut Report,
    ) -> Result<(), ImportError> {
        self.html_until(start.whole.start());
        self.read = start.whole.end();
        let (source, at, mut attributes) = (lexed.source, self.locate(at), Vec::new());
        for attribute in lexed.attributes(start) {
            let (name, value) = (source.text(attribute.name), source.text(attribute.value));
            if source.has_merge_tags(attribute.name) {
                let message = Advice::new(
                    format_args!("{} stands among attributes, so it was dropped", excerpt(name)),
                    "put the condition around the whole tag",
                );
                report.warn_at(WarningKind::MergeTag, at.clone(), message);
            } else {
                attributes.push((name.to_ascii_lowercase(), value.to_owned()));
            }
        }
        check_depth(self.open.len() + 1, &at)?;
        self.open.push(SourceTag { name, attributes, children: Vec::new(), at });
        Ok(())
    }

    /// Ends the innermost tag at `end`, where its end tag may stand.
    fn end(&mut self, end: usize, has_end_tag: bool) {
        self.html_until(end);
        if has_end_tag {
            self.skip_end_tag();
        }
        self.close();
    }

    fn skip_end_tag(&mut self) {
        self.read =
            self.text[self.read..].find('>').map_or(self.text.len(), |it| self.read + it + 1);
    }

    fn close(&mut self) {
        if let Some(tag) = self.open.pop() {
            self.children().push(Child::Tag(tag.into()));
        }
    }

    fn close_unclosed(&mut self, depth: usize, end: usize, report: &mut Report) {
        self.html_until(end);
        while let Some(tag) = self.open.get(depth..).and_then(<[_]>::last) {
            // HTML lets these be left open, and Inky's own examples leave the others so.
            if !["html", "head", "body", "video", "divider", "h-line"].contains(&&*tag.name) {
                let message = Advice::new(
                    format_args!("`<{}>` is never closed, so it holds what follows it", tag.name),
                    format_args!("add `</{}>`", tag.name),
                );
                report.warn_at(WarningKind::Markup, tag.at.clone(), message);
            }
            self.close();
        }
    }
}
