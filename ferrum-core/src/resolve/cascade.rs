//! An element's style layers, brought together.

use super::appearance::Appearance;
use super::applied::{Applied, align_attribute};
use super::computed::{Computed, background_of};
use super::css::{CssWriter, Setting};
use super::dark::DarkColors;
use crate::context::Look;
use crate::element::{AttributeRole, Inlined, TagId};
use crate::list::List;
use crate::style::{Known, PropertySet};
use crate::{Color, Context, Declaration, Element, Length, Preset, RenderError, Style, Tag};

/// Layers from this index on are the author's: a stylesheet's, then the element's own.
const FIRST_AUTHOR_LAYER: usize = 2;

/// The styles of one element in one place.
#[derive(Clone, Copy)]
pub struct Cascade<'a> {
    pub(super) element: &'a Element,
    pub(super) applied: Option<&'a Applied>,
    /// Absent where the element has only a preset, and changes nothing that the preset reads.
    pub(super) own: Option<&'a Own>,
}

/// What an element changes about the look that it inherits, before its preset reads that.
pub(super) struct Own {
    pub(super) look: Look,
    pub(super) sets_background: bool,
    /// What the rules that stay in a `<style>` give it in dark mode.
    pub(super) dark_background: Option<Color>,
    dark_color: Option<Color>,
}

/// For an element that paints a background and leaves its text to be inherited. The dark palette
/// changes that text without the author's say, so it must not change it into the background.
static LEGIBLE_IN_DARK: Preset = Preset::new(|cx| {
    Style::new().color(cx.look.color.with_dark(cx.look.color.legible_on(cx.background())))
});

impl Own {
    pub(super) fn of(element: &Element, inherited: Look) -> Self {
        let (mut look, mut background) = (inherited, None);
        for attribute in
            element.attributes_with(AttributeRole::Dir.bit() | AttributeRole::BackgroundColor.bit())
        {
            match attribute.role {
                AttributeRole::Dir => look.set_direction(&attribute.value),
                _ if element.preset.is_none() => background = attribute.value.parse::<Color>().ok(),
                _ => {}
            }
        }
        let cascade = Cascade { element, applied: None, own: None };
        cascade.for_each(|declaration, _| match declaration.property.known() {
            Some(Known::DIRECTION) => {
                look.set_direction(declaration.value.as_css().unwrap_or_default())
            }
            _ => background = background_of(declaration).or(background),
        });
        if let Some(background) = background {
            look.set_background(background.over(inherited.background));
        }
        let (mut dark_background, mut dark_color) = (None, None);
        for declaration in element.dark_declarations() {
            match declaration.property.known() {
                Some(Known::COLOR) => dark_color = declaration.value.color().or(dark_color),
                _ => dark_background = background_of(declaration).or(dark_background),
            }
        }
        let dark_background = dark_background.map(|it| it.over(inherited.background));
        look.color = look.color.with_dark(dark_color.unwrap_or(look.color));
        dark_background.into_iter().for_each(|it| look.set_dark_background(it));
        Self { look, sets_background: background.is_some(), dark_background, dark_color }
    }

    /// The element's preset, or the one that it needs in spite of having none.
    pub(super) fn preset_of(&self, element: &Element) -> Option<&'static Preset> {
        let Look { color, background, is_themed, .. } = self.look;
        let vanishes = || {
            (self.sets_background || self.dark_background.is_some())
                && is_themed
                && (color.has_dark() || self.dark_background.is_some())
                && self.dark_color.is_none()
                // A link does not inherit its colour.
                && *element.tag() != Tag::A
                && color.dark().contrast(background.dark()) < 4.5
        };
        element.preset.or_else(|| vanishes().then_some(&LEGIBLE_IN_DARK))
    }
}

impl<'a> Cascade<'a> {
    #[inline]
    fn layers(&self) -> [&[Declaration]; 4] {
        let preset = self.applied.map_or(&[][..], |applied| &applied.style.0);
        [
            preset,
            &self.element.default_style().0,
            &self.element.sheet_style().0,
            &self.element.style().0,
        ]
    }

    /// Visits the declarations that lie over the preset, weakest first, each with whether it is the
    /// author's.
    #[inline]
    fn for_each(&self, mut visit: impl FnMut(&Declaration, bool)) {
        match self.element.lone_layer() {
            Some(own) if own.iter().all(|declaration| !declaration.important) => {
                own.iter().for_each(|declaration| visit(declaration, true));
            }
            _ => self.for_each_by_importance(&mut visit),
        }
    }

    fn for_each_by_importance(&self, visit: &mut dyn FnMut(&Declaration, bool)) {
        for important in [false, true] {
            for (index, layer) in self.layers().iter().enumerate().skip(1) {
                for declaration in layer.iter().filter(|it| it.important == important) {
                    visit(declaration, index >= FIRST_AUTHOR_LAYER);
                }
            }
        }
    }

