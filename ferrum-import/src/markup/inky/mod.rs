//! Inky 1 and 2.

mod config;
mod content;
mod grid;
mod parts;
mod settings;
mod styles;
mod variables;

use ferrum_core::Location;

pub use config::InkyConfig;
use styles::Styles;

use super::files::Files;
use super::hints::Mark;
use super::stand_in::{StandIn, Start, boxed, start};
use super::tree::{Child, Holds, Html, SourceTag, tags, unread_number};
use super::{Expansion, Facts};
use crate::{ImportError, WarningKind};

/// On a phone of 375 px, Inky's container has 95% of the screen.
const BESIDE_THE_CONTAINER: f32 = 9.0;

const SIZES: [&str; 11] =
    ["height", "large", "lg", "offset", "size", "size-lg", "size-sm", "sm", "small", "up", "width"];

type Done = Result<(), ImportError>;

#[derive(Clone, Copy, PartialEq)]
enum Version {
    One,
    Two,
}

struct Inky<'a> {
    out: StandIn,
    files: Files<'a>,
    version: Version,
    config: InkyConfig,
    styles: Styles,
    /// Elements for the head, each with its content.
    head: Vec<(Start, String, Location)>,
    /// The rest of what the author put there.
    head_html: Vec<Child>,
    /// The attributes of `<html>` and `<body>`.
    document: [Vec<(String, String)>; 2],
    is_centered: bool,
}

impl Version {
    fn grammar(self, name: &str) -> Option<Holds> {
        const OF_BOTH: &str = "html head body container row columns column wrapper block-grid button spacer \
            callout menu item center inky h-line divider";
        const OF_TWO: &str = "hero social social-link card alert badge accordion accordion-item blockquote \
            outlook not-outlook video";
        let is_among = |names: &str| names.split(' ').any(|it| it == name);
        match name {
            "raw" | "style" | "title" | "preview" => Some(Holds::Html),
            "link" | "layout" | "include" | "yield" | "image" => Some(Holds::Nothing),
            _ if is_among(OF_BOTH) || name.starts_with("ink-") => Some(Holds::Tags),
            _ => (self == Self::Two && is_among(OF_TWO)).then_some(Holds::Tags),
        }
    }
}

fn has_tag(text: &str, name: &str) -> bool {
    let opening = format!("<{name}");
    text.match_indices(&opening)
        .any(|(at, _)| text[at + opening.len()..].starts_with(['>', ' ', '\n', '\t', '\r']))
}

/// Whether a file that is named as HTML has Inky's tags.
pub(crate) fn is_inky(text: &str) -> bool {
    ["container", "columns", "column", "wrapper", "callout"].iter().any(|name| has_tag(text, name))
        || ["<layout src", "<include src", "<ink-"].iter().any(|it| text.contains(it))
}

/// Panini's settings at the top of a page, and the page with blank lines in their place.
fn front_matter(text: &str) -> (Vec<(String, String)>, String) {
    let Some((matter, rest)) = text.strip_prefix("---\n").and_then(|it| it.split_once("\n---"))
    else {
        return (Vec::new(), text.into());
    };
    let settings = matter.lines().filter_map(|line| line.split_once(':'));
    let settings = settings
        .map(|(key, value)| (key.trim().into(), value.trim().trim_matches(['"', '\'']).into()));
    (settings.collect(), "\n".repeat(matter.split('\n').count() + 1) + rest)
}

pub(super) fn expand(
    text: &str,
    top: &Location,
    mut files: Files,
) -> Result<Expansion, ImportError> {
    let config = InkyConfig::find(&mut files, top)?;
    let is_two = config.is_some()
        || top.file().to_ascii_lowercase().contains(".inky")
        || ["column", "layout", "include"].iter().any(|name| has_tag(text, name));
    let (styles, head, head_html, document) = Default::default();
    let mut inky = Inky {
        out: StandIn::new(),
        files,
        version: if is_two { Version::Two } else { Version::One },
        config: config.unwrap_or_default(),
        styles,
        head,
        head_html,
        document,
        is_centered: false,
    };
    let (matter, text) = front_matter(text);
    let page = SourceTag {
        name: "layout".into(),
        attributes: matter,
        children: Vec::new(),
        at: top.clone(),
    };
    let (layout, content) = inky.in_layout(&text, &page)?;
    let content = inky.without_head(&content, false)?;
    let ([stylesheet, framework], settings) = inky.cascade(top)?;
    inky.write(&content, top)?;
    let facts = Facts {
        width: settings.pixels("global-width"),
        margin: BESIDE_THE_CONTAINER,
        subject: page.get("subject").map(String::from),
        framework,
        layout,
    };
    Ok(Expansion { stand_in: inky.out, stylesheet, facts, files: inky.files.read })
}

