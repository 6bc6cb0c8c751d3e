//! MJML 4 and 5.

mod attributes;
mod content;
mod defaults;
mod head;
mod sections;
mod widgets;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::Location;
use ferrum_css::Stylesheet;

use attributes::{Attributes, Defaults};

use super::files::Files;
use super::hints::{Mark, Marked};
use super::stand_in::{StandIn, start};
use super::tree::{self, Child, Holds, Html, SourceTag, check_depth, tags};
use super::{Expansion, Facts};
use crate::{ImportError, ImportErrorKind, WarningKind};

type Done = Result<(), ImportError>;

struct Mjml<'a> {
    out: StandIn,
    files: Files<'a>,
    stylesheet: Stylesheet,
    defaults: Defaults,
    /// What the heads of the email and of its includes hold, in order.
    head: Vec<Child>,
}

/// What a tag gets from those around it.
#[derive(Clone, Copy)]
struct Around<'a> {
    /// The room that there is, in pixels.
    width: f32,
    /// The nearest `mj-class`.
    classes: &'a str,
}

fn grammar(name: &str) -> Option<Holds> {
    const HOLD_HTML: &str = "accordion-text accordion-title button html-attribute navbar-link preview \
        raw social-element style table text title";
    match name.strip_prefix("mj-") {
        Some(name) if HOLD_HTML.split(' ').any(|it| it == name) => Some(Holds::Html),
        Some(
            "include" | "image" | "divider" | "spacer" | "font" | "all" | "breakpoint"
            | "carousel-image",
        ) => Some(Holds::Nothing),
        Some(_) => Some(Holds::Tags),
        None => (name == "mjml").then_some(Holds::Tags),
    }
}

pub(super) fn expand(text: &str, top: &Location, files: Files) -> Result<Expansion, ImportError> {
    let (stylesheet, defaults, head) = Default::default();
    let mut mjml = Mjml { out: StandIn::new(), files, stylesheet, defaults, head };
    let children = tree::read(text, top.file(), grammar, mjml.files.report)?;
    if tags(&children).is_empty() {
        let message = Advice::new("the file has no MJML in it", "start it with `<mjml>`");
        return Err(ImportError::new(ImportErrorKind::Markup, top.clone(), message));
    }
    let mut document = Document::default();
    let content = mjml.gather(&children, &mut document, 0)?;
    let width = mjml.document(&document, &content, top)?;
    let facts = Facts { width: Some(width), ..Facts::default() };
    Ok(Expansion { stand_in: mjml.out, stylesheet: mjml.stylesheet, facts, files: mjml.files.read })
}

/// The outermost `<mjml>` and `<mj-body>`.
#[derive(Default)]
struct Document {
    root: Option<SourceTag>,
    body: Option<SourceTag>,
}

