//! Outlook ignores the padding and the round corners of a link.

use std::sync::LazyLock;

use super::ButtonVariant;
use super::look::{LINE_HEIGHT, Look, OUTLINE_WIDTH, PADDING_ACROSS, PADDING_DOWN};
use crate::dsl::*;

/// Word stretches a character to five times its width at most.
const MAX_STRETCH: f32 = 5.0;

/// Padding made of characters inside the link, so that it is clickable.
struct Struts {
    before: Node,
    raise: Style,
    after: Node,
}

static USUAL: LazyLock<Struts> = LazyLock::new(|| Struts::new(PADDING_DOWN, PADDING_ACROSS));

impl Struts {
    /// Stretched em spaces pad the sides. The first is raised by both paddings, which makes the line
    /// that much taller, and the label is raised by one, to the middle. Both are in font sizes.
    fn new(down: f32, across: f32) -> Self {
        let percent = |multiple: f32| Length::percent((multiple * 100.0).round());
        let count = (across / MAX_STRETCH).ceil().clamp(1.0, 20.0);
        let stretch = Style::new().set("mso-font-width", &percent(across / count).to_string());
        let spaces = "\u{2003}".repeat(count as usize);
        let before = html! { <i hidden style={stretch.clone().mso_text_raise(percent(2.0 * down))}>{&spaces}</i> };
        // Word drops a space at the end of a line unless something follows it.
        let after = html! { <i hidden style={stretch}>{spaces} "\u{200b}"</i> };
        Self {
            before: Node::conditional(Condition::OUTLOOK, before),
            raise: Style::new().mso_text_raise(percent(down)),
            after: Node::conditional(Condition::OUTLOOK, after),
        }
    }

    fn around(&self, label: Node) -> Node {
        html! {
            {self.before}
            <span style={&self.raise} {..Wrapper::OutlookOnly}>{label}</span>
            {self.after}
        }
    }
}

pub(super) fn padded(label: Node, look: &Look, cx: &Context) -> Node {
    if look.padding.is_none() {
        return USUAL.around(label);
    }
    let ((down, across), font_size) = (look.padding(cx), look.font_size(cx));
    Struts::new(down / font_size, across / font_size).around(label)
}

/// A shape cannot fit itself to its label, so its size is a generous estimate.
pub(super) fn shape(href: &Url, label: &Node, look: &Look, full_width: bool, cx: &Context) -> Node {
    let ((down, across), font_size, (color, label_color)) =
        (look.padding(cx), look.font_size(cx), look.colors(cx));
    let ems: f32 =
        label.text_content().chars().map(|c| if c < '\u{1100}' { 0.62 } else { 1.05 }).sum();
    let (label_width, room) = (ems * font_size, cx.width() as f32);
    let width = if full_width { room } else { (label_width + 2.0 * across).ceil().min(room) };
    let lines = (label_width / (width - across).max(font_size)).ceil().max(1.0);
    let height = (lines * font_size * LINE_HEIGHT + 2.0 * down).ceil();
    let roundness = (cx.theme().radius() as f32 * 100.0 / height).round().min(50.0);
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
