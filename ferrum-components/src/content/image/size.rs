//! An image's size, said once in CSS and again in the attributes that Outlook reads.

use ferrum_core::__private::check::AttributeRole;
use ferrum_core::__private::css::Inlined;
use ferrum_core::__private::generated::Make;
use ferrum_core::__private::layout::{Drafting, Surroundings};
use ferrum_core::Declaration;

use crate::dsl::*;

/// An image that is wider than this may have to shrink on a phone.
const WIDEST_THAT_STAYS: f32 = 240.0;

/// A size that Ferrum can work with. Any other, such as a `calc()`, stays as the author wrote it.
pub(super) fn is_size(declaration: &Declaration) -> bool {
    [Property::WIDTH, Property::MAX_WIDTH, Property::HEIGHT].contains(declaration.property())
        && matches!(declaration.value(), Value::Length(_))
}

/// The sizes from the props and the `style`.
#[derive(Clone)]
pub(super) struct Wanted {
    pub(super) style: Style,
    pub(super) height: Option<u32>,
    /// The `width` prop, if it is in pixels.
    pub(super) pixels: Option<f32>,
    pub(super) is_aligned: bool,
}

/// The attributes, and the CSS that agrees with them.
struct Drawn {
    width: Option<f32>,
    height: Option<f32>,
    style: Style,
}

impl Wanted {
    /// Among loose text, an image with an alignment of its own is meant as a block.
    pub(super) fn is_in_sentence(&self, cx: &Context) -> bool {
        cx.is_in_sentence() && (cx.is_inline() || !self.is_aligned)
    }

    /// If the image `may_change`, it is sized again once its stylesheets and its room are known.
    pub(super) fn sized(&self, mut img: Element, may_change: bool, cx: &Context) -> Element {
        let style = self.size(&mut img, cx);
        // As defaults they stay apart from the author's, for the fit and for the linter. The element's
        // own layer is quicker to write.
        let is_plain = |it: &Declaration| is_width(it) && matches!(it.value(), Value::Length(_));
        match may_change || !style.declarations().iter().all(is_plain) {
            true => img.set_default_style(style),
            false => img.set_style(style.merge(img.style().clone())),
        }
        if may_change {
            let (wanted, first) = (self.clone(), (cx.width(), img.style().clone()));
            img.set_fit(move |mut img, cx| {
                // What a transform has set stays, unless there is cause.
                let is_same = (cx.width(), img.style()) == (first.0, &first.1)
                    && img.sheet_style().is_empty();
                if !is_same {
                    let style = wanted.size(&mut img, cx);
                    img.set_default_style(style);
                }
                html! { {freed_under_queries(&mut img)} {img} }
            });
        }
        img
    }

    /// Sets the attributes, and returns the CSS.
    fn size(&self, img: &mut Element, cx: &Context) -> Style {
        let [sheet, own] = take(img, is_size);
        let sizes = Authored::in_layers(&[&sheet, &self.style, &own], cx);
        let Drawn { width, height, style } = self.drawn(&sizes, &Authored::of(img, cx), cx);
        let whole = |pixels: f32| pixels.round() as u32;
        ["width", "height"].into_iter().for_each(|name| img.remove_attr(name));
        Make::push_attribute(img, "width", AttributeRole::Width, width.map(whole));
        Make::push_attribute(img, "height", AttributeRole::Plain, height.map(whole));
        style
    }

