use crate::dsl::*;

/// What kind of news a [`Callout`] or a [`Badge`] brings. Each has a colour in the theme.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tone {
    /// Something to know.
    #[default]
    Info,
    /// Something that went well.
    Success,
    /// Something to look at.
    Warning,
    /// Something that went wrong.
    Danger,
}

impl Tone {
    pub(super) fn role(self) -> Role {
        match self {
            Self::Info => Role::Info,
            Self::Success => Role::Success,
            Self::Warning => Role::Warning,
            Self::Danger => Role::Danger,
        }
    }

    /// The tone's colour for text and lines, and a wash of it to go behind them.
    pub(super) fn colors(self, cx: &Context) -> (Color, Color) {
        let color = cx.theme().color(self.role());
        let wash = per_mode(|mode| paper(mode(cx.background())).mix(brightest(mode(color)), 0.12));
        (color.legible_on(wash), wash)
    }
}

/// What a wash is mixed into. A strong colour would drown the tone, so white takes its place.
fn paper(background: Color) -> Color {
    if Color::WHITE.contrast(background) >= 10.0 { background } else { Color::WHITE }
}

/// The same hue at full brightness. A colour that is dark enough for text makes a muddy wash.
fn brightest(color: Color) -> Color {
    let [red, green, blue, _] = color.to_rgba();
    let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
    if most - least < 32 {
        return color;
    }
    let raised = |channel: u8| (u16::from(channel) * 255 / u16::from(most)) as u8;
    Color::rgb(raised(red), raised(green), raised(blue))
}

/// A preset for each tone, in order, from a function of the context and the tone.
macro_rules! by_tone {
    ($style:path) => {
        [
            Preset::new(|cx| $style(cx, Tone::Info)),
            Preset::new(|cx| $style(cx, Tone::Success)),
            Preset::new(|cx| $style(cx, Tone::Warning)),
            Preset::new(|cx| $style(cx, Tone::Danger)),
        ]
    };
}
pub(super) use by_tone;
