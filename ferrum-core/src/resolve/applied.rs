//! What a preset comes to in one place.

use std::ptr;

use super::appearance::Appearance;
use super::computed::{Computed, background_of};
use super::css::{CssWriter, Setting};
use super::dark::DarkColors;
use crate::context::{Edges, Look};
use crate::element::TagId;
use crate::style::PropertySet;
use crate::{
    Color, Context, Declaration, FontFamily, Preset, Property, RenderError, Str, Style, Value,
};

/// Everything but the font that a preset's result depends on.
#[derive(Clone, Copy)]
pub(super) struct Key<'a> {
    pub(super) preset: &'static Preset,
    pub(super) tag: TagId,
    pub(super) edges: Edges,
    pub(super) look: &'a Look,
}

impl Key<'_> {
    /// Comparing these needs no branches.
    #[inline]
    pub(super) fn to_bits(self) -> [u64; 6] {
        let [color, background, sizes, rest] = self.look.to_bits();
        let place = u64::from(self.edges.to_bits()) << 8 | self.tag as u64;
        [ptr::from_ref(self.preset).addr() as u64, place, color, background, sizes, rest]
    }
}

pub(super) struct Applied {
    pub(super) key: [u64; 6],
    pub(super) font: FontFamily,
    pub(super) style: Style,
    /// The style as CSS.
    pub(super) css: Box<str>,
    /// The CSS needs no escaping, and changes with no option or backdrop.
    pub(super) is_plain: bool,
    /// The whole start tag of an element with no attributes, if the CSS is plain and none of it dark.
    pub(super) start_tag: Option<Box<str>>,
    pub(super) align: &'static str,
    /// For each declaration, where it ends in the CSS, and the constants that would override it.
    parts: Box<[(usize, PropertySet)]>,
    pub(super) dark: DarkColors,
    pub(super) computed: Computed,
    pub(super) appearance: Appearance,
}

impl Applied {
    #[cold]
    pub(super) fn new(key: Key, cx: &Context) -> Result<Box<Self>, RenderError> {
        let (look, width) = (key.look.at(key.tag), cx.theme.width() as f32);
        let neutral = Context {
            look,
            edges: key.edges,
            width,
            narrowest: width,
            is_in_sentence: false,
            lang: Str::default(),
            schemes: None,
            ..cx.clone()
        };
        let style = legible_when_repainted(key.preset.style_in(&neutral), &look, key.edges);
        style.check()?;
        let (mut computed, mut appearance) = (Computed::inheriting(look), Appearance::default());
        if let Some(background) = style.declarations().iter().rev().find_map(background_of) {
            computed.look.set_background(background.over(look.background));
        }
        for declaration in style.declarations() {
            computed.apply(declaration, false, &look, &cx.font);
            appearance.apply(declaration);
        }
        // Restating the author's colour does not make it any less theirs.
        computed.look.color_is_chosen |= look.color_is_chosen
            && computed.look.color == look.color
            && computed.look.background == look.background;
        computed.look.is_themed |= style.get(&Property::COLOR).is_some();

        let (outside, inside) = (look.background, computed.look.background);
        let (mut css, mut parts) = (String::new(), Vec::new());
        let mut writer = CssWriter::new(
            Setting { direction: look.direction, outside, inside, keeps_important: false },
            &mut css,
        );
        for (position, declaration) in style.declarations().iter().enumerate() {
            writer.declaration(style.declarations(), position)?;
            parts.push((writer.css.len(), PropertySet::covering(&declaration.property)));
        }
        let dark = writer.dark;
        let is_fixed = |it: &Declaration| {
            !it.important && !it.value.color().is_some_and(|color| color.is_translucent())
        };
        let is_plain =
            !css.contains(['&', '<', '>', '"']) && style.declarations().iter().all(is_fixed);
        let align = align_attribute(key.tag, &css);
        let start_tag =
            key.tag.markup().filter(|_| is_plain && dark.is_empty()).map(|[open, _]| {
                match css.is_empty() {
                    true => format!("{open}>").into(),
                    false => format!("{open}{align} style=\"{css}\">").into(),
                }
            });
        let (key, font, css, parts) = (key.to_bits(), cx.font.clone(), css.into(), parts.into());
        Ok(Box::new(Self {
            key,
            font,
            style,
            css,
            is_plain,
            start_tag,
            align,
            parts,
            dark,
            computed,
            appearance,
        }))
    }

    /// Appends the CSS of the declarations that none of `overriding` covers.
    pub(super) fn write_except(&self, overriding: PropertySet, out: &mut String) {
        let (start, mut kept_from, mut part_start) = (out.len(), 0, 0);
        let mut keep = |run: &str| {
            out.push_str(if out.len() == start {
                run.strip_prefix(';').unwrap_or(run)
            } else {
                run
            })
        };
        for &(part_end, covering) in &self.parts {
            if covering.meets(overriding) {
                keep(&self.css[kept_from..part_start]);
                kept_from = part_end;
            }
            part_start = part_end;
        }
        keep(&self.css[kept_from..]);
    }
}

/// What says the alignment in a cell's `css` to a client that reads no CSS, as markup.
pub(super) fn align_attribute(tag: TagId, css: &str) -> &'static str {
    if !matches!(tag, TagId::TD | TagId::TH) {
        return "";
    }
    let alignment = css.rsplit(';').find_map(|it| it.strip_prefix("text-align:"));
    match alignment.map(|it| it.trim_end_matches("!important")) {
        Some("right") => " align=\"right\"",
        Some("center") => " align=\"center\"",
        Some("left") if tag == TagId::TH => " align=\"left\"",
        _ => "",
    }
}

/// A preset chose its text for its own background. Where the author's wins, the text follows that.
fn legible_when_repainted(style: Style, look: &Look, edges: Edges) -> Style {
    let fill = style.declarations().iter().rev().find_map(background_of);
    let (Some(fill), Some(color)) = (fill, style.get(&Property::COLOR).and_then(Value::color))
    else {
        return style;
    };
    let legible = color.legible_on(look.background);
    let in_mode = |mode: fn(Color) -> Color, is_painted: bool| {
        let is_authors = look.color_is_chosen && mode(color) == mode(look.color);
        let is_repainted = is_painted && mode(fill) != mode(look.background);
        mode(if is_repainted && !is_authors { legible } else { color })
    };
    let fitted = in_mode(Color::light, edges.is_painted())
        .with_dark(in_mode(Color::dark, edges.is_painted_in_dark()));
    if fitted == color { style } else { style.color(fitted) }
}
