use std::fmt;

use crate::{Context, Style};

/// A component's default style, as a function of its [`Context`].
///
/// It goes in the weakest layer, so a stylesheet or the element's own style overrides it. The theme
/// remembers each result, already written as CSS, which makes a preset much faster than a style
/// built for every element.
///
/// ```
/// use ferrum_core::{Element, Preset, Role, Style, Tag};
///
/// static ACCENT: Preset = Preset::new(|cx| Style::new().color(cx.theme().color(Role::Brand)));
///
/// let price = Element::new(Tag::STRONG).with(&ACCENT).with_child("£12");
/// ```
///
/// The function must depend on nothing but its argument. That context has the element's own
/// direction and background, the theme's whole width and an empty language, so that one result
/// serves many places.
pub struct Preset {
    style: fn(&Context) -> Style,
}

impl Preset {
    /// A preset, for a `static`.
    pub const fn new(style: fn(&Context) -> Style) -> Self {
        Self { style }
    }

    pub(crate) fn style_in(&self, cx: &Context) -> Style {
        (self.style)(cx)
    }
}

impl fmt::Debug for Preset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Preset").finish_non_exhaustive()
    }
}
