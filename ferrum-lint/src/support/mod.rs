//! What the chosen clients lack.

mod client;
mod declarations;
mod feature;
mod style_block;
mod table;

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::layout::Drafting;
use ferrum_core::{Declaration, Location, Tag};
use table::LACKING;

pub use client::Client;
pub(crate) use client::Clients;
use feature::{Feature, Kind};

use crate::checks::extension;
use crate::page::{Audience, Page, Seen, is_ghost};
use crate::report::Report;

/// Reports features at one place, for the clients that read it.
struct Reader<'r> {
    clients: Clients,
    location: Option<Location>,
    report: &'r mut Report,
}

impl Reader<'_> {
    /// Returns whether any of the clients lacks it.
    fn meet(&mut self, feature: Feature) -> bool {
        let lacking = Clients(self.clients.0 & feature.lacking().0);
        if lacking.0 != 0 {
            let (rule, effect, help) = feature.consequence();
            self.report.of(rule, feature.to_string(), self.location.clone(), || {
                Advice::new(format_args!("{feature} does not work in {lacking}, {effect}"), help)
            });
        }
        lacking.0 != 0
    }
}

pub(crate) fn check(page: &Page, chosen: Clients, report: &mut Report) {
    for seen in page.elements.iter().filter(|seen| !seen.element.has_fallback()) {
        let clients = match seen.place.audience {
            _ if is_ghost(seen.element) || is_office_markup(seen.element.tag()) => continue,
            Audience::Everyone => chosen,
            Audience::Outlook => chosen.only(Client::OutlookWindows),
            Audience::Others => chosen.without(Client::OutlookWindows),
        };
        let mut reader = Reader { clients, location: seen.element.location(), report };
        if *seen.element.tag() == Tag::STYLE {
            let css: String =
                seen.element.children().iter().map(|node| node.text_content()).collect();
            reader.style_block(&css);
        } else if !seen.place.drawn.is_undisplayed() {
            reader.tag(seen, page);
            reader.styles(seen, page);
        }
    }
}

/// Only Outlook draws VML, by rules of its own: `position`, for one, is how a shape is placed.
fn is_office_markup(tag: &Tag) -> bool {
    matches!(tag.as_str().as_bytes(), [b'v' | b'V' | b'o' | b'O' | b'w' | b'W', b':', ..])
}

impl Reader<'_> {
    fn tag(&mut self, seen: &Seen, page: &Page) {
        let (element, tag) = (seen.element, seen.element.tag());
        let has_image = || page.inside(seen).iter().any(|inner| *inner.element.tag() == Tag::IMG);
        match tag.as_str() {
            "picture" | "video" if has_image() => {}
            "link" if element.attr("rel").is_none_or(|rel| !rel.contains("stylesheet")) => {}
            "img" => match &*extension(element.attr("src").unwrap_or_default()) {
                // It has a rule of its own.
                "svg" => {}
                format => _ = self.meet(Feature(Kind::Image, format)),
            },
            name => _ = self.meet(Feature(Kind::Element, name)),
        }
    }

    /// A component's own defaults are made to degrade well, so only the layers over them are read.
    fn styles(&mut self, seen: &Seen, page: &Page) {
        let element = seen.element;
        let own =
            || element.sheet_style().declarations().iter().chain(element.style().declarations());
        let has_vml =
            || page.inside(seen).iter().any(|inner| inner.element.tag().as_str().starts_with("v:"));
        let is_backed = |declaration: &&Declaration| match declaration.property().as_str() {
            "background-image" => has_vml(),
            "float" => element.attr("align").is_some() || seen.place.is_in_ghost,
            // The renderer writes these as left and right.
            name => name.contains("-inline-"),
        };
        let texts: Vec<_> = own()
            .filter(|it| !is_backed(it))
            .map(|it| (it.property().as_str(), it.value().to_string()))
            .collect();
        self.declarations(
            &texts.iter().map(|(name, value)| (*name, value.as_str())).collect::<Vec<_>>(),
        );
    }
}

impl Feature<'_> {
    fn lacking(self) -> Clients {
        let found =
            LACKING.binary_search_by(|(kind, name, _)| (*kind, *name).cmp(&(self.0, self.1)));
        Clients(found.map_or(0, |index| LACKING[index].2))
    }
}