impl Inky<'_> {
    /// The mark of the email's layout, and the email in it. `page` holds the front matter.
    fn in_layout(
        &mut self,
        text: &str,
        page: &SourceTag,
    ) -> Result<(Option<usize>, Vec<Child>), ImportError> {
        let children = self.read(text, page.at.file())?;
        let content = self.with_parts(&children, None, 0)?;
        if let Some(tag) = tags(&children).into_iter().find(|it| it.name == "layout") {
            let places = self.files.places(tag.get("src").unwrap_or_default(), &tag.at)?;
            let file = self.files.load(&places, &tag.at)?;
            return self.part(file, tag, content, 0).map(|(mark, content)| (Some(mark), content));
        }
        let name = page.get("layout").unwrap_or("default");
        let places = self.files.places(&format!("../layouts/{name}.html"), &page.at)?;
        let file = match page.get("layout") {
            Some(_) => Some(self.files.load(&places, &page.at)?),
            None if self.version == Version::One && !text.contains("<html") => {
                self.files.find(&places, &page.at).ok().flatten()
            }
            None => None,
        };
        let Some(mut file) = file else { return Ok((None, content)) };
        for key in page.attributes.iter().map(|it| it.0.as_str()).chain(["subject", "description"])
        {
            for tag in [format!("{{{{{key}}}}}"), format!("{{{{ {key} }}}}")] {
                file.text = file.text.replace(&tag, &format!("${key}|$"));
            }
        }
        self.part(file, page, content, 0).map(|(mark, content)| (Some(mark), content))
    }

    /// What `children` hold of the body. The rest is set aside.
    fn without_head(
        &mut self,
        children: &[Child],
        is_in_head: bool,
    ) -> Result<Vec<Child>, ImportError> {
        let mut body = Vec::new();
        for child in children {
            match child {
                Child::Html(html) => body.push(without_doctype(html).unwrap_or(child.clone())),
                Child::Marked(mark, inside) => {
                    body.push(Child::Marked(*mark, self.without_head(inside, is_in_head)?.into()));
                }
                Child::Tag(tag) => match tag.name.as_str() {
                    "layout" => {}
                    "style" | "link" => self.style(tag, is_in_head)?,
                    "title" => self.head.push((start("title"), tag.text().into(), tag.at.clone())),
                    "head" => {
                        let rest = self.without_head(&tag.children, true)?;
                        self.head_html.extend(rest);
                    }
                    "html" | "body" => {
                        self.document[usize::from(tag.name == "body")]
                            .extend(tag.attributes.iter().cloned());
                        body.extend(self.without_head(&tag.children, false)?);
                    }
                    _ => {
                        let children = self.without_head(&tag.children, is_in_head)?;
                        body.push(Child::Tag(
                            SourceTag { children, ..SourceTag::clone(tag) }.into(),
                        ));
                    }
                },
            }
        }
        Ok(body)
    }

    fn write(&mut self, content: &[Child], top: &Location) -> Done {
        let [html, body] = [("html", 0), ("body", 1)].map(|(name, index)| {
            self.document[index]
                .iter()
                .fold(start(name), |it, (name, value)| it.attr(name, &**value))
        });
        self.out.push("<!DOCTYPE html>");
        let (html, head) = (self.out.open([html], top), self.out.open([start("head")], top));
        for (element, content, at) in std::mem::take(&mut self.head) {
            self.out.leaf([element], &content, &at);
        }
        let head_html = std::mem::take(&mut self.head_html);
        self.children(&head_html)?;
        self.out.close(head);
        // Inky's stylesheet counts on this, which its usual layout has.
        let page = boxed(
            start("table").class("body"),
            start("td").class("center").attr("align", "center"),
        );
        let page = (!has_page_table(content)).then_some(page);
        let body = self.out.open([body].into_iter().chain(page.into_iter().flatten()), top);
        self.children(content)?;
        self.out.close(body);
        self.out.close(html);
        Ok(())
    }

    fn children(&mut self, children: &[Child]) -> Done {
        self.each(children, &mut Self::tag)
    }

    /// Visits the tags among `children`, and writes the HTML and the marks between them.
    fn each(
        &mut self,
        children: &[Child],
        visit: &mut dyn FnMut(&mut Self, &SourceTag) -> Done,
    ) -> Done {
        for child in children {
            match child {
                Child::Html(html) => self.out.copy(html),
                Child::Tag(tag) => {
                    let sizes = tag.attributes.iter().filter(|it| SIZES.contains(&&*it.0));
                    for message in sizes.filter_map(|(name, value)| unread_number(name, value)) {
                        self.files.warn(WarningKind::MergeTag, &tag.at, message);
                    }
                    visit(self, tag)?;
                    self.out.check_size(&tag.at)?;
                }
                Child::Marked(mark, inside) => {
                    self.out.mark(Mark::Start(*mark));
                    self.each(inside, visit)?;
                    self.out.mark(Mark::End(*mark));
                }
            }
        }
        Ok(())
    }

    /// Elements around what `tag` holds.
    fn holding(&mut self, starts: impl IntoIterator<Item = Start>, tag: &SourceTag) -> Done {
        let (open, was_centered) = (self.out.open(starts, &tag.at), self.is_centered);
        self.is_centered = tag.name == "center";
        self.children(&tag.children)?;
        self.is_centered = was_centered;
        self.out.close(open);
        Ok(())
    }
}

fn without_doctype(html: &Html) -> Option<Child> {
    let start = html.text.to_ascii_lowercase().find("<!doctype")?;
    let end = start + html.text[start..].find('>')? + 1;
    let blank: String =
        html.text[start..end].chars().map(|c| if c == '\n' { c } else { ' ' }).collect();
    let text = [&html.text[..start], &blank, &html.text[end..]].concat();
    Some(Child::Html(Html { text, at: html.at.clone() }.into()))
}

fn has_page_table(children: &[Child]) -> bool {
    children.iter().any(|child| match child {
        Child::Html(html) => {
            ["class=\"body", "class='body", "class=body"].iter().any(|it| html.text.contains(it))
        }
        Child::Marked(_, inside) => has_page_table(inside),
        Child::Tag(_) => false,
    })
}
