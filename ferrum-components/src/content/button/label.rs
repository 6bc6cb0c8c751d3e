//! Keeps a solid button looking like one in Thunderbird's dark theme.

use ferrum_core::__private::layout::{Drafting, Recoloring};
use ferrum_core::{Declaration, Mixin};

use super::ButtonVariant;
use super::finish::{Finish, OUTLINE_WIDTH};
use super::outlook::Struts;
use crate::dsl::*;

static ON_BRAND: Preset = Preset::new(|cx| Style::new().color(cx.theme().color(Role::OnBrand)));

/// The finished link, with `struts` around its label if Outlook is to see it.
pub(super) fn dressed(
    mut link: Element,
    look: Finish,
    struts: Option<&Struts>,
    cx: &Context,
) -> Node {
    let color = spare_fill(&mut link, look, cx);
    // A rule such as `:hover` may recolour the link. For the label to follow it, the colour goes
    // outside the link.
    let outer = color.filter(|_| link.attr("class").is_some());
    let is_for_outlook = color == outer;
    let raise = struts.map(|it| it.raise.clone()).unwrap_or_default();
    let label = Node::fragment(link.children());
    let label = match struts {
        None if is_for_outlook => label,
        _ => html! {
            {struts.map(|it| &it.before)}
            <span style={raise} {..color.map(|it| colored(it, cx))} {..is_for_outlook.then_some(Wrapper::OutlookOnly)}>{label}</span>
            {struts.map(|it| &it.after)}
        },
    };
    let link = link.copy_with_children(label);
    match outer {
        // In a `<span>`, a button that stands alone would be spaced as one in a line.
        Some(color) if !cx.is_inline() => html! { <div {..colored(color, cx)}>{link}</div> },
        Some(color) => html! { <span {..colored(color, cx)}>{link}</span> },
        None => link.into(),
    }
}

/// The usual colour is a preset, which costs no allocation.
fn colored(color: Color, cx: &Context) -> impl Mixin {
    let is_usual = color == cx.theme().color(Role::OnBrand);
    move |span: &mut Element| match is_usual {
        true => ON_BRAND.apply_to(span),
        false => span.add_style(Style::new().color(color)),
    }
}

/// Returns the label's colour if it had to leave the link, for the fill to stay.
fn spare_fill(link: &mut Element, look: Finish, cx: &Context) -> Option<Color> {
    if look.variant != ButtonVariant::Solid {
        return None;
    }
    let (fill, color) = look.filled(link, cx);
    if !Recoloring::drops_fill(fill, Some(color)) {
        if Recoloring::hides(fill) && !cx.is_in_vml() {
            // A ring in the colour that it stood on is unseen until that turns dark.
            let ring = format!("0 0 0 1px {}", cx.background().light());
            add_defaults(link, Style::new().set("box-shadow", &ring));
        }
        return None;
    }
    if Recoloring::drops_fill(fill, None) || Recoloring::drops_text(color) {
        // No markup saves a pale fill, or a dark label apart from its fill. An edge takes its place.
        let edge = format!("inset 0 0 0 {OUTLINE_WIDTH}px {}", fill.light());
        add_defaults(link, Style::new().set("box-shadow", &edge));
        return None;
    }
    let is_important = |it: &Declaration| it.is_important() && *it.property() == Property::COLOR;
    let insists = [link.style(), link.sheet_style()]
        .iter()
        .any(|it| it.declarations().iter().any(is_important));
    link.add_style(if insists {
        style!("color: inherit !important")
    } else {
        style!("color: inherit")
    });
    Some(color)
}
