//! Images, and the links around them.

use ferrum_core::{Align, Length, Style, Unit};

use super::Lowering;
use super::css::{number, pixels, sides};
use super::dom::El;
use super::flow::{Flow, with_margins};
use super::look::{Look, Scope};
use crate::plan::{Call, Kind, Value};

/// The image, and the link if `element` is one that holds nothing else.
fn parts(element: &El) -> Option<(&El, Option<&El>)> {
    let is_image =
        |it: &&El| it.is(&["img"]) && it.words("src").is_some() && it.words("usemap").is_none();
    match element.is(&["a"]) {
        true => element
            .only_child()
            .filter(is_image)
            .zip(element.words("href"))
            .map(|it| (it.0, Some(element))),
        false => Some(element).filter(is_image).map(|image| (image, None)),
    }
}

impl Lowering<'_> {
    /// For a line of text.
    pub(super) fn image(&mut self, element: &El, outer: &Scope) -> Option<(Call, Box<Look>)> {
        let (mut call, look) = self.bare_image(element, outer, true)?;
        let float = parts(element)?.0.attr("align").filter(|it| it == "left" || it == "right");
        let style = float.iter().fold(Style::new(), |it, side| it.set("float", side));
        let style = if look.is_hidden() { style.set("display", "none") } else { style };
        call.add_style(if look.margin == [0.0; 4] {
            style
        } else {
            style.margin(sides(look.margin))
        });
        Some((call, look))
    }

    #[inline(never)]
    pub(super) fn image_block(&mut self, element: &El, outer: &Scope) -> Option<Vec<Flow>> {
        let (mut call, look) = self.bare_image(element, outer, false)?;
        let (image, _) = parts(element)?;
        if look.is_hidden()
            || look.rest.get("float").is_some()
            || image.attr("align").is_some_and(|it| it == "right")
        {
            return Some(vec![Flow::other(vec![self.image(element, outer)?.0.into()])]);
        }
        let side = match look.display.as_deref() {
            Some("block") => look.side.unwrap_or(outer.text.start()),
            _ => outer.text.align,
        };
        let fills = call.get("width").is_none()
            && image.legacy.followed_by(&image.css).get("height").is_none();
        call.set(
            "align",
            outer.align_beyond(side).filter(|it| !fills && *it != Align::Justify).map(Value::Align),
        );
        Some(with_margins(vec![Flow::block(call)], look.margin))
    }

    fn bare_image(
        &mut self,
        element: &El,
        outer: &Scope,
        is_inline: bool,
    ) -> Option<(Call, Box<Look>)> {
        let (image, link) = parts(element)?;
        let mut look = Box::new(Look::of(image, outer));
        for (name, sides) in [("hspace", [1, 3]), ("vspace", [0, 2])] {
            let space = image.attr(name).and_then(|it| number(&it)).unwrap_or(0.0);
            sides.into_iter().for_each(|side| look.margin[side] += space);
        }
        look.take_media(|name, value| {
            (name, value) == ("height", "auto") || (name, value) == ("max-width", "100%")
        });
        let mut css = image.legacy.followed_by(&image.css);
        let [width, most] = ["width", "max-width"].map(|it| css.take_length(it, outer.text.size));
        let in_attribute =
            image.attr("width").filter(|it| !it.ends_with('%')).and_then(|it| number(&it));
        let most = most.filter(|it| *it != Length::AUTO && *it != Length::percent(100.0));
        let (width, mut style) = match (width, most, in_attribute) {
            (Some(Length::AUTO), _, Some(pixels)) => {
                (Some(Length::px(pixels)), Style::new().width(Length::AUTO))
            }
            (None, ..) | (Some(Length::AUTO), ..) => {
                (look.height.is_none().then_some(Length::AUTO), Style::new())
            }
            (Some(width), Some(most), _) if width == Length::percent(100.0) => {
                (Some(most), Style::new())
            }
            (Some(width), ..) if width == Length::percent(100.0) && !is_inline => {
                (None, Style::new())
            }
            (width, ..) => (width, Style::new()),
        };
        style = most.filter(|it| Some(*it) != width).into_iter().fold(style, Style::max_width);
        style = look.height.into_iter().fold(style, Style::height);
        style = if look.padding == [0.0; 4] { style } else { style.padding(sides(look.padding)) };
        let width = width.filter(|it| it.unit() != Unit::Px || pixels(*it, 0.0, 0.0) >= 1.0);
        let words =
            |element: &El, name| Value::Words(element.words(name).cloned().unwrap_or_default());
        let mut call = Call::new(Kind::Image, &image.at)
            .with("src", words(image, "src"))
            .with("alt", words(image, "alt"))
            .with("href", link.map(|link| words(link, "href")))
            .with("width", width.map(Value::Length))
            .styled(style.merge(look.paint()));
        call = self.carrying(call, image, &look.media);
        Some((link.into_iter().fold(call, |call, link| self.carrying(call, link, &[])), look))
    }
}
