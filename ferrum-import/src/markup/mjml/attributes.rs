//! A tag's attributes, once the defaults, `<mj-attributes>` and its classes have had their say.

use std::collections::HashMap;

use ferrum_core::__private::check::{Advice, excerpt};

use super::defaults::known;
use crate::WarningKind;
use crate::markup::stand_in::Start;
use crate::markup::tree::{SourceTag, tags, unread_number};
use crate::report::Report;

const SIDES: [&str; 4] = ["top", "right", "bottom", "left"];

type Values = HashMap<String, String>;

/// What `<mj-attributes>` sets.
#[derive(Default)]
pub(super) struct Defaults {
    /// By the tag's name, with `mj-all` among them.
    of_tags: HashMap<String, Values>,
    of_classes: HashMap<String, Values>,
    /// By a class and the name of a tag, for such tags inside what has the class.
    within_classes: HashMap<(String, String), Values>,
}

#[derive(Clone, Default)]
pub(super) struct Attributes(Values);

impl Defaults {
    pub(super) fn add(&mut self, attributes: &SourceTag) {
        for tag in tags(&attributes.children) {
            let values = tag.attributes.iter().cloned();
            if tag.name != "mj-class" {
                self.of_tags.entry(tag.name.clone()).or_default().extend(values);
                continue;
            }
            let class = tag.get("name").unwrap_or_default().to_owned();
            for inner in tags(&tag.children) {
                let key = (class.clone(), inner.name.clone());
                self.within_classes
                    .entry(key)
                    .or_default()
                    .extend(inner.attributes.iter().cloned());
            }
            self.of_classes.entry(class).or_default().extend(values.filter(|it| it.0 != "name"));
        }
    }

    /// `outer` are the classes around the tag, and `parent` what the tag that holds it hands down.
    pub(super) fn resolve(
        &self,
        tag: &SourceTag,
        outer: &str,
        parent: Option<&Attributes>,
        report: &mut Report,
    ) -> Attributes {
        let Some(known) = known(&tag.name) else { return Attributes::default() };
        let mut values: Values =
            known.defaults.iter().map(|(name, value)| ((*name).into(), (*value).into())).collect();
        let mut set = |layer: Option<&Values>| {
            let own = layer.into_iter().flatten().filter(|(name, _)| known.has(name));
            values.extend(own.map(|(name, value)| (name.clone(), value.clone())));
        };
        set(self.of_tags.get("mj-all"));
        set(parent.map(|it| &it.0));
        set(self.of_tags.get(&tag.name));
        let classes = tag.get("mj-class").unwrap_or_default().split_whitespace();
        let classes: Vec<_> = classes.filter_map(|class| self.of_classes.get(class)).collect();
        classes.iter().for_each(|class| set(Some(class)));
        for class in outer.split_whitespace() {
            set(self.within_classes.get(&(class.into(), tag.name.clone())));
        }
        // Of all attributes, only this one adds up over classes.
        let css_classes: Vec<_> =
            classes.iter().filter_map(|it| it.get("css-class")).cloned().collect();
        if css_classes.len() > 1 {
            values.insert("css-class".into(), css_classes.join(" "));
        }
        for (name, value) in tag.attributes.iter().rev() {
            let is_measured = ["gap", "gutter"].contains(&&**name)
                || name == "width"
                    && !["mj-button", "mj-divider", "mj-table"].contains(&&*tag.name);
            if is_measured && let Some(message) = unread_number(name, value) {
                report.warn_at(WarningKind::MergeTag, tag.at.clone(), message);
            } else if known.has(name) {
                values.insert(name.clone(), value.clone());
            }
            if known.has(name) {
                continue;
            }
            let message = Advice::new(
                format_args!(
                    "`<{}>` has no attribute {}, so it was left out",
                    tag.name,
                    excerpt(name)
                ),
                "MJML ignores it too; remove it, or check its spelling",
            );
            report.warn_at(WarningKind::Markup, tag.at.clone(), message);
        }
        Attributes(values)
    }
}

impl Attributes {
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|value| value.trim()).filter(|value| !value.is_empty())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|value| value != "false")
    }

    /// Those called the first name of each pair, under the second.
    pub(super) fn handed_down(&self, names: &[(&str, &str)]) -> Self {
        Self(
            names
                .iter()
                .filter_map(|(own, new)| Some(((*new).into(), self.get(own)?.into())))
                .collect(),
        )
    }

    pub(super) fn pixels(&self, name: &str) -> Option<f32> {
        number(self.get(name).filter(|it| !it.ends_with('%'))?)
    }

    /// With each of these attributes as the property of the same name, and those of its sides too.
    pub(super) fn styled(&self, start: Start, names: &[&str]) -> Start {
        names.iter().fold(start, |start, name| self.styled_as(start, name, name))
    }

    pub(super) fn styled_as(&self, start: Start, name: &str, property: &str) -> Start {
        let start =
            start.css(property, self.get(name).map(|it| with_units(property, it)).as_deref());
        SIDES.iter().fold(start, |start, side| {
            let value = self.get(&format!("{name}-{side}")).map(|it| with_units(property, it));
            start.css(&format!("{property}-{side}"), value.as_deref())
        })
    }

    pub(super) fn classed(&self, start: Start) -> Start {
        start.class(self.get("css-class"))
    }

    /// With each of these as an attribute.
    pub(super) fn carried(&self, start: Start, names: &[&str]) -> Start {
        // Mail clients open every link in a window of its own.
        let value = |name| self.get(name).filter(|it| (name, *it) != ("target", "_blank"));
        names.iter().fold(start, |start, name| start.attr(name, value(name)))
    }

    /// The width that `padding` and `border`, with this before their names, take together.
    pub(super) fn inset(&self, prefix: &str) -> f32 {
        let side = |side: usize| {
            let own = |family| self.get(&format!("{prefix}{family}-{}", SIDES[side]));
            let padding = own("padding").or_else(|| {
                let all: Vec<_> =
                    self.get(&format!("{prefix}padding"))?.split_whitespace().collect();
                [side, 1, 0].into_iter().find_map(|index| all.get(index).copied())
            });
            let border = own("border").or(self.get(&format!("{prefix}border")));
            padding.and_then(number).unwrap_or(0.0)
                + border.and_then(|it| it.split_whitespace().find_map(number)).unwrap_or(0.0)
        };
        side(1) + side(3)
    }
}

/// The number that a length starts with.
pub(super) fn number(length: &str) -> Option<f32> {
    let digits = length.trim().trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    digits.parse().ok().filter(|it| (0.0..1e6).contains(it))
}

/// MJML takes a bare number for pixels in a size, and a colour's word in any case.
fn with_units(property: &str, value: &str) -> String {
    let is_size = ["width", "height"].contains(&property);
    if is_size && value.parse::<f32>().is_ok() { format!("{value}px") } else { value.into() }
}
