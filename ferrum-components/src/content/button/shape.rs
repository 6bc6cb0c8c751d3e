//! A button's measures, in pixels, once the author's styles are known.

use ferrum_core::__private::layout::Surroundings;
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::__private::template::{Effect, Marker};

use super::finish::usual_padding;
use crate::content::SHORT_WORD;
use crate::dsl::*;

/// A longer word cannot be saved by taking the padding away.
const LONGEST_WHOLE_WORD: usize = 24;

/// The padding at each side of a button that may not fit, as a percentage of its box.
const TIGHT_PADDING: f32 = 4.0;

pub(super) struct Shape {
    pub(super) font_size: f32,
    /// Clockwise from the top.
    pub(super) padding: [f32; 4],
    /// The padding is that of the default theme.
    pub(super) is_usual: bool,
    /// `None` if the button is as wide as its label needs.
    pub(super) width: Option<f32>,
    pub(super) radius: f32,
}

impl Shape {
    pub(super) fn new(authored: &Authored, cx: &Context) -> Self {
        let (font_size, own, room) = (authored.em(), authored.padding(), cx.width() as f32);
        let usual = usual_padding(font_size, cx);
        let width = match authored.keyword(&Property::DISPLAY) {
            Some("block") => authored.width().or(Some(room)),
            _ => authored.pixels(&Property::WIDTH).and(authored.width()),
        };
        Self {
            font_size,
            padding: std::array::from_fn(|side| own[side].unwrap_or(usual[side % 2])),
            is_usual: own.iter().all(Option::is_none) && cx.theme().button_padding().is_none(),
            width: width.map(|width| width.clamp(1.0, room.max(1.0))),
            radius: match authored.get(&Property::BORDER_RADIUS) {
                None => cx.theme().button_radius() as f32,
                // What is not a plain length is most likely Tailwind's infinite one.
                Some(_) => authored.pixels(&Property::BORDER_RADIUS).unwrap_or(f32::MAX),
            },
        }
    }

    /// Where a phone may leave no room for a word and its padding, the button is given the width that
    /// it would have had and hardly any padding, so it shrinks around its label.
    pub(super) fn shrink_to_fit(&mut self, link: &mut Element, label: &Node, cx: &Context) {
        let text = Watch::text_of(label);
        let (across, font_size, room) =
            (self.padding[1] + self.padding[3], self.font_size, cx.narrowest());
        let is_tight = move |text: &str| {
            widest_word(text) * font_size + across > room
                && (1..=LONGEST_WHOLE_WORD).contains(&longest_word(text))
                && merge_tag_spans(text).next().is_none()
        };
        if !Watch::ask(&text, is_tight) {
            return;
        }
        let widest = measured(&text, widest_word) * font_size;
        let (whole, side) =
            (measured(&text, |text| ems(text.trim())) * font_size, Length::percent(TIGHT_PADDING));
        link.add_style(Style::new().padding_left(side).padding_right(side));
        let mut style = Style::new();
        if self.width.is_none() {
            style = style.width((whole + across).round());
        }
        if Watch::ask(&text, |text| longest_word(text) <= SHORT_WORD) {
            style = style.merge(style!("word-wrap: normal")).min_width(widest.ceil());
        }
        // Outlook has the desktop's width, and keeps as much of the padding as fits there.
        let spare = ((cx.width() as f32 - widest) / 2.0).floor().max(0.0);
        for side in [1, 3] {
            self.is_usual &= self.padding[side] <= spare;
            self.padding[side] = self.padding[side].min(spare);
        }
        add_defaults(link, style);
    }
}

/// A size of `label`, which may hold a template's fields.
pub(super) fn measured(label: &str, measure: fn(&str) -> f32) -> f32 {
    if Watch::is_on() && Marker::is_in(label) {
        Watch::note(
            Effect::Loss,
            label,
            "is in a button whose size is fixed, for a short word",
            "",
        );
    }
    f32::from_bits(Watch::ask(label, move |label| measure(label).to_bits()))
}

/// In font sizes.
fn widest_word(text: &str) -> f32 {
    text.split_whitespace().map(ems).fold(0.0, f32::max)
}

/// In characters.
fn longest_word(text: &str) -> usize {
    text.split_whitespace().map(|word| word.chars().count()).max().unwrap_or(0)
}

/// About how wide `text` is in a bold sans-serif, in font sizes.
fn ems(text: &str) -> f32 {
    let width = |character| match character {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | '\'' | '!' | ':' => 0.28,
        'f' | 'r' | 't' | '-' => 0.35,
        'm' | 'w' | 'M' | 'W' => 0.86,
        'A'..='Z' => 0.7,
        '\u{1100}'.. => 1.0,
        _ => 0.57,
    };
    text.chars().map(width).sum()
}
