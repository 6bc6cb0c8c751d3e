//! Outlook ignores the padding and the round corners of a link.

use std::borrow::Cow;
use std::sync::LazyLock;

use super::ButtonVariant;
use super::finish::{Finish, LINE_HEIGHT, OUTLINE_WIDTH, PADDING_ACROSS, PADDING_DOWN};
use super::shape::{Shape, measured};
use crate::dsl::*;

/// Word stretches a character to five times its width at most.
const MAX_STRETCH: f32 = 5.0;

/// Padding made of characters inside the link, so that it is clickable.
#[derive(Clone)]
pub(super) struct Struts {
    pub(super) before: Node,
    /// For the label.
    pub(super) raise: Style,
    pub(super) after: Node,
}

static USUAL: LazyLock<Struts> =
    LazyLock::new(|| Struts::new([PADDING_DOWN, PADDING_ACROSS, PADDING_DOWN, PADDING_ACROSS]));

impl Struts {
    /// Stretched em spaces pad the sides. The first is raised by both paddings, which makes the line
    /// that much taller, and the label is raised by the lower one. All are in font sizes.
    fn new([above, end, below, start]: [f32; 4]) -> Self {
        let percent = |multiple: f32| Length::percent((multiple * 100.0).round());
        let stretched = |width: f32| {
            let count = (width / MAX_STRETCH).ceil().clamp(1.0, 20.0);
            let stretch = Style::new().set("mso-font-width", &percent(width / count).to_string());
            (stretch, "\u{2003}".repeat(count as usize))
        };
        let (stretch, spaces) = stretched(start);
        let before =
            html! { <i hidden style={stretch.mso_text_raise(percent(above + below))}>{spaces}</i> };
        // Word drops a space at the end of a line unless something follows it.
        let (stretch, spaces) = stretched(end);
        let after = html! { <i hidden style={stretch}>{spaces} "\u{200b}"</i> };
        Self {
            before: Node::conditional(Condition::OUTLOOK, before),
            raise: Style::new().mso_text_raise(percent(below)),
            after: Node::conditional(Condition::OUTLOOK, after),
        }
    }
}

pub(super) fn struts(shape: &Shape, cx: &Context) -> Cow<'static, Struts> {
    if shape.is_usual {
        return Cow::Borrowed(&USUAL);
    }
    let mut padding = shape.padding.map(|pixels| pixels / shape.font_size);
    if cx.direction() == Direction::Rtl {
        padding.swap(1, 3);
    }
    Cow::Owned(Struts::new(padding))
}

/// A VML shape cannot fit itself to its label, so its size is a generous estimate.
pub(super) fn vml(href: &Url, label: &Node, look: Finish, shape: &Shape, cx: &Context) -> Node {
    let (&Shape { font_size, padding: [above, right, below, left], .. }, (color, label_color)) =
        (shape, look.colors(cx));
    let ems = measured(&Watch::text_of(label), |text| {
        text.chars().map(|c| if c < '\u{1100}' { 0.62 } else { 1.05 }).sum()
    });
    let (label_width, room) = (ems * font_size, cx.width() as f32);
    let width = shape.width.unwrap_or((label_width + left + right).ceil().min(room));
    let lines = (label_width / (width - (left + right) / 2.0).max(font_size)).ceil().max(1.0);
    let height = (lines * font_size * LINE_HEIGHT + above + below).ceil();
    let roundness = (shape.radius / height * 100.0).round().min(50.0);
    let is_solid = look.variant == ButtonVariant::Solid;
    let text = style!("font-weight: 600")
        .font_family(cx.font())
        .font_size(font_size)
        .color(label_color.light());
    html! {
        <v:roundrect xmlns:w="urn:schemas-microsoft-com:office:word" href={href} arcsize={format!("{roundness}%")}
            fillcolor={if is_solid { color.over(cx.background()) } else { cx.background() }} strokecolor={color}
            strokeweight={(!is_solid).then(|| format!("{OUTLINE_WIDTH}px"))}
            style={style!("v-text-anchor: middle").width(width).height(height)}>
            <w:anchorlock />
            <center style={text}>{label}</center>
        </v:roundrect>
    }
}
