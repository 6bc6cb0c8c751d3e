//! What stands in a column: text, buttons, images, dividers, spacers and tables.

use ferrum_core::__private::merge_tags::merge_tag_spans;

use super::attributes::Attributes;
use super::defaults::known;
use super::{Around, Done, Mjml, without_comments};
use crate::lex::starts_with;
use crate::markup::hints::Role;
use crate::markup::stand_in::{Start, boxed, start};
use crate::markup::tree::SourceTag;

pub(super) const TYPE: [&str; 9] = [
    "color",
    "font-family",
    "font-size",
    "font-style",
    "font-weight",
    "letter-spacing",
    "line-height",
    "text-decoration",
    "text-transform",
];

/// Narrower than this, a column is wider on a phone than it is on a desktop.
const PHONE_WIDTH: f32 = 400.0;

impl Mjml<'_> {
    pub(super) fn content(&mut self, tag: &SourceTag, around: Around) -> Done {
        if tag.name == "mj-raw" && is_for_a_table(tag.text()) {
            self.holding([], tag);
            return Ok(());
        }
        let own = self.attributes(tag, around.classes, None);
        let cell = own.styled_as(start("td"), "container-background-color", "background-color");
        let cell = own.styled(own.classed(cell).attr("align", own.get("align")), &["padding"]);
        let open = self.out.open([start("tr"), cell], &tag.at);
        let around = around.inside(tag, own.inset(""));
        match tag.name.as_str() {
            "mj-text" => {
                let text = own.styled(own.styled_as(start("div"), "align", "text-align"), &TYPE);
                self.holding([own.styled(text, &["height"])], tag);
            }
            "mj-raw" => self.holding([], tag),
            "mj-button" => self.button(tag, &own),
            "mj-image" => self.image(tag, &own, around.width),
            "mj-divider" => self.divider(tag, &own),
            "mj-spacer" => self.out.leaf(
                [own.styled(start("div").role(Role::Spacer), &["height"])],
                "",
                &tag.at,
            ),
            "mj-table" => {
                let table =
                    own.carried(start("table").role(Role::Table), &["cellpadding", "cellspacing"]);
                self.holding(
                    [own.styled(own.styled(table, &TYPE), &["table-layout", "width", "border"])],
                    tag,
                );
            }
            "mj-social" => self.social(tag, &own, around)?,
            "mj-navbar" => self.navbar(tag, &own, around)?,
            "mj-accordion" => self.accordion(tag, &own, around)?,
            "mj-carousel" => self.carousel(tag, &own, around),
            "mj-section" | "mj-wrapper" | "mj-hero" | "mj-column" | "mj-group" => {
                self.in_body(tag, around)?
            }
            _ => self.unknown(tag, around)?,
        }
        self.out.close(open);
        Ok(())
    }

    /// Elements that hold the HTML of `tag`.
    pub(super) fn holding(&mut self, tags: impl IntoIterator<Item = Start>, tag: &SourceTag) {
        let open = self.out.open(tags, &tag.at);
        tag.html().into_iter().for_each(|html| self.out.copy(html));
        self.out.close(open);
    }

    fn unknown(&mut self, tag: &SourceTag, around: Around) -> Done {
        let what = if known(&tag.name).is_some() {
            "out of its place"
        } else {
            "not one of MJML's own tags"
        };
        let cause = format!("`<{}>` is {what}, so only what it holds was kept", tag.name);
        let note = self.files.unsupported(&tag.at, &cause, "write a component for it");
        let open = self.out.open([start("div").role(Role::Fallback(note))], &tag.at);
        for child in &tag.children {
            match child {
                crate::markup::tree::Child::Html(html) => self.out.copy(html),
                _ => self.each(std::slice::from_ref(child), &mut |this, tag| {
                    this.in_body(tag, around)
                })?,
            }
        }
        self.out.close(open);
        Ok(())
    }

    fn button(&mut self, tag: &SourceTag, own: &Attributes) {
        let table = own.styled(
            start("table").attr("cellpadding", "0").role(Role::Button { is_vml: false }),
            &["width"],
        );
        let cell =
            own.styled(start("td"), &["background-color", "border", "border-radius", "height"]);
        let label = start(if own.get("href").is_some() { "a" } else { "p" }).css("margin", "0");
        let label = own.carried(label, &["href", "rel", "target", "title"]);
        let label = own.styled_as(label.css("text-decoration", "none"), "inner-padding", "padding");
        let label = own.styled(own.styled(label, &TYPE), &["background-color", "border-radius"]);
        self.holding(boxed(table, cell).into_iter().chain([label]), tag);
    }

    pub(super) fn image(&mut self, tag: &SourceTag, own: &Attributes, room: f32) {
        for name in ["srcset", "usemap"].into_iter().filter(|name| own.get(name).is_some()) {
            let cause = format!("`{name}` has no equivalent, so the image has only its `src`");
            self.files.unsupported(&tag.at, &cause, "write an `<img>` for it");
        }
        let width = own.pixels("width").unwrap_or(room).min(room);
        let mut image = own
            .carried(start("img"), &["src", "title"])
            .attr("alt", own.get("alt").unwrap_or_default());
        image = own.styled(
            image.css("display", "block"),
            &["border", "border-radius", "height", "max-height"],
        );
        image = match width >= room && (own.has("fluid-on-mobile") || room >= PHONE_WIDTH) {
            true => image.css("width", "100%"),
            false => image.pixels("width", width.floor()),
        };
        let link = own.get("href").map(|_| own.carried(start("a"), &["href", "rel", "target"]));
        self.out.leaf(link.into_iter().chain([image]), "", &tag.at);
    }

    fn divider(&mut self, tag: &SourceTag, own: &Attributes) {
        let parts = ["border-width", "border-style", "border-color"]
            .map(|it| own.get(it).unwrap_or_default());
        let margin = match own.get("align") {
            Some("left") => "0",
            Some("right") => "0 0 0 auto",
            _ => "0 auto",
        };
        let rule =
            start("p").role(Role::Rule).css("border-top", &*parts.join(" ")).css("margin", margin);
        self.out.leaf([own.styled(rule, &["width"])], "", &tag.at);
    }
}

/// Whether raw HTML can stand between the rows of a table.
fn is_for_a_table(html: &str) -> bool {
    let (mut rest, mut read) = (String::new(), 0);
    for tag in merge_tag_spans(html) {
        rest.push_str(&html[read..tag.start]);
        read = tag.end;
    }
    let rest = without_comments(&(rest + &html[read..]));
    rest.trim().is_empty() || starts_with(rest.trim(), "<tr")
}
