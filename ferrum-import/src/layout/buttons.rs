//! A link in a box that shrinks around it.

use ferrum_components::ButtonVariant;
use ferrum_core::{Color, Length, Role as ColorRole, Style, Unit};

use super::Lowering;
use super::blocks::{holds_block, shows};
use super::css::{Css, number, sides};
use super::dom::{Content, El, holds};
use super::flow::{Flow, padded, with_margins};
use super::look::{Look, Scope};
use super::text::Line;
use crate::markup::Role;
use crate::plan::{Call, Kind, Name, Value};

/// All that the elements of a button draw, as if they were one.
struct Face {
    fill: Option<Color>,
    padding: [f32; 4],
    /// What is outside the fill.
    around: [f32; 4],
    width: Option<Length>,
    rest: Css,
}

impl Face {
    fn of(looks: &[Look], line: f32) -> Self {
        let fill = looks.iter().rev().find_map(|it| it.background);
        let first = looks.iter().position(|it| it.background.is_some() || it.border != [0.0; 4]);
        let width = looks
            .iter()
            .find_map(|it| it.width)
            .filter(|it| it.unit() == Unit::Px || looks[0].width.is_some());
        let mut face =
            Self { fill, padding: [0.0; 4], around: [0.0; 4], width, rest: Css::default() };
        for (index, look) in looks.iter().enumerate() {
            let (mut rest, mut padding) = (look.rest.clone(), look.padding);
            // A border in the fill's colour is padding.
            let is_unseen = |it: &ferrum_core::Declaration| {
                fill.is_some_and(|fill| it.value().to_string().contains(&fill.to_string()))
            };
            let mut borders = rest.all().iter().filter(|it| {
                it.property().as_str().starts_with("border")
                    && !it.property().as_str().ends_with("radius")
            });
            if borders.all(is_unseen) {
                rest.remove(|name, _| name.starts_with("border") && !name.ends_with("radius"));
                padding = std::array::from_fn(|side| padding[side] + look.border[side]);
            }
            let sum = if index < first.unwrap_or(looks.len() - 1) {
                &mut face.around
            } else {
                &mut face.padding
            };
            *sum = std::array::from_fn(|side| sum[side] + padding[side]);
            face.rest = face.rest.followed_by(&rest);
        }
        let height = looks.iter().filter_map(|it| it.height).fold(0.0, f32::max);
        let spare = (height - line - face.padding[0] - face.padding[2]).max(0.0) / 2.0;
        (face.padding[0], face.padding[2]) = (face.padding[0] + spare, face.padding[2] + spare);
        face
    }
}

