//! Social links, navigation bars, accordions and carousels.

use super::attributes::Attributes;
use super::content::TYPE;
use super::defaults::{ICONS, network};
use super::{Around, Done, Mjml};
use crate::markup::hints::Role;
use crate::markup::stand_in::start;
use crate::markup::tree::{SourceTag, tags};

const THUMBNAIL_WIDTH: f32 = 110.0;

impl Mjml<'_> {
    pub(super) fn social(&mut self, tag: &SourceTag, own: &Attributes, around: Around) -> Done {
        let shared =
            ["border-radius", "icon-size", "icon-height", "icon-padding"].into_iter().chain(TYPE);
        let names: Vec<_> =
            shared.map(|name| (name, name)).chain([("inner-padding", "padding")]).collect();
        let (parent, is_vertical) = (own.handed_down(&names), own.get("mode") == Some("vertical"));
        let open = self
            .out
            .open([own.styled(start("div").role(Role::Links { is_vertical }), &TYPE)], &tag.at);
        self.each(&tag.children, &mut |this, tag| {
            let own = this.attributes(tag, around.classes, Some(&parent));
            this.social_element(tag, &own);
            Ok(())
        })?;
        self.out.close(open);
        Ok(())
    }

    fn social_element(&mut self, tag: &SourceTag, own: &Attributes) {
        if tag.name == "mj-raw" {
            return self.holding([], tag);
        }
        let name = own.get("name").unwrap_or_default();
        let network = network(name);
        let href = own
            .get("href")
            .map(|href| network.as_ref().map_or(href.into(), |it| it.sharing.join(href)));
        let link = || {
            href.as_deref()
                .map(|href| own.carried(start("a").attr("href", href), &["rel", "target"]))
        };
        let src = own
            .get("src")
            .map(String::from)
            .or(network.as_ref().map(|it| format!("{ICONS}/{}.png", it.icon)));
        let role = Role::Link { name: name.trim_end_matches("-noshare").into() };
        let item = own.styled(own.classed(start("div").role(role)), &["padding"]);
        let open = self.out.open([own.styled(item, &TYPE)], &tag.at);
        if let Some(src) = src {
            let color = own.get("background-color").or(network.as_ref().map(|it| it.color));
            let icon = own
                .carried(start("img").attr("src", &*src), &["alt", "title"])
                .css("background-color", color);
            let icon =
                own.styled_as(own.styled_as(icon, "icon-size", "width"), "icon-padding", "padding");
            self.out.leaf(
                link().into_iter().chain([own.styled(icon, &["border-radius"])]),
                "",
                &tag.at,
            );
        }
        if !tag.text().is_empty() {
            let label = link().unwrap_or(start("span")).css("text-decoration", "none");
            self.out.push(" ");
            self.holding([own.styled(label, &TYPE)], tag);
        }
        self.out.close(open);
    }

    pub(super) fn navbar(&mut self, tag: &SourceTag, own: &Attributes, around: Around) -> Done {
        let links = start("div").class("mj-inline-links").role(Role::Links { is_vertical: false });
        let (open, base) = (self.out.open([links], &tag.at), own.get("base-url"));
        if own.has("hamburger") {
            let toggle =
                start("span").class("mj-menu-label").role(Role::Toggle).css("display", "block");
            let toggle = TYPE
                .iter()
                .chain(&["padding"])
                .fold(toggle, |it, name| own.styled_as(it, &format!("ico-{name}"), name));
            self.out.leaf(
                [own.styled_as(toggle, "ico-align", "text-align")],
                own.get("ico-open").unwrap_or("&#9776;"),
                &tag.at,
            );
        }
        self.each(&tag.children, &mut |this, tag| {
            let own = this.attributes(tag, around.classes, None);
            let href = [base, own.get("href")].into_iter().flatten().collect::<String>();
            let link = start("a").class("mj-link").role(Role::Link { name: String::new() });
            let link = own.carried(
                link.attr("href", Some(&*href).filter(|it| !it.is_empty())),
                &["rel", "target"],
            );
            let link = own.styled(own.styled(own.classed(link), &TYPE), &["padding"]);
            this.holding((tag.name != "mj-raw").then_some(link), tag);
            Ok(())
        })?;
        self.out.close(open);
        Ok(())
    }

    pub(super) fn accordion(&mut self, tag: &SourceTag, own: &Attributes, around: Around) -> Done {
        let names =
            ["border", "font-family", "icon-height", "icon-wrapped-url", "icon-unwrapped-url"]
                .map(|name| (name, name));
        let accordion = own.styled(
            start("div").class("mj-accordion").role(Role::Accordion),
            &["border", "font-family"],
        );
        let open = self.out.open([accordion.css("border-bottom", "0")], &tag.at);
        let parent = own.handed_down(&names);
        self.each(&tag.children, &mut |this, tag| {
            let own = this.attributes(tag, around.classes, Some(&parent));
            this.accordion_element(tag, &own, around.inside(tag, 0.0));
            Ok(())
        })?;
        self.out.close(open);
        Ok(())
    }

    fn accordion_element(&mut self, tag: &SourceTag, own: &Attributes, around: Around) {
        if tag.name == "mj-raw" {
            return self.holding([], tag);
        }
        let urls = ["icon-wrapped-url", "icon-unwrapped-url"]
            .map(|it| own.get(it).unwrap_or_default().replace("&amp;", "&"));
        let icons = Some((urls, own.pixels("icon-height").unwrap_or(32.0) as u32));
        let item = own.classed(start("div").role(Role::AccordionItem { is_open: false, icons }));
        let item =
            own.styled_as(own.styled(item, &["background-color"]), "border", "border-bottom");
        let (open, parts) = (self.out.open([item], &tag.at), tags(&tag.children));
        let parent = own.handed_down(&[("font-family", "font-family")]);
        let (titles, texts): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|it| it.name == "mj-accordion-title");
        if titles.is_empty() {
            self.out.leaf([start("div")], "", &tag.at);
        }
        for part in titles.iter().chain(&texts) {
            let values = self.attributes(part, around.classes, Some(&parent));
            let mut holder = values.styled(values.classed(start("div")), &TYPE);
            holder = values.styled(holder, &["padding", "background-color"]);
            if part.name == "mj-accordion-title" {
                // The title is as tall as the icon beside it.
                holder = own.styled_as(holder, "icon-height", "line-height");
            }
            self.holding([holder], part);
        }
        self.out.close(open);
    }

    pub(super) fn carousel(&mut self, tag: &SourceTag, own: &Attributes, around: Around) {
        let cause = "`<mj-carousel>` has no equivalent, so its first image is shown, with the others small below it";
        let note = self.files.unsupported(&tag.at, cause, "keep one image, or link to a gallery");
        let open = self.out.open([start("div").role(Role::Fallback(note))], &tag.at);
        let (slides, parent) =
            (tags(&tag.children), own.handed_down(&[("border-radius", "border-radius")]));
        let mut grid = None;
        for (index, slide) in slides.iter().enumerate() {
            if index == 1 {
                let columns = (around.width / THUMBNAIL_WIDTH).clamp(1.0, 6.0) as u32;
                let holder = start("div").role(Role::Grid { columns }).css("margin-top", "8px");
                grid = Some(self.out.open([holder], &tag.at));
            }
            let values = self.attributes(slide, around.classes, Some(&parent));
            let cell = self.out.open([start("div")], &slide.at);
            self.image(slide, &values, around.width.max(400.0));
            self.out.close(cell);
        }
        grid.into_iter().for_each(|grid| self.out.close(grid));
        self.out.close(open);
    }
}
