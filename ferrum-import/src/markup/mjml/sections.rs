//! Sections, wrappers, heroes, groups and columns.

use ferrum_core::{Length, Location};

use super::attributes::{Attributes, number};
use super::{Around, Done, Mjml};
use crate::markup::PHONE_HEIGHT;
use crate::markup::hints::{Role, Stacking};
use crate::markup::stand_in::{Start, boxed, start, url};
use crate::markup::tree::{Child, SourceTag, tags};

pub(super) fn table() -> Start {
    start("table").attr("cellpadding", "0").attr("cellspacing", "0").css("width", "100%")
}

impl<'a> Around<'a> {
    pub(super) fn inside(self, tag: &'a SourceTag, inset: f32) -> Self {
        Self {
            width: (self.width - inset).max(1.0),
            classes: tag.get("mj-class").unwrap_or(self.classes),
        }
    }
}

/// The width of a usual phone.
const PHONE: f32 = 375.0;

impl Mjml<'_> {
    pub(super) fn in_body(&mut self, tag: &SourceTag, around: Around) -> Done {
        match tag.name.as_str() {
            "mj-section" | "mj-wrapper" => self.section(tag, around),
            "mj-hero" => self.hero(tag, around),
            "mj-column" | "mj-group" => self.in_row(tag, around, 1),
            "mj-raw" => {
                tag.html().into_iter().for_each(|html| self.out.copy(html));
                Ok(())
            }
            _ => self.rows(&[Child::Tag(tag.clone().into())], around, &tag.at),
        }
    }

    fn section(&mut self, tag: &SourceTag, around: Around) -> Done {
        let own = self.attributes(tag, around.classes, None);
        let mut band = own.classed(start("div").role(Role::Band { bleeds: own.has("full-width") }));
        band = own.styled(band, &["background-color", "border-radius"]);
        if let Some(image) = own.get("background-url") {
            let names = ["background-size", "background-repeat", "background-position"];
            band = own.styled(band.css("background-image", &*url(image)), &names);
            band = own.styled(band, &["background-position-x", "background-position-y"]);
        }
        let mut cell = own.styled(start("td"), &["padding", "border"]);
        if own.inset("") > 0.0 && own.get("border").is_some() {
            cell = own.styled(cell, &["border-radius"]);
        }
        let open = self.out.open([band].into_iter().chain(boxed(table(), cell)), &tag.at);
        let around = around.inside(tag, own.inset(""));
        if tag.name == "mj-wrapper" {
            let (gap, mut is_first) = (own.pixels("gap"), true);
            self.each(&tag.children, &mut |this, child| {
                if child.name != "mj-raw"
                    && !std::mem::take(&mut is_first)
                    && let Some(gap) = gap
                {
                    this.out.leaf([start("div").pixels("height", gap)], "", &child.at);
                }
                this.in_body(child, around)
            })?;
        } else {
            self.row(tag, &own, Stacking::OnPhones, around)?;
        }
        self.out.close(open);
        Ok(())
    }

    fn row(
        &mut self,
        tag: &SourceTag,
        own: &Attributes,
        stacking: Stacking,
        around: Around,
    ) -> Done {
        let is_reversed = own.get("direction") == Some("rtl");
        let is_centered = own.get("text-align") == Some("center");
        let mut row = start("div").role(Role::Row { stacking, is_reversed, is_centered });
        if let Some(gutter) = own.get("gutter").and_then(number) {
            let is_share = own.pixels("gutter").is_none();
            row = row.pixels(
                "column-gap",
                if is_share { gutter * around.width / 100.0 } else { gutter },
            );
        }
        let count = tags(&tag.children).iter().filter(|it| it.name != "mj-raw").count();
        let open = self.out.open([row], &tag.at);
        self.each(&tag.children, &mut |this, child| this.in_row(child, around, count))?;
        self.out.close(open);
        Ok(())
    }

    /// One of `count` that share a row.
    fn in_row(&mut self, tag: &SourceTag, around: Around, count: usize) -> Done {
        if !["mj-column", "mj-group"].contains(&&*tag.name) {
            return self.in_body(tag, around);
        }
        let own = self.attributes(tag, around.classes, None);
        let width = match (own.pixels("width"), own.get("width").and_then(number)) {
            (Some(pixels), _) => Length::px(pixels),
            (_, share) => Length::percent(share.unwrap_or(100.0 / count as f32)),
        };
        let name = match own.pixels("width") {
            Some(_) => format!("mj-column-px-{}", width.value()),
            None => format!("mj-column-per-{}", width.value()),
        };
        let column = start("div").class(&*name.replace('.', "-")).role(Role::Column(width));
        let column = own.styled(own.classed(column), &["vertical-align", "direction"]);
        let around =
            Around { width: width.to_px(around.width, 0.0).unwrap_or(around.width), ..around };
        if tag.name == "mj-group" {
            let open = self.out.open([own.styled(column, &["background-color"])], &tag.at);
            self.row(tag, &own, Stacking::Never, around.inside(tag, 0.0))?;
            self.out.close(open);
            return Ok(());
        }
        let mut cell =
            own.styled(start("td"), &["padding", "background-color", "border", "border-radius"]);
        let mut inner = start("div");
        for property in ["background-color", "border", "border-radius"] {
            inner = own.styled_as(inner, &format!("inner-{property}"), property);
        }
        cell = cell.css("text-align", "left");
        let open =
            self.out.open([column].into_iter().chain(boxed(table(), cell)).chain([inner]), &tag.at);
        self.rows(&tag.children, around.inside(tag, own.inset("") + own.inset("inner-")), &tag.at)?;
        self.out.close(open);
        Ok(())
    }

    fn hero(&mut self, tag: &SourceTag, around: Around) -> Done {
        let own = self.attributes(tag, around.classes, None);
        let names = ["padding", "background-color", "border-radius", "vertical-align"];
        let mut cell = own.styled(start("td"), &names);
        if let Some(image) = own.get("background-url") {
            cell = cell.css("background-image", &*url(image)).css("background-size", "cover");
            cell = own.styled(cell.css("background-repeat", "no-repeat"), &["background-position"]);
        }
        let height = match (
            own.get("mode"),
            own.pixels("background-height").zip(own.pixels("background-width")),
        ) {
            (Some("fluid-height"), Some((height, width))) => {
                let ratio = height / width.max(1.0);
                cell = cell.pixels(PHONE_HEIGHT, (PHONE * ratio).round());
                Some((around.width * ratio).round())
            }
            _ => own.pixels("height"),
        };
        if let Some(height) = height.filter(|it| *it > 0.0) {
            cell = cell.css("box-sizing", "border-box").pixels("height", height);
        }
        let inner = own.styled_as(start("div"), "inner-background-color", "background-color");
        let inner = own.styled_as(inner, "inner-padding", "padding");
        let band = own.classed(start("div").role(Role::Band { bleeds: false }));
        let open =
            self.out.open([band].into_iter().chain(boxed(table(), cell)).chain([inner]), &tag.at);
        self.rows(&tag.children, around.inside(tag, own.inset("") + own.inset("inner-")), &tag.at)?;
        self.out.close(open);
        Ok(())
    }

    /// The content of a column, a row of a table for each.
    pub(super) fn rows(&mut self, children: &[Child], around: Around, at: &Location) -> Done {
        let open = self.out.open([table(), start("tbody")], at);
        self.each(children, &mut |this, tag| this.content(tag, around))?;
        self.out.close(open);
        Ok(())
    }
}