    /// The element.
    #[inline]
    pub fn element(&self) -> &'a Element {
        self.element
    }

    /// The attributes as they stand in the output, if a macro wrote them all.
    #[inline]
    pub fn attribute_markup(&self) -> Option<&'static str> {
        match self.element.attributes {
            List::Static(None) => Some(""),
            List::Static(Some(literal)) => Some(literal.markup).filter(|markup| !markup.is_empty()),
            List::Shared(_) => None,
        }
    }

    /// Visits every declaration, weakest first.
    pub fn for_each_declaration(&self, mut visit: impl FnMut(&Declaration)) {
        self.layers()[0].iter().for_each(&mut visit);
        self.for_each(|declaration, _| visit(declaration));
    }

    /// How the element flows.
    #[inline(always)]
    pub fn appearance(&self) -> Appearance {
        let appearance = self.applied.map(|applied| applied.appearance).unwrap_or_default();
        if self.own.is_some() { self.with_own_appearance(appearance) } else { appearance }
    }

    #[inline(never)]
    fn with_own_appearance(&self, mut appearance: Appearance) -> Appearance {
        self.for_each(|declaration, _| appearance.apply(declaration));
        appearance
    }

    /// The whole start tag, if the theme has it written already.
    #[inline(always)]
    pub fn start_tag(&self) -> Option<&str> {
        self.applied
            .filter(|_| self.own.is_none() && self.element.attributes.is_empty())?
            .start_tag
            .as_deref()
    }

    /// The `align` attribute of a component's cell, as markup. `css` is what [`write`](Self::write)
    /// gave, if it was needed.
    #[inline]
    pub fn align(&self, css: Option<&str>) -> &'static str {
        let align = match (self.applied, css) {
            (None, _) => "",
            (Some(applied), None) => applied.align,
            (Some(_), Some(css)) => align_attribute(self.element.tag().id(), css),
        };
        if align.is_empty() || self.element.attr("align").is_some() { "" } else { align }
    }

    /// The `style` attribute and any dark colours, where they are known without work. The CSS needs
    /// no escaping.
    #[inline(always)]
    pub fn ready(&self) -> Option<(&str, Option<&DarkColors>)> {
        match self.applied {
            _ if self.own.is_some() && !self.element.has_only_preset() => {
                Some((self.element.ready_sheet_css().filter(|_| self.applied.is_none())?, None))
            }
            Some(applied) => applied
                .is_plain
                .then(|| (&*applied.css, Some(&applied.dark).filter(|it| !it.is_empty()))),
            None => Some(("", None)),
        }
    }

    /// Appends the text of the `style` attribute, unescaped. Returns the dark colours, and from
    /// where in `css` there may be something to escape.
    pub fn write(
        &self,
        cx: &Context,
        keeps_important: bool,
        css: &mut String,
    ) -> Result<(DarkColors, usize), RenderError> {
        let look = self.own.map_or(&cx.look, |own| &own.look);
        let inside = match self.applied {
            Some(applied) if !self.own.is_some_and(|own| own.sets_background) => {
                applied.computed.look.background
            }
            _ => look.background,
        };
        let setting = Setting {
            direction: look.direction,
            outside: cx.look.background,
            inside,
            keeps_important,
        };
        let mut writer = CssWriter::new(setting, css);
        // The usual case, a few plain declarations over a preset, copies the preset's CSS.
        let own =
            self.element.lone_layer().and_then(|own| Some((own, PropertySet::of_plain(own)?)));
        let Some((own, properties)) =
            own.filter(|_| self.applied.is_none_or(|it| it.is_plain && it.dark.is_empty()))
        else {
            writer.layers(&self.layers())?;
            return Ok((self.unless_kept(writer.dark), writer.start));
        };
        if let Some(applied) = self.applied {
            applied.write_except(properties, writer.css);
        }
        let unchecked = writer.css.len();
        (0..own.len()).try_for_each(|position| writer.declaration(own, position))?;
        Ok((self.unless_kept(writer.dark), unchecked))
    }

    /// The dark colours that the author's own rules for dark mode do not replace.
    #[inline]
    fn unless_kept(&self, mut dark: DarkColors) -> DarkColors {
        if !dark.is_empty() {
            self.element.dark_declarations().for_each(|it| dark.set(&it.property, None));
        }
        dark
    }

    /// The preset and the defaults over it, as one layer.
    pub(super) fn defaults(&self) -> Style {
        let preset = self.applied.map(|applied| applied.style.clone());
        preset.unwrap_or_default().merge(self.element.default_style().clone())
    }

    /// What the element's children inherit.
    pub(super) fn compute(&self, cx: &Context) -> Computed {
        let tag = self.element.tag().id();
        let look = self.own.map_or(&cx.look, |own| &own.look);
        let mut computed = self
            .applied
            .map_or_else(|| Computed::inheriting(look.at(tag)), |it| it.computed.clone());
        if self.own.is_some_and(|own| own.sets_background) {
            computed.look.background = look.background;
        }
        // The width of a table takes in its padding and border.
        computed.frame.includes_padding |= tag == TagId::TABLE;
        for attribute in self.element.attributes_with(AttributeRole::Width.bit()) {
            if computed.frame.width == Length::AUTO {
                computed.frame.width = width_attribute(&attribute.value);
                computed.narrows = true;
            }
        }
        if self.own.is_some() {
            self.for_each(|declaration, by_author| {
                computed.apply(declaration, by_author, &cx.look, &cx.font)
            });
        }
        if let Some(&Own { dark_background, dark_color, .. }) = self.own {
            let Look { color, background, .. } = &mut computed.look;
            *color = color.with_dark(dark_color.unwrap_or(*color));
            *background = background.with_dark(dark_background.unwrap_or(*background));
        }
        computed
    }
}

fn width_attribute(value: &str) -> Length {
    let (number, length): (_, fn(f32) -> Length) = match value.strip_suffix('%') {
        Some("100") => return Length::AUTO,
        Some(percent) => (percent, Length::percent),
        None => (value.strip_suffix("px").unwrap_or(value), Length::px),
    };
    number.parse::<u16>().map_or(Length::AUTO, |number| length(number.into()))
}

impl std::fmt::Debug for Cascade<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.layers()).finish()
    }
}
