//! An element's box, and what a place in the email gets from those around it.

use ferrum_core::__private::css::MediaStyle;
use ferrum_core::{Align, Color, Length, Location, Style, Unit, VerticalAlign};

use super::css::{Css, pixels};
use super::dom::El;
use super::text::{Line, TextStyle, is_text_property, legacy_align};

#[derive(Clone)]
pub(super) struct Scope {
    /// How the author's file draws text here.
    pub(super) text: TextStyle,
    /// How Ferrum would, if nothing were said.
    pub(super) given: TextStyle,
    pub(super) background: Color,
    /// The width that there is, in pixels.
    pub(super) room: f32,
    /// Where `align` or `<center>` puts a block that is narrower than that.
    pub(super) side: Option<Align>,
    /// Nothing has limited the width yet.
    pub(super) is_on_page: bool,
    /// An image lies over the background.
    pub(super) has_image: bool,
    pub(super) has_quirks: bool,
    /// The nearest element.
    pub(super) at: Location,
}

/// What an element declares. Each field is taken out of `rest`.
#[derive(Clone)]
pub(super) struct Look {
    /// Inside the element.
    pub(super) scope: Scope,
    pub(super) margin: [f32; 4],
    pub(super) padding: [f32; 4],
    pub(super) border: [f32; 4],
    /// With its padding and its border. It is absent if the element fills its room.
    pub(super) width: Option<Length>,
    /// It said how wide it is, even if that is all of its room.
    pub(super) is_sized: bool,
    /// The width holds on a narrow screen too.
    pub(super) is_rigid: bool,
    pub(super) height: Option<f32>,
    pub(super) side: Option<Align>,
    pub(super) background: Option<Color>,
    pub(super) image: Option<String>,
    pub(super) valign: Option<VerticalAlign>,
    pub(super) display: Option<String>,
    pub(super) media: Vec<MediaStyle>,
    pub(super) rest: Css,
}

/// Its margins above and below in ems, and what it has at its start in pixels.
fn usual_margins(element: &El) -> (f32, f32) {
    match element.tag.as_str() {
        "p" | "h3" | "pre" | "dl" | "ul" | "ol" => (1.0, 0.0),
        "blockquote" | "figure" => (1.0, 40.0),
        "h1" => (0.67, 0.0),
        "h2" => (0.83, 0.0),
        "h4" => (1.33, 0.0),
        "h5" => (1.67, 0.0),
        "h6" => (2.33, 0.0),
        "hr" => (0.5, 0.0),
        _ => (0.0, 0.0),
    }
}

impl Scope {
    /// Inside `element`, but with the same room and background.
    pub(super) fn inside(&self, element: &El, css: &Css) -> Self {
        let mut outer = self.text.clone();
        if element.is(&["table"]) && (self.side.is_some() || self.has_quirks) {
            outer.align = outer.start();
            if self.has_quirks {
                (outer.size, outer.line) = (16.0, Line::Multiple(1.15));
                outer = outer.with_weight(400);
            }
        }
        let side = match css.get("text-align") {
            None if element.is(&["table"]) => None,
            None => legacy_align(element).or(self.side),
            Some(_) => None,
        };
        Self { text: outer.inside(element, css), side, at: element.at.clone(), ..self.clone() }
    }

    /// Inside a component that has been told all of the text's style.
    pub(super) fn settled(&self) -> Self {
        Self { given: self.text.clone(), ..self.clone() }
    }

    /// The colour of text, unless Ferrum would come to the same. It moves one that is hard to read.
    pub(super) fn color_beyond(&self, given: Color) -> Option<Color> {
        let color = self.text.color;
        Some(color).filter(|_| {
            self.text.has_plain_color()
                && (color != given || color.legible_on(self.background) != color)
        })
    }

    pub(super) fn align_beyond(&self, own: Align) -> Option<Align> {
        Some(own).filter(|own| *own != self.given.align)
    }
}

