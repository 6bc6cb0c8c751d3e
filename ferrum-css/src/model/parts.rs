use ferrum_core::Str;

use super::Rule;
use crate::{ColorSyntax, CssError};

/// All that a sheet holds.
#[derive(Clone, Default)]
pub(crate) struct Parts {
    pub(crate) rules: Vec<Rule>,
    /// Full names, in the order of their first mention.
    pub(crate) layers: Vec<Str>,
    pub(crate) properties: Vec<Registered>,
    pub(crate) at_rules: Vec<AtRule>,
    pub(crate) color_syntax: ColorSyntax,
    pub(crate) warnings: Vec<CssError>,
    pub(crate) kept_classes: Vec<Str>,
    pub(crate) has_legacy_attributes: bool,
}

/// An `@property`.
#[derive(Clone)]
pub(crate) struct Registered {
    pub(crate) name: Str,
    pub(crate) inherits: bool,
    pub(crate) initial: Option<Str>,
}

/// An at-rule that styles no element, as minified CSS.
#[derive(Clone)]
pub(crate) enum AtRule {
    Import(Str),
    FontFace(Str),
    Keyframes { name: Str, css: Str },
}

impl AtRule {
    pub(crate) fn css(&self) -> &str {
        let (Self::Import(css) | Self::FontFace(css) | Self::Keyframes { css, .. }) = self;
        css
    }
}

impl Parts {
    /// Adds a later sheet to the cascade.
    pub(crate) fn append(&mut self, next: Self) {
        let Self {
            rules,
            layers,
            properties,
            at_rules,
            color_syntax: _,
            warnings,
            kept_classes,
            has_legacy_attributes,
        } = next;
        self.rules.extend(rules);
        self.layers.extend(layers);
        self.properties.extend(properties);
        self.at_rules.extend(at_rules);
        self.warnings.extend(warnings);
        self.kept_classes.extend(kept_classes);
        self.has_legacy_attributes |= has_legacy_attributes;
    }
}
