//! What `<mj-head>` holds.

use ferrum_core::__private::check::Advice;
use ferrum_core::Location;

use super::Mjml;
use super::attributes::number;
use super::defaults::WEB_FONTS;
use crate::WarningKind;
use crate::markup::hints::Role;
use crate::markup::stand_in::start;
use crate::markup::tree::{Child, SourceTag, tags};

impl Mjml<'_> {
    /// Returns the `<mj-preview>`.
    pub(super) fn head(&mut self, content: &[Child], top: &Location) -> Option<SourceTag> {
        let (children, mut preview, mut fonts) = (std::mem::take(&mut self.head), None, Vec::new());
        let head = self.out.open([start("head")], top);
        self.add_styles("table,td{border-collapse:collapse}p{margin:13px 0}", top);
        for tag in tags(&children) {
            match tag.name.as_str() {
                "mj-attributes" => self.defaults.add(tag),
                "mj-title" => self.out.leaf([start("title")], tag.text(), &tag.at),
                "mj-preview" => preview = Some(tag.clone()),
                "mj-style" => {
                    tag.html().into_iter().for_each(|css| self.add_styles(&css.text, &css.at))
                }
                "mj-raw" => tag.html().into_iter().for_each(|html| self.out.copy(html)),
                "mj-html-attributes" => self.html_attributes(tag),
                "mj-font" => {
                    fonts.extend(tag.get("name").zip(tag.get("href")).map(|it| (it, &tag.at)))
                }
                "mj-breakpoint"
                    if tag.get("width").and_then(number).is_none_or(|it| it == 480.0) => {}
                "mj-breakpoint" => {
                    let cause = "`<mj-breakpoint>` has no equivalent: columns stack when their row has under four fifths of its width";
                    self.files.unsupported(
                        &tag.at,
                        cause,
                        "give a `Row` `stack=false` if it should not stack",
                    );
                }
                name => {
                    let message = Advice::new(
                        format_args!("`<{name}>` has no place in the head, so it was dropped"),
                        "move it to the body",
                    );
                    self.files.warn(WarningKind::Markup, &tag.at, message);
                }
            }
        }
        for ((family, href), at) in &fonts {
            self.font(family, href, at);
        }
        for family in WEB_FONTS {
            let is_own = fonts.iter().any(|((own, _), _)| *own == family);
            if !is_own && (names_font(&children, family) || names_font(content, family)) {
                let name = family.replace(' ', "+");
                let href =
                    format!("https://fonts.googleapis.com/css?family={name}:300,400,500,700");
                self.font(family, &href, top);
            }
        }
        self.out.close(head);
        preview
    }

    pub(super) fn preview(&mut self, preview: Option<&SourceTag>) {
        if let Some(tag) = preview {
            self.out.leaf([start("div").role(Role::Preview)], tag.text(), &tag.at);
        }
    }

    fn add_styles(&mut self, css: &str, at: &Location) {
        let sheet = self.files.stylesheet(css, at);
        self.stylesheet = std::mem::take(&mut self.stylesheet).followed_by(sheet);
    }

    fn font(&mut self, family: &str, href: &str, at: &Location) {
        let link = start("link").attr("href", href).role(Role::Font { family: family.into() });
        self.out.leaf([link], "", at);
    }

    /// The importer matches the selectors, so each attribute travels as a property.
    fn html_attributes(&mut self, all: &SourceTag) {
        for selector in tags(&all.children) {
            let Some(path) = selector.get("path") else { continue };
            for attribute in tags(&selector.children) {
                let hints = &mut self.out.hints;
                let rule = format!("{path}{{-{}-{}:on}}", hints.word(), hints.attributes.len());
                let name = attribute.get("name").unwrap_or_default().to_ascii_lowercase();
                hints.attributes.push((name, attribute.text().into(), attribute.at.clone()));
                self.add_styles(&rule, &selector.at);
            }
        }
    }
}

fn names_font(children: &[Child], family: &str) -> bool {
    tags(children).iter().any(|tag| {
        tag.get("font-family").is_some_and(|it| it.contains(family))
            || names_font(&tag.children, family)
    })
}
