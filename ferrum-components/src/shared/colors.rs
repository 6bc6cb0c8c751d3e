//! The theme's colours, fitted to whatever background an author has put behind a component.

use crate::dsl::*;

/// One colour from a choice made for light mode, then for dark. `choose` is given the function that
/// picks that mode's form of a colour.
pub(crate) fn per_mode(choose: impl Fn(fn(Color) -> Color) -> Color) -> Color {
    choose(Color::light).light().with_dark(choose(Color::dark))
}

/// A role's colour for text, legible here.
pub(crate) fn role_color(cx: &Context, role: Role) -> Color {
    cx.theme().color(role).legible_on(cx.background())
}

pub(crate) fn subtle_color(cx: &Context) -> Color {
    behind_text(cx, shade(cx, Role::Subtle, 0.07), 0.14)
}

pub(crate) fn border_color(cx: &Context) -> Color {
    shade(cx, Role::Border, 0.16)
}

/// `shade` where the text can be read on it. On a middle tone a shade towards the text would make
/// that change from light to dark, so there it is `amount` of the way in the other direction.
pub(crate) fn behind_text(cx: &Context, shade: Color, amount: f32) -> Color {
    per_mode(|mode| {
        let (text, background) = (mode(cx.color()), mode(cx.background()));
        match text.contrast(mode(shade)) < 4.5 && text.contrast(background) >= 4.5 {
            false => mode(shade),
            true if text.contrast(Color::BLACK) > text.contrast(Color::WHITE) => {
                background.mix(Color::BLACK, amount)
            }
            true => background.mix(Color::WHITE, amount),
        }
    })
}

/// The role's colour on the theme's surface. On anything else, that much of the way to the text.
fn shade(cx: &Context, role: Role, amount: f32) -> Color {
    let (theme, background) = (cx.theme(), cx.background());
    per_mode(|mode| match mode(background) == mode(theme.color(Role::Surface)) {
        true => mode(theme.color(role)),
        false => mode(background.mix(cx.color(), amount)),
    })
}
