//! The variables of Inky's stylesheet, and the stylesheet that follows from them.

use std::collections::HashMap;

use ferrum_core::Color;

use super::Version;

const FRAMEWORK: &str = include_str!("framework.css");

/// Each may use those before it. In Inky 1 a few differ.
const DEFAULTS: &str = "primary-color: #1a73b5; secondary-color: #777777; success-color: #3adb76;
    warning-color: #ffae00; alert-color: #ec5840; light-gray: #f3f3f3; medium-gray: #cacaca;
    dark-gray: #8a8a8a; black: #0a0a0a; white: #fefefe; global-width: 580px; global-gutter: 16px;
    global-padding: 16px; global-margin: 16px; global-radius: 3px; global-rounded: 500px;
    body-background: $light-gray; container-background: $white; column-padding-bottom: $global-padding;
    global-font-color: $black; body-font-family: Helvetica, Arial, sans-serif; global-font-weight: normal;
    global-font-size: 16px; global-line-height: 130%; body-line-height: $global-line-height;
    header-color: inherit; header-font-family: $body-font-family; header-font-weight: $global-font-weight;
    header-margin-bottom: 10px; paragraph-margin-bottom: 10px; small-font-size: 80%;
    small-font-color: $medium-gray; lead-line-height: 160%; subheader-color: $dark-gray; stat-font-size: 40px;
    anchor-color: $primary-color; anchor-text-decoration: none; button-color: $white; button-font-weight: bold;
    button-margin: 0 0 $global-margin; button-background: $primary-color;
    button-border: 2px solid $button-background; button-radius: $global-radius; button-rounded: $global-rounded;
    button-padding-tiny: 4px 8px; button-padding-small: 5px 10px; button-padding-default: 8px 16px;
    button-padding-large: 10px 20px; button-font-size-tiny: 10px; button-font-size-small: 12px;
    button-font-size-default: 16px; button-font-size-large: 20px; callout-background: $white;
    callout-border: 1px solid #cbcbcb; callout-padding: 10px; callout-margin-bottom: $global-margin;
    menu-item-padding: 10px; menu-item-color: $primary-color";
const OF_INKY_1: &str =
    "primary-color: #2199e8; button-padding-tiny: 8px 16px; button-padding-small: 10px 20px";

/// As multiples of the size of text.
const SIZES: [(&str, f32); 7] = [
    ("h1-font-size", 2.125),
    ("h2-font-size", 1.875),
    ("h3-font-size", 1.75),
    ("h4-font-size", 1.5),
    ("h5-font-size", 1.2),
    ("h6-font-size", 1.125),
    ("lead-font-size", 1.25),
];

const TONES: [&str; 5] = ["primary", "secondary", "success", "warning", "alert"];

pub(super) struct Settings(HashMap<String, String>);

fn pairs(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.split(';')
        .filter_map(|it| it.split_once(':'))
        .map(|(name, value)| (name.trim(), value.trim()))
}

impl Settings {
    #[cfg(feature = "scss")]
    pub(super) fn names() -> impl Iterator<Item = &'static str> {
        pairs(DEFAULTS).map(|it| it.0).chain(SIZES.map(|it| it.0))
    }

    /// The author's own, and the defaults for the rest.
    pub(super) fn new(own: HashMap<String, String>, version: Version) -> Self {
        let mut settings = Self(own);
        let older = pairs(if version == Version::One { OF_INKY_1 } else { "" });
        for (name, value) in older.chain(pairs(DEFAULTS)) {
            let value = settings.filled(value);
            settings.0.entry(name.into()).or_insert(value);
        }
        let text = settings.pixels("global-font-size").unwrap_or(16.0);
        for (name, multiple) in SIZES {
            settings.0.entry(name.into()).or_insert(format!("{}px", (text * multiple).floor()));
        }
        settings
    }

    pub(super) fn pixels(&self, name: &str) -> Option<f32> {
        self.0.get(name)?.strip_suffix("px")?.parse().ok().filter(|it| (0.0..1e6).contains(it))
    }

    /// `css` with the value of each `$name`.
    fn filled(&self, css: &str) -> String {
        let mut parts = css.split('$');
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |css, part| {
            let end =
                part.find(|c: char| !c.is_ascii_alphanumeric() && c != '-').unwrap_or(part.len());
            css + self.0.get(&part[..end]).map_or("", String::as_str) + &part[end..]
        })
    }

    /// The defaults as SCSS, for a stylesheet that imports Foundation's and then uses them.
    #[cfg(feature = "scss")]
    pub(super) fn as_scss(version: Version) -> String {
        let older = pairs(if version == Version::One { OF_INKY_1 } else { "" });
        older
            .chain(pairs(DEFAULTS))
            .map(|(name, value)| format!("${name}: {value} !default;"))
            .collect()
    }

    pub(super) fn framework(&self, version: Version) -> String {
        let mut css = self.filled(FRAMEWORK);
        if version == Version::Two {
            css += "img[width]{height:auto}";
        }
        for tone in TONES {
            let color =
                self.0.get(&format!("{tone}-color")).and_then(|it| it.parse::<Color>().ok());
            let Some(color) = color else { continue };
            let (wash, edge) = (color.mix(Color::WHITE, 0.85), color.mix(Color::BLACK, 0.4));
            css += &format!("th.callout-inner.{tone}{{background:{wash};border:1px solid {edge}}}");
            if tone != "primary" {
                css += &format!("table.button.{tone} table td{{background:{color};border:0}}");
                css += &format!(
                    "table.button.hollow.{tone} table tr td a{{border-color:{color};color:{color}}}"
                );
            }
        }
        css
    }
}