impl Look {
    pub(super) fn of(element: &El, outer: &Scope) -> Self {
        let mut css = element.legacy.followed_by(&element.css);
        let mut scope = outer.inside(element, &css);
        let (em, (down, across)) = (scope.text.size, usual_margins(element));
        let in_pixels = |sides: [Length; 4]| sides.map(|it| pixels(it, outer.room, em));
        let across = if element.is(&["body"]) { 8.0 } else { across };
        let down = if element.is(&["body"]) { across } else { down * em };
        let margins = css.take_sides("margin", [down, across, down, across].map(Length::px));
        let indent = if element.is(&["ul", "ol"]) { 40.0 } else { 0.0 };
        let padding = in_pixels(css.take_sides("padding", [0.0, 0.0, 0.0, indent].map(Length::px)))
            .map(|it| it.max(0.0));
        let (border, is_table) = (css.border_widths(), element.is(&["table"]));
        let is_whole =
            css.keyword("box-sizing") == Some("border-box") || is_table || element.is(&["img"]);
        let extra = |sides: [usize; 2]| {
            if is_whole { 0.0 } else { sides.iter().map(|it| padding[*it] + border[*it]).sum() }
        };
        let [width, most] = ["width", "max-width"]
            .map(|it| css.take_length(it, em).filter(|it| *it != Length::AUTO));
        let is_fixed = |it: &Length| it.unit() == Unit::Px;
        let fixed = [width, most]
            .into_iter()
            .flatten()
            .filter(is_fixed)
            .map(Length::value)
            .reduce(f32::min);
        let own = match fixed {
            Some(pixels) => Some(Length::px(pixels + extra([1, 3]))),
            None => width.or(most),
        };
        let room = own.map_or(outer.room, |it| pixels(it, outer.room, em));
        let own = own.filter(|it| {
            it.value() >= 1.0 && (room < outer.room - 0.5 || is_fixed(it) && outer.is_on_page)
        });
        let height =
            css.take_length("height", em).filter(is_fixed).map(|it| it.value() + extra([0, 2]));
        let (background, image) = css.take_background();
        let margin =
            if element.is(&["td", "th", "tr", "tbody"]) { [0.0; 4] } else { in_pixels(margins) };
        scope.is_on_page &= own.is_none();
        let outside = if own.is_some() { 0.0 } else { margin[1] + margin[3] };
        // On the page there is room for a sheet of any width.
        let room = if outer.is_on_page && own.is_some() { room } else { room.min(outer.room) };
        scope.room = (room - outside - padding[1] - padding[3] - border[1] - border[3]).max(1.0);
        scope.has_image = image.is_some() || scope.has_image && background.is_none();
        scope.background = background.map_or(scope.background, |it| it.over(scope.background));
        let side = match [margins[3], margins[1]].map(|it| it == Length::AUTO) {
            [true, true] => Some(Align::Center),
            [true, false] => Some(Align::Right),
            _ if is_table
                && element.attr("align").is_some_and(|it| it.eq_ignore_ascii_case("center")) =>
            {
                Some(Align::Center)
            }
            _ => outer.side,
        };
        let valign = css.take_keyword("vertical-align").and_then(|word| {
            [VerticalAlign::Top, VerticalAlign::Middle, VerticalAlign::Bottom]
                .into_iter()
                .find(|it| it.as_str() == word)
        });
        let media = element.media.iter().filter(|it| !it.style.is_empty()).cloned().collect();
        css.remove(|name, value| {
            is_text_property(name) || name == "min-width" && value.to_string() == "100%"
        });
        let mut look = Self {
            scope,
            margin,
            padding,
            border,
            width: own,
            is_sized: width.or(most).is_some(),
            is_rigid: width.is_some_and(|it| is_fixed(&it)) && most.is_none(),
            height: height.filter(|it| *it > 0.0),
            side,
            background,
            image,
            valign,
            display: css.take_keyword("display"),
            media,
            rest: css.without_resets(),
        };
        if look.image.is_none()
            && look
                .rest
                .all()
                .iter()
                .all(|it| !["background", "background-image"].contains(&it.property().as_str()))
        {
            look.rest
                .remove(|name, _| name.starts_with("background-") && name != "background-color");
        }
        look
    }

    pub(super) fn is_hidden(&self) -> bool {
        self.display.as_deref() == Some("none")
    }

    /// Takes these properties out of the rules for other screens, and returns whether any had one.
    pub(super) fn take_media(&mut self, is_wanted: impl Fn(&str, &str) -> bool) -> bool {
        let mut was_found = false;
        for media in &mut self.media {
            let all = media.style.declarations().iter().cloned();
            let (wanted, rest): (Style, Style) =
                all.partition(|it| is_wanted(it.property().as_str(), &it.value().to_string()));
            was_found |= !wanted.is_empty();
            media.style = rest;
        }
        self.media.retain(|it| !it.style.is_empty());
        was_found
    }

    /// Drops the rules that fit it to a phone, which a component does by itself. Returns whether it had any.
    pub(super) fn take_fluidity(&mut self) -> bool {
        self.take_media(|name, value| {
            ["width", "max-width", "min-width", "float", "box-sizing", "table-layout"]
                .contains(&name)
                || name == "display" && value != "none"
                || name == "height" && value == "auto"
        })
    }

    pub(super) fn varies(&self, prefix: &str) -> bool {
        self.media
            .iter()
            .flat_map(|it| it.style.declarations())
            .any(|it| it.property().as_str().starts_with(prefix))
    }

    /// Whether it draws anything of its own, or may on another screen.
    pub(super) fn draws(&self) -> bool {
        self.background.is_some()
            || self.image.is_some()
            || !self.rest.all().is_empty()
            || !self.media.is_empty()
    }

    /// The `auto` margins that put it at its side, if it has a width.
    pub(super) fn side_margins(&self) -> Style {
        side_margins(self.side.filter(|_| self.width.is_some()))
    }

    /// What it draws, as a style.
    pub(super) fn paint(&self) -> Style {
        let style = self.background.into_iter().fold(Style::new(), Style::background_color);
        self.image
            .iter()
            .fold(style, |it, url| it.background_image(url.as_str()))
            .merge(self.rest.to_style())
    }
}

pub(super) fn side_margins(side: Option<Align>) -> Style {
    match side {
        Some(Align::Center) => Style::new().margin_left(Length::AUTO).margin_right(Length::AUTO),
        Some(Align::Right) => Style::new().margin_left(Length::AUTO),
        _ => Style::new(),
    }
}
