use super::SHORT_WORD;
use super::tone::by_tone;
use crate::dsl::*;

static TONED: [Preset; 4] = by_tone!(toned_style);
static NEUTRAL: Preset =
    Preset::new(|cx| badge_style(cx, cx.color(), behind_text(cx, border_color(cx), 0.25)));

fn toned_style(cx: &Context, tone: Tone) -> Style {
    let (color, wash) = tone.colors(cx);
    badge_style(cx, color, wash.mix(color, 0.04))
}

fn badge_style(cx: &Context, color: Color, background: Color) -> Style {
    let style = style!(
        "display: inline-block; max-width: 100%; box-sizing: border-box; padding: 2px 10px; font-weight: 600"
    );
    let style = style.font_size(cx.theme().font_size_at(-1)).border_radius(cx.theme().radius() * 2);
    style.background_color(background).color(color.legible_on(background))
}

/// A short label in a line of text. In the text part it is `[label]`.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let status = html! { <Text>"Invoice 1042 " <Badge tone={Tone::Success}>"Paid"</Badge></Text> };
/// ```
#[component]
pub fn Badge(
    /// Grey by default.
    tone: Option<Tone>,
    styling: Styling,
    children: Node,
) -> Node {
    // Outlook ignores the padding.
    let pad = || Node::conditional(Condition::OUTLOOK, "\u{a0}");
    let is_short = Watch::ask(&Watch::text_of(&children), |label| {
        label.split(' ').all(|word| word.chars().count() <= SHORT_WORD)
    });
    let whole_words =
        is_short.then_some(|it: &mut Element| add_defaults(it, style!("word-wrap: normal")));
    html! {
        <span {..tone.map_or(&NEUTRAL, |tone| &TONED[tone as usize])} {..whole_words} {..styling}>
            {Node::text_only("[")} {pad()} {children} {pad()} {Node::text_only("]")}
        </span>
    }
}