    fn drawn(&self, sizes: &Authored, rest: &Authored, cx: &Context) -> Drawn {
        let inset = match rest.keyword(&Property::BOX_SIZING) {
            Some("border-box") => 0.0,
            _ => horizontal(rest.borders()) + horizontal(rest.padding()),
        } + horizontal(rest.margins());
        let (width, cap) = (sizes.length(&Property::WIDTH), sizes.length(&Property::MAX_WIDTH));
        let cap = cap.filter(|it| *it != Length::percent(100.0));
        let (css_height, hint) = (sizes.fixed(&Property::HEIGHT), self.height.map(|it| it as f32));
        let height = css_height.or(hint);
        let mut style = Style::new();
        limit(&mut style, Property::MAX_WIDTH, cap.filter(|it| it.unit() == Unit::Percent), inset);

        // With no width, the file's own proportions give one.
        let by_height = height.or(rest.fixed(&Property::MAX_HEIGHT));
        let is_natural = by_height.is_some() || self.is_in_sentence(cx);
        if width == Some(Length::AUTO) || width.is_none() && is_natural {
            let style = cap.into_iter().fold(style, Style::max_width).width(Length::AUTO);
            let style = height
                .into_iter()
                .fold(style, |it, height| it.height(height).set("object-fit", "contain"));
            // Outlook cannot be told to keep a size within the email, so there it is as large as text.
            let beside_text =
                (by_height.is_none() && self.is_in_sentence(cx)).then(|| cx.font_size() * 1.25);
            let in_outlook = self.pixels.map(|it| it.min(cx.width() as f32)).or(beside_text);
            return Drawn { width: in_outlook, height: by_height, style };
        }

        // Outlook ignores `max-width`, so the width itself has to fit.
        let room = (cx.width() as f32 - inset).max(1.0);
        let width = width.or(cap).unwrap_or(Length::percent(100.0));
        let asked = width.to_px(cx.width() as f32, rest.em()).unwrap_or(room).max(0.0);
        let drawn = asked.min(room).min(sizes.pixels(&Property::MAX_WIDTH).unwrap_or(room)).round();
        style = style.width(drawn);
        if width.unit() == Unit::Percent {
            let share = Length::percent(width.value().clamp(0.0, 100.0));
            limit(&mut style, Property::MAX_WIDTH, Some(share), inset);
            if sizes.fixed(&Property::MAX_WIDTH).is_none() {
                limit(&mut style, Property::MIN_WIDTH, Some(share), inset);
                // Thunderbird overrides `max-width`. Outlook ignores `calc()`, and keeps the pixels.
                let inset = if share.value() < 100.0 { 0.0 } else { inset };
                style.extend(Declaration::parse(
                    Property::WIDTH,
                    &format!("calc({share} - {inset}px)"),
                ));
            }
            return Drawn {
                width: Some(drawn),
                height: css_height,
                style: css_height.into_iter().fold(style, Style::height),
            };
        }
        let height = height
            .map(|height| if asked > 0.0 { (height * drawn / asked).round() } else { height });
        style = match height.filter(|_| css_height.is_some()) {
            Some(height) if drawn > WIDEST_THAT_STAYS => {
                style.set("aspect-ratio", &format!("{drawn}/{height}"))
            }
            Some(height) => style.height(height),
            None => style,
        };
        Drawn { width: Some(drawn), height, style }
    }
}

/// Bounds the width at a share of the box, which is the whole by default. A border or padding would
/// stick out of the whole, so that gets a `calc()`, after a plain value for a client without one.
fn limit(style: &mut Style, property: Property, share: Option<Length>, inset: f32) {
    let whole = Length::percent(100.0);
    let (share, is_cap) = (share.unwrap_or(whole), property == Property::MAX_WIDTH);
    let plain = Declaration::new(property.clone(), Value::Length(share));
    if share != whole || inset == 0.0 {
        // The preset has the usual cap.
        if share != whole || !is_cap {
            *style = std::mem::take(style).with(plain);
        }
        return;
    }
    if is_cap {
        *style = std::mem::take(style).with(plain);
    }
    style.extend(Declaration::parse(property, &format!("calc(100% - {inset}px)")));
}

/// A size under a media query has to get past the least width of a fluid image.
fn freed_under_queries(img: &mut Element) -> Node {
    let media = img.media_styles().to_vec();
    let is_fluid = img.default_style().get(&Property::MIN_WIDTH).is_some();
    let sizing = media.iter().filter(|it| is_fluid && it.style.declarations().iter().any(is_size));
    let freed = |style: &Style| {
        let has = |property| style.get(&property).is_some();
        let natural = (!has(Property::WIDTH) && has(Property::HEIGHT)).then_some(Length::AUTO);
        let cap = (!has(Property::MAX_WIDTH)).then_some(Length::percent(100.0));
        let style = natural.into_iter().fold(style!("min-width: 0"), Style::width);
        cap.into_iter().fold(style, Style::max_width).declarations().to_vec()
    };
    rules_under(img, &sizing.map(|it| (&*it.query, freed(&it.style))).collect::<Vec<_>>())
}
