use std::fmt;

use crate::Color;

macro_rules! roles {
    ($($(#[$doc:meta])* $role:ident $name:literal $light:literal $dark:literal,)*) => {
        /// What a colour of a [`Theme`](crate::Theme) is for.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Role { $($(#[$doc])* $role),* }

        pub(super) const ROLES: &[Role] = &[$(Role::$role),*];
        pub(super) const ROLE_NAMES: &[&str] = &[$($name),*];
        const ON_LIGHT: Colors = [$(Color::hex($light)),*];
        const ON_DARK: Colors = [$(Color::hex($dark)),*];
    };
}

roles! {
    /// Buttons and accents.
    Brand "brand" 0x2563eb 0x2563eb,
    /// Text on the brand colour.
    OnBrand "on_brand" 0xffffff 0xffffff,
    /// Links.
    Link "link" 0x2563eb 0x93c5fd,
    /// Text.
    Text "text" 0x1f2937 0xf3f4f6,
    /// Secondary text.
    Muted "muted" 0x5b6472 0xa8b0bd,
    /// The page around the email.
    Background "background" 0xf3f4f6 0x0f1218,
    /// The sheet that the content lies on.
    Surface "surface" 0xffffff 0x1a1f29,
    /// Cards, code and stripes.
    Subtle "subtle" 0xf5f6f8 0x252b37,
    /// Rules and outlines.
    Border "border" 0xe2e5ea 0x39414f,
    /// Something to know.
    Info "info" 0x1d4ed8 0x93c5fd,
    /// Something that went well.
    Success "success" 0x15703a 0x6ee7a0,
    /// Something to look at.
    Warning "warning" 0x8f5700 0xfcd34d,
    /// Something that went wrong.
    Danger "danger" 0xb91c1c 0xfca5a5,
}

pub(super) type Colors = [Color; ROLES.len()];

/// The colours chosen for one mode, light or dark. A role that is left out follows from the others,
/// and text roles that are left out meet WCAG AA.
///
/// ```
/// use ferrum_core::{Color, Palette, Role, Theme};
///
/// let night = Palette::new().with_color(Role::Surface, Color::hex(0x111827));
/// let theme = Theme::new().with_dark(night);
/// assert!(theme.color(Role::Text).has_dark());
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Palette([Option<Color>; ROLES.len()]);

impl Palette {
    /// A palette with nothing chosen.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses a colour.
    #[must_use]
    pub fn with_color(mut self, role: Role, color: Color) -> Self {
        self.0[role as usize] = Some(color);
        self
    }

    /// The colour chosen for a role, if there is one.
    pub fn color(&self, role: Role) -> Option<Color> {
        self.0[role as usize]
    }

    pub(super) fn chosen(&self) -> impl Iterator<Item = (&'static str, Color)> {
        ROLE_NAMES.iter().zip(self.0).filter_map(|(name, color)| Some((*name, color?)))
    }

    /// Every role's colour. `light` is the light palette and its result, when this is the dark one.
    pub(super) fn complete(&self, light: Option<(&Palette, &Colors)>) -> Colors {
        let chosen_in_light = |role| light.and_then(|(palette, _)| palette.color(role));
        let light = light.map(|(_, colors)| colors);
        let keeps_brand = |brand| light.is_some_and(|light| light[Role::Brand as usize] == brand);
        let default = if light.is_some() { ON_DARK } else { ON_LIGHT };
        let own_surface = self.color(Role::Surface);
        let surface =
            own_surface.map_or(default[Role::Surface as usize], |own| own.over(Color::WHITE));
        let is_dark = Color::WHITE.contrast(surface) > Color::BLACK.contrast(surface);
        let base =
            |role: Role| if is_dark { ON_DARK[role as usize] } else { ON_LIGHT[role as usize] };

        let text = self.color(Role::Text).unwrap_or_else(|| base(Role::Text).legible_on(surface));
        let shade = |role, amount| own_surface.map_or(base(role), |_| surface.mix(text, amount));
        let subtle = self.color(Role::Subtle).unwrap_or_else(|| match shade(Role::Subtle, 0.05) {
            subtle if text.contrast(subtle.over(surface)) >= 4.6 => subtle,
            // On a middle tone there is no contrast to spare, so the shade goes away from the text.
            _ => surface.mix(if is_dark { Color::BLACK } else { Color::WHITE }, 0.12),
        });
        let background = self.color(Role::Background).unwrap_or_else(|| match own_surface {
            Some(_) if is_dark => surface.mix(Color::BLACK, 0.4),
            _ => shade(Role::Background, 0.06),
        });
        let brand = self.color(Role::Brand).unwrap_or_else(|| {
            match light.map(|light| light[Role::Brand as usize]) {
                // A dark brand colour would vanish on a dark surface.
                Some(brand) if brand.contrast(surface) < 2.5 => brand.legible_on(surface),
                brand => brand.unwrap_or(base(Role::Brand)),
            }
        });
        let legible = |color: Color| color.legible_on(surface).legible_on(subtle.over(surface));

        std::array::from_fn(|index| {
            self.0[index].unwrap_or_else(|| match ROLES[index] {
                Role::Brand => brand,
                // A colour that the author chose for its hue keeps it.
                role @ (Role::Link | Role::Info | Role::Success | Role::Warning | Role::Danger)
                    if let Some(chosen) = chosen_in_light(role) =>
                {
                    legible(chosen.light())
                }
                Role::OnBrand
                    if keeps_brand(brand)
                        && let Some(chosen) = chosen_in_light(Role::OnBrand) =>
                {
                    chosen.light()
                }
                Role::OnBrand => Color::WHITE
                    .with_dark(Color::hex(0x111827))
                    .legible_on(brand.over(surface))
                    .light(),
                Role::Link if brand != base(Role::Brand) => legible(brand),
                Role::Text => text,
                Role::Background => background,
                Role::Surface => surface,
                Role::Subtle => subtle,
                Role::Border => shade(Role::Border, 0.14),
                role => legible(base(role)),
            })
        })
    }
}

impl fmt::Debug for Palette {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.chosen()).finish()
    }
}
