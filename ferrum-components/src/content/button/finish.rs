use ferrum_core::__private::layout::Surroundings;
use ferrum_core::Mixin;

use super::ButtonVariant::{self, Outline, Solid};
use crate::dsl::*;

/// Padding, as multiples of the font size.
pub(super) const PADDING_DOWN: f32 = 0.75;
pub(super) const PADDING_ACROSS: f32 = 1.5;
pub(super) const LINE_HEIGHT: f32 = 1.25;
pub(super) const OUTLINE_WIDTH: f32 = 2.0;

/// The padding above and beside a label of this size, in pixels.
pub(super) fn usual_padding(font_size: f32, cx: &Context) -> [f32; 2] {
    let chosen = cx
        .theme()
        .button_padding()
        .map(|sides| sides.map(|it| it as f32 / cx.theme().font_size() as f32));
    chosen.unwrap_or([PADDING_DOWN, PADDING_ACROSS]).map(|ems| (font_size * ems).round())
}

/// By variant, then size.
static PRESETS: [[Preset; 3]; 2] = [
    [
        Preset::new(|cx| Finish::themed(Solid, Size::Small).style(cx)),
        Preset::new(|cx| Finish::themed(Solid, Size::Medium).style(cx)),
        Preset::new(|cx| Finish::themed(Solid, Size::Large).style(cx)),
    ],
    [
        Preset::new(|cx| Finish::themed(Outline, Size::Small).style(cx)),
        Preset::new(|cx| Finish::themed(Outline, Size::Medium).style(cx)),
        Preset::new(|cx| Finish::themed(Outline, Size::Large).style(cx)),
    ],
];

/// A button's colours and usual size.
#[derive(Clone, Copy)]
pub(super) struct Finish {
    pub(super) variant: ButtonVariant,
    size: Size,
    color: Option<Color>,
    label_color: Option<Color>,
}

impl Finish {
    pub(super) fn new(
        variant: ButtonVariant,
        size: Size,
        color: Option<Color>,
        styling: &Styling,
    ) -> Self {
        Self {
            variant,
            size,
            color: own_background(styling).filter(|_| variant == Solid).or(color),
            label_color: styling.style().get(&Property::COLOR).and_then(Value::color),
        }
    }

    fn themed(variant: ButtonVariant, size: Size) -> Self {
        Self { variant, size, color: None, label_color: None }
    }

    /// With what a stylesheet has given it too, which Outlook's markup has to repeat.
    pub(super) fn restyled(self, authored: &Authored) -> Self {
        Self {
            color: authored.background().filter(|_| self.variant == Solid).or(self.color),
            label_color: authored.get(&Property::COLOR).and_then(Value::color),
            ..self
        }
    }

    pub(super) fn font_size(&self, cx: &Context) -> f32 {
        self.size.pixels(cx)
    }

    /// The colour of the fill or the outline, and that of the label.
    pub(super) fn colors(&self, cx: &Context) -> (Color, Color) {
        let (theme, background) = (cx.theme(), cx.background());
        let (brand, on_brand) = (theme.color(Role::Brand), theme.color(Role::OnBrand));
        // On a band of the brand's own colour, the button takes the text's.
        let is_lost = |mode: fn(Color) -> Color| {
            mode(background) != mode(theme.color(Role::Surface))
                && mode(brand).contrast(mode(background)) < 1.5
        };
        let (color, label) = match (self.variant, self.color) {
            // A stylesheet has filled it, and its fill will win over the one given here.
            (Solid, _) if cx.is_painted() => (
                brand,
                per_mode(|mode| match mode(background) == mode(brand) {
                    true => mode(on_brand),
                    false => Color::WHITE.legible_on(mode(background)),
                }),
            ),
            (Solid, Some(color)) => (color, Color::WHITE.legible_on(color.over(background))),
            (Solid, None) => (
                per_mode(|mode| mode(if is_lost(mode) { cx.color() } else { brand })),
                per_mode(|mode| {
                    mode(if is_lost(mode) { background.legible_on(cx.color()) } else { on_brand })
                }),
            ),
            (Outline, Some(color)) => (color, color),
            (Outline, None) => (role_color(cx, Role::Link), role_color(cx, Role::Link)),
        };
        (color, self.label_color.unwrap_or(label))
    }

    /// The fill and the label's colour of a solid `link`, with what a stylesheet does in dark mode.
    pub(super) fn filled(&self, link: &Element, cx: &Context) -> (Color, Color) {
        let (fill, label) = self.colors(cx);
        match Authored::in_dark(link, cx).background() {
            Some(dark) if self.label_color.is_none() => {
                (fill.with_dark(dark), label.with_dark(label.legible_on(dark)))
            }
            _ => (fill, label),
        }
    }

    fn style(&self, cx: &Context) -> Style {
        let (color, label) = self.colors(cx);
        let [down, across] = usual_padding(self.font_size(cx), cx);
        let style = style!(
            "display: inline-block; max-width: 100%; box-sizing: border-box; font-weight: 600;
             text-align: center; text-decoration: none; mso-padding-alt: 0"
        );
        let style = style
            .font_size(self.font_size(cx))
            .line_height(LINE_HEIGHT)
            .color(label)
            .border_radius(cx.theme().button_radius());
        // Buttons in a line would touch when it wraps.
        let style = if cx.is_inline() {
            // The margin has to fit in the line too.
            style
                .merge(style!("max-width: 100%; max-width: calc(100% - 4px)"))
                .margin((4, 0))
                .margin_end(4)
        } else {
            style
        };
        match self.variant {
            Solid => style.padding((down, across)).background_color(color),
            Outline => style
                .padding(((down - OUTLINE_WIDTH).max(0.0), (across - OUTLINE_WIDTH).max(0.0)))
                .border(Border::solid(OUTLINE_WIDTH, color)),
        }
    }

    /// Gives the link its defaults. A preset sees the fill that wins, and fits the label to it.
    pub(super) fn mixin(&self, cx: &Context) -> impl Mixin {
        move |link: &mut Element| match (self.variant, self.color) {
            (Outline, Some(_)) => link.set_default_style(self.style(cx)),
            (_, fill) => {
                PRESETS[self.variant as usize][self.size as usize].apply_to(link);
                if let Some(fill) = fill {
                    link.set_default_style(Style::new().background_color(fill));
                }
            }
        }
    }
}