impl Mjml<'_> {
    /// The content among `children`, with what it includes. Whatever belongs in the head goes there.
    fn gather(
        &mut self,
        children: &[Child],
        document: &mut Document,
        depth: usize,
    ) -> Result<Vec<Child>, ImportError> {
        let mut content = Vec::new();
        for child in children {
            let Child::Tag(tag) = child else {
                content.push(child.clone());
                continue;
            };
            check_depth(depth, &tag.at)?;
            let bare = || SourceTag { children: Vec::new(), ..(**tag).clone() };
            match tag.name.as_str() {
                "mj-include" => content.extend(self.include(tag, depth)?),
                "mj-head" => {
                    let rest = self.gather(&tag.children, document, depth + 1)?;
                    self.head.extend(rest);
                }
                "mj-attributes" | "mj-style" | "mj-font" | "mj-title" | "mj-preview"
                | "mj-breakpoint" | "mj-html-attributes" => {
                    let children = self.with_includes(&tag.children, depth)?;
                    self.head.push(Child::Tag(SourceTag { children, ..bare() }.into()));
                }
                // MJML 3 has a container inside the body.
                "mjml" | "mj-body" | "mj-container" => {
                    let own =
                        if tag.name == "mjml" { &mut document.root } else { &mut document.body };
                    own.get_or_insert_with(|| SourceTag { attributes: Vec::new(), ..bare() })
                        .attributes
                        .extend(tag.attributes.iter().cloned());
                    content.extend(self.gather(&tag.children, document, depth + 1)?);
                }
                _ => {
                    let children = self.gather(&tag.children, document, depth + 1)?;
                    content.push(Child::Tag(SourceTag { children, ..bare() }.into()));
                }
            }
        }
        Ok(content)
    }

    /// In the head a tag such as `<mj-body>` only sets defaults.
    fn with_includes(
        &mut self,
        children: &[Child],
        depth: usize,
    ) -> Result<Vec<Child>, ImportError> {
        let mut all = Vec::new();
        for child in children {
            match child {
                Child::Tag(tag) if tag.name == "mj-include" => {
                    all.extend(self.include(tag, depth)?)
                }
                _ => all.push(child.clone()),
            }
        }
        Ok(all)
    }

    fn include(&mut self, tag: &SourceTag, depth: usize) -> Result<Option<Child>, ImportError> {
        let (path, kind) = (tag.get("path").unwrap_or_default(), tag.get("type").unwrap_or("mjml"));
        let mut places = self.files.places(path, &tag.at)?;
        places.truncate(1);
        if kind == "mjml" && !path.ends_with(".mjml") {
            places.insert(0, format!("{}.mjml", places[0]));
        }
        let file = self.files.load(&places, &tag.at)?;
        let at = Location::new(&file.name, 1, 1);
        let holding = |name: &str, text: String| {
            let children = vec![Child::Html(Html { text, at: at.clone() }.into())];
            Child::Tag(
                SourceTag { name: name.into(), attributes: Vec::new(), children, at: at.clone() }
                    .into(),
            )
        };
        let content = match kind {
            "css" => {
                self.head.push(holding("mj-style", file.text));
                return Ok(None);
            }
            "html" => vec![holding("mj-raw", file.text)],
            _ => {
                self.files.enter(&file.name, &tag.at)?;
                let children = tree::read(&file.text, &file.name, grammar, self.files.report)?;
                let content = self.gather(&children, &mut Document::default(), depth + 1)?;
                self.files.leave();
                content
            }
        };
        let is_blank = |it: &Child| matches!(it, Child::Html(html) if without_comments(&html.text).trim().is_empty());
        let mark = self.out.hints.add_mark(Marked::Part { file: file.name });
        Ok((!content.iter().all(is_blank)).then(|| Child::Marked(mark, content.into())))
    }

    /// Returns the width of the email.
    fn document(
        &mut self,
        document: &Document,
        content: &[Child],
        top: &Location,
    ) -> Result<f32, ImportError> {
        let of_root =
            |name| document.root.as_ref()?.get(name).filter(|it| !["und", "auto"].contains(it));
        self.out.push("<!DOCTYPE html>");
        let html = self
            .out
            .open([start("html").attr("lang", of_root("lang")).attr("dir", of_root("dir"))], top);
        let preview = self.head(content, top);
        let bare = SourceTag {
            name: "mj-body".into(),
            attributes: Vec::new(),
            children: Vec::new(),
            at: top.clone(),
        };
        let body = document.body.as_ref().unwrap_or(&bare);
        let own = self.attributes(body, "", None);
        let width = own.pixels("width").unwrap_or(600.0);
        let open = self.out.open(
            [
                own.styled(start("body"), &["background-color"]),
                own.classed(start("div")).attr("id", own.get("id")),
            ],
            &body.at,
        );
        self.preview(preview.as_ref());
        self.each(content, &mut |this, tag| this.in_body(tag, Around { width, classes: "" }))?;
        self.out.close(open);
        self.out.close(html);
        Ok(width)
    }

    /// Visits the tags among `children`, and writes the marks and the merge tags between them.
    fn each(
        &mut self,
        children: &[Child],
        visit: &mut dyn FnMut(&mut Self, &SourceTag) -> Done,
    ) -> Done {
        for child in children {
            match child {
                Child::Tag(tag) => {
                    visit(self, tag)?;
                    self.out.check_size(&tag.at)?;
                }
                Child::Html(html) => self.stray(html),
                Child::Marked(mark, inside) => {
                    self.out.mark(Mark::Start(*mark));
                    self.each(inside, visit)?;
                    self.out.mark(Mark::End(*mark));
                }
            }
        }
        Ok(())
    }

    /// MJML shows nothing that stands between its tags, but an engine that runs first reads its own.
    fn stray(&mut self, html: &Html) {
        let (mut rest, mut read) = (String::new(), 0);
        let open = self.out.open([], &html.at);
        for tag in
            merge_tag_spans(&html.text).filter(|it| !html.text[it.start..].starts_with("<?xml"))
        {
            let at = crate::position::locate_in(&html.at, &html.text[..tag.start.min(2_000)]);
            self.out.copy(&Html { text: html.text[tag.clone()].into(), at });
            rest.push_str(&html.text[read..tag.start]);
            read = tag.end;
        }
        self.out.close(open);
        let rest = without_comments(&(rest + &html.text[read..]));
        if !rest.trim().is_empty() && !rest.trim().starts_with("<?xml") {
            let message = Advice::new(
                format_args!(
                    "{} stands between MJML's tags, where MJML does not show it, so it was dropped",
                    excerpt(rest.trim())
                ),
                "put it in an `<mj-text>` or an `<mj-raw>`",
            );
            let blank = html.text.len() - html.text.trim_start().len();
            self.files.warn(
                WarningKind::Markup,
                &crate::position::locate_in(&html.at, &html.text[..blank]),
                message,
            );
        }
    }

    fn attributes(
        &mut self,
        tag: &SourceTag,
        classes: &str,
        parent: Option<&Attributes>,
    ) -> Attributes {
        self.defaults.resolve(tag, classes, parent, self.files.report)
    }
}

fn without_comments(html: &str) -> String {
    let mut parts = html.split("<!--");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |all, part| all + part.split_once("-->").map_or("", |it| it.1))
}
