use std::sync::OnceLock;
use std::{fmt, ptr};

use super::cascade::{Backdrops, write_layers};
use super::computed::{Computed, background_of};
use super::{DarkColors, Look};
use crate::{Context, FontFamily, RenderError, Str, Style};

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
}

impl fmt::Debug for Preset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Preset").finish_non_exhaustive()
    }
}

/// What a preset comes to in one look.
#[derive(Clone)]
pub(super) struct Applied {
    preset: &'static Preset,
    look: Look,
    font: FontFamily,
    pub(super) style: Style,
    /// The style as CSS, if that needs no escaping in an attribute.
    pub(super) css: Option<Box<str>>,
    pub(super) dark: DarkColors,
    pub(super) computed: Computed,
}

impl Applied {
    #[cold]
    fn new(preset: &'static Preset, look: Look, cx: &Context) -> Result<Box<Self>, RenderError> {
        let width = cx.theme.width() as f32;
        let style = (preset.style)(&Context {
            look,
            width,
            lang: Str::default(),
            schemes: None,
            ..cx.clone()
        });
        style.check()?;
        let mut computed = Computed::inheriting(look);
        if let Some(background) = style.declarations().iter().rev().find_map(background_of) {
            computed.look.set_background(background.over(look.background));
        }
        for declaration in style.declarations() {
            computed.apply(declaration, false, &look, &cx.font);
        }
        // Restating the author's colour does not make it any less theirs.
        computed.look.color_is_chosen |= look.color_is_chosen
            && computed.look.color == look.color
            && computed.look.background == look.background;

        let (mut css, mut dark) = (String::new(), DarkColors::default());
        let backdrops = Backdrops { outside: look.background, inside: computed.look.background };
        write_layers(
            &[style.declarations()],
            look.direction,
            backdrops,
            false,
            &mut css,
            &mut dark,
        )?;
        let is_ready = !css.contains(['&', '<', '>', '"'])
            && !style.declarations().iter().any(|it| it.important);
        let css = is_ready.then(|| css.into());
        Ok(Box::new(Self { preset, look, font: cx.font.clone(), style, css, dark, computed }))
    }
}

const SLOTS: usize = 1024;
const PROBES: usize = 8;

type Slots = [OnceLock<Box<Applied>>];

/// A table that threads read without writing to any shared memory. It never evicts: when a run of
/// slots is full, the result is worked out each time.
#[derive(Default)]
pub(crate) struct PresetCache(OnceLock<Box<Slots>>);

pub(super) enum Lookup<'t> {
    Cached(&'t Applied),
    Fresh(Box<Applied>),
}

impl PresetCache {
    #[inline]
    pub(super) fn get(
        &self,
        preset: &'static Preset,
        look: &Look,
        cx: &Context,
    ) -> Result<Lookup<'_>, RenderError> {
        let slots = self.0.get_or_init(|| (0..SLOTS + PROBES).map(|_| OnceLock::new()).collect());
        let place =
            u64::from(look.is_first) | u64::from(look.is_last) << 1 | (look.align as u64) << 2;
        let key = (ptr::from_ref(preset).addr() as u64) << 8
            ^ place
            ^ look.color.to_bits().rotate_left(17)
            ^ look.background.to_bits().rotate_left(37)
            ^ u64::from(look.font_size.to_bits()) << 20;
        let first = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOTS.ilog2())) as usize;
        for slot in &slots[first..first + PROBES] {
            let applied = match slot.get() {
                Some(applied) => applied,
                None => {
                    let fresh = Applied::new(preset, *look, cx)?;
                    slot.get_or_init(|| fresh)
                }
            };
            if ptr::eq(applied.preset, preset) && applied.look == *look && applied.font == cx.font {
                return Ok(Lookup::Cached(applied));
            }
        }
        Applied::new(preset, *look, cx).map(Lookup::Fresh)
    }
}
