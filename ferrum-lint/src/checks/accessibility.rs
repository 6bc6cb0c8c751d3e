use std::collections::HashMap;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::{Color, Element, Tag};

use crate::Rule;
use crate::page::{Page, Seen, Text};
use crate::report::Report;

const LEAST_FONT_SIZE: f32 = 12.0;
/// Below this even large text fails WCAG AA.
const UNREADABLE: f32 = 3.0;

pub(crate) fn accessibility(page: &Page, report: &mut Report) {
    let has_dark = page.elements.iter().any(|seen| seen.place.drawn.has_dark);
    let mut ratios = HashMap::new();
    // Marks that only decorate, such as a `|` between links, need not be legible.
    for text in page.shown().filter(|text| text.text.contains(char::is_alphanumeric)) {
        contrast(text, has_dark, &mut ratios, report);
        recolored_contrast(text, &mut ratios, report);
        let size = text.place.drawn.font_size;
        let is_index = text.place.holder.is_some_and(|it| [Tag::SUB, Tag::SUP].contains(it.tag()));
        if size.round() < LEAST_FONT_SIZE && !is_index {
            report.of(Rule::TextTiny, format!("{size:.0}"), text.place.location(), || {
                Advice::new(
                    format_args!(
                        "text of {size:.0} px is hard to read, and phones enlarge it as they like"
                    ),
                    format_args!("use {LEAST_FONT_SIZE} px or more"),
                )
            });
        }
    }
    headings(page, report);
    for table in page
        .with_tag(Tag::TABLE)
        .filter(|table| table.element.attr("role").is_none() && !has_headers(table, page))
    {
        let message = Advice::new(
            "a screen reader takes a table with no role for data",
            "give a layout table `role=\"presentation\"`, and a data table `<th>` cells",
        );
        report.once(Rule::TableNoRole, table.element.location(), message);
    }
}

fn contrast(
    text: &Text,
    has_dark: bool,
    ratios: &mut HashMap<(Color, Color), f32>,
    report: &mut Report,
) {
    let look = &text.place.drawn;
    let Some((color, background)) = look.colors() else { return };
    let needed = if look.is_large() { 3.0 } else { 4.5 };
    let (light, dark) = ((color.light(), background.light()), (color.dark(), background.dark()));
    let modes = match has_dark && light != dark && !look.is_hidden_in_dark {
        true => &[("in light mode, ", light), ("in dark mode, ", dark)][..],
        false => &[("", light)],
    };
    for &(mode, (color, background)) in modes {
        let ratio =
            *ratios.entry((color, background)).or_insert_with(|| color.contrast(background));
        if ratio < needed {
            let location =
                look.colored_by.and_then(Element::location).or_else(|| text.place.location());
            report.of(Rule::Contrast, format!("{color}{background}"), location, || {
                let (ratio, words, better) = ((ratio * 100.0).floor() / 100.0, excerpt(text.text.trim()), nearest_legible(color, background, needed));
                Advice::new(format_args!("{mode}{words} is {color} on {background}, a contrast of {ratio} where WCAG AA asks for {needed}"), format_args!("use {better}, or another background"))
            });
        }
    }
}

fn recolored_contrast(text: &Text, ratios: &mut HashMap<(Color, Color), f32>, report: &mut Report) {
    let (place, mut ratio_of) = (&text.place, |(color, background): (Color, Color)| {
        *ratios.entry((color, background)).or_insert_with(|| color.contrast(background))
    });
    let Some((color, background)) = place.recolored.colors() else { return };
    let ratio = ratio_of((color, background));
    // What was unreadable before is the other rule's.
    if ratio >= UNREADABLE
        || place.drawn.colors().is_none_or(|it| ratio_of((it.0.light(), it.1.light())) < UNREADABLE)
    {
        return;
    }
    let location =
        place.recolored.filled_by.and_then(Element::location).or_else(|| place.location());
    report.of(Rule::ContrastRecolored, format!("{color}{background}"), location, || {
        let (ratio, words) = ((ratio * 100.0).floor() / 100.0, excerpt(text.text.trim()));
        Advice::new(format_args!("Thunderbird's dark theme turns {words} into {color} on {background}, a contrast of {ratio}"), "make that background very pale or very dark, or put it and the text's colour on one element")
    });
}

fn nearest_legible(color: Color, background: Color, needed: f32) -> Color {
    let extreme = if Color::WHITE.contrast(background) > Color::BLACK.contrast(background) {
        Color::WHITE
    } else {
        Color::BLACK
    };
    let mut steps = (1..=u8::MAX).map(|step| color.mix(extreme, f32::from(step) / 255.0));
    steps.find(|it| it.contrast(background) >= needed).unwrap_or(extreme)
}

fn headings(page: &Page, report: &mut Report) {
    let mut previous = None;
    for heading in page.elements.iter().filter(|seen| seen.place.is_shown()) {
        let Some(level) = heading.element.tag().heading_level() else { continue };
        if let Some(above) = previous.replace(level).filter(|above| level > above + 1) {
            report.at(Rule::HeadingSkipped, heading, || {
                Advice::new(format_args!("a level {level} heading follows one of level {above}, so a screen reader's outline has a gap"), format_args!("use level {}, and set its size with a style", above + 1))
            });
        }
    }
}

fn has_headers(table: &Seen, page: &Page) -> bool {
    let mut own =
        page.inside(table).iter().filter(|inner| inner.place.tables == table.place.tables);
    own.any(|inner| [Tag::TH, Tag::CAPTION].contains(inner.element.tag()))
}