impl Lowering<'_> {
    /// Gives nothing unless `element` is a button.
    #[inline(never)]
    pub(super) fn button(&mut self, element: &El, outer: &Scope) -> Option<Vec<Flow>> {
        const MOST_WRAPPERS: usize = 10;
        let is_marked = matches!(element.role, Some(Role::Button { .. }));
        if !is_marked && (element.role.is_some() || !element.is(&["table", "a"])) {
            return None;
        }
        let mut chain: Vec<_> = element.chain().take(MOST_WRAPPERS).collect();
        chain
            .truncate(chain.iter().position(|it| it.is(&["a"]) || is_marked && it.is(&["p"]))? + 1);
        let (label, mut looks) = (*chain.last()?, Vec::<Look>::new());
        for element in &chain {
            looks.push(Look::of(element, looks.last().map_or(outer, |it| &it.scope)));
        }
        let scope = looks.last()?.scope.clone();
        let face = Face::of(&looks, scope.text.line_height());
        let fills = looks[0].is_sized && looks[0].width.is_none()
            || element.is(&["a"])
                && looks[0].display.as_deref() == Some("block")
                && face.width.is_none();
        let is_plain_label = !label.children.iter().any(holds_block)
            && label.children.iter().any(shows)
            && !holds(&label.children, &|it| matches!(it, Content::Element(it) if it.is(&["img"])));
        let is_drawn = (face.fill.is_some()
            || face.rest.border_widths().iter().all(|it| *it > 0.0))
            && face.padding[0] + face.padding[2] > 0.0;
        let is_narrow =
            element.is(&["a"]) || !fills && face.width.is_none_or(|it| it.value() <= 400.0);
        let is_hidden = looks.iter().any(|it| it.is_hidden() || it.image.is_some());
        let is_guessed = is_plain_label
            && is_drawn
            && is_narrow
            && label.words("href").is_some()
            && chain[1..].iter().all(|it| it.role.is_none());
        if is_hidden || !is_marked && !is_guessed {
            return None;
        }
        let side = match element.is(&["a"]) && looks[0].display.as_deref() != Some("block") {
            true => outer.text.align,
            false if element.attr("align").as_deref() == Some("right") => ferrum_core::Align::Right,
            false => looks[0].side.unwrap_or(outer.text.start()),
        };
        let align = outer.align_beyond(side).filter(|_| !fills).map(Value::Align);
        let children = self.line_items(&label.children, &scope.settled());
        let around = face.around;
        let mut call = match label.words("href") {
            Some(href) => {
                let call =
                    Call::new(Kind::Button, &element.at).with("href", Value::Words(href.clone()));
                let call =
                    call.with("align", align).with_flag("full_width", fills).holding(children);
                self.finished(
                    call.with_flag("vml", element.role == Some(Role::Button { is_vml: true })),
                    face,
                    &scope,
                    outer,
                )
            }
            // It leads nowhere, so it only looks like one.
            None => {
                let style = face
                    .fill
                    .into_iter()
                    .fold(Style::new().set("display", "inline-block"), Style::background_color);
                let style = style
                    .padding(sides(face.padding))
                    .color(scope.text.color)
                    .merge(scope.text.beyond(&outer.given));
                let span = Call::named(Name::Html("span".into()), &label.at)
                    .styled(style.merge(face.rest.to_style()));
                Call::new(Kind::Text, &element.at)
                    .with("align", align)
                    .holding(vec![span.holding(children).into()])
            }
        };
        for (element, look) in chain.iter().zip(&looks) {
            call = self.carrying(call, element, &look.media);
        }
        Some(with_margins(padded(vec![Flow::block(call)], around, false), looks[0].margin))
    }

    /// `call` with whatever sets it apart from the theme's button.
    fn finished(&mut self, mut call: Call, mut face: Face, scope: &Scope, outer: &Scope) -> Call {
        let (theme, size, label) = (self.theme.clone(), scope.text.size.max(1.0), scope.text.color);
        let mut given = outer.given.clone().with_weight(600);
        given.line = Line::Multiple(1.25);
        let mut text = scope.text.clone();
        text.take_line_if_near(&given);
        let mut style = text.beyond(&given);
        let usual_label = match face.fill {
            Some(fill) => {
                self.tally.buttons.add((fill, label), 1);
                let is_brand =
                    fill == theme.color(ColorRole::Brand) && fill.contrast(outer.background) >= 1.5;
                call.set("color", (!is_brand).then_some(Value::Color(fill)));
                if is_brand {
                    theme.color(ColorRole::OnBrand)
                } else {
                    Color::WHITE.legible_on(fill.over(outer.background))
                }
            }
            None => {
                call.set("variant", Value::Variant(ButtonVariant::Outline));
                call.set("color", Value::Color(label));
                style = if face.rest.get("border").is_none() {
                    style.set("border", "0")
                } else {
                    style
                };
                label
            }
        };
        if label != usual_label && text.has_plain_color() {
            style = style.color(label);
        }
        let [top, right, bottom, left] = face.padding.map(f32::round);
        if top == bottom && right == left {
            self.tally.button_paddings.add([top / size, right / size], 1);
        }
        let usual = theme
            .button_padding()
            .map(|it| it.map(|it| (it as f32 * size / theme.font_size() as f32).round()));
        if face.fill.is_none() || usual != Some([top, right]) || [top, right] != [bottom, left] {
            style = style.padding(sides(face.padding));
        }
        let radius = face.rest.take_keyword("border-radius").unwrap_or("0".into());
        let pixels = number(&radius).filter(|_| !radius.ends_with('%')).map(|it| it as u32);
        pixels.into_iter().for_each(|it| self.tally.button_radii.add(it, 1));
        if pixels.map(|it| it.min(100)) != Some(theme.button_radius()) {
            style = style.set("border-radius", &radius);
        }
        call.styled(face.width.into_iter().fold(style, Style::width).merge(face.rest.to_style()))
    }
}
