//! The themes, and the colours, styles and CSS that are used often enough to have a name.

use std::collections::HashMap;
use std::rc::Rc;

use ferrum_core::{Color, Role, Style};

use super::literal;
use super::names::Names;
use crate::plan::{Item, Name, Setting, SharedTheme, ThemeUse, Value, each_call};

/// Anything shorter reads as well as a name.
const SHORT_STYLE: usize = 48;
const LEAST_USES: usize = 3;

#[derive(Default)]
pub(super) struct Constants {
    themes: Vec<(Rc<SharedTheme>, String)>,
    /// The themes of emails that have another width or another page, with their names.
    variants: Vec<(ThemeUse, String)>,
    /// By the text of a colour, a style or some CSS.
    names: HashMap<String, String>,
    definitions: [Vec<String>; 3],
}

pub(super) fn css_of(style: &Style) -> String {
    let each = style
        .declarations()
        .iter()
        .map(|it| format!("{}: {}", it.property(), spaced(&it.value().to_string())));
    each.collect::<Vec<_>>().join("; ")
}

/// A list of fonts reads better with spaces, which change nothing outside quotes and brackets.
pub(super) fn spaced(value: &str) -> String {
    let is_plain = !value.contains(['(', '{', '%', '*'])
        && value.split('\'').skip(1).step_by(2).all(|it| !it.contains(','));
    if is_plain { value.replace(", ", ",").replace(',', ", ") } else { value.into() }
}

fn hue(color: Color) -> String {
    let [red, green, blue, _] = color.to_rgba().map(f32::from);
    let (most, least) = (red.max(green).max(blue), red.min(green).min(blue));
    let turn = (3.0_f32.sqrt() * (green - blue))
        .atan2(2.0 * red - green - blue)
        .to_degrees()
        .rem_euclid(360.0);
    let ends = [
        (15.0, "red"),
        (45.0, "orange"),
        (68.0, "yellow"),
        (160.0, "green"),
        (195.0, "teal"),
        (255.0, "blue"),
        (295.0, "purple"),
        (340.0, "pink"),
    ];
    let name = if most - least < 24.0 {
        "grey"
    } else {
        ends.iter().find(|it| turn < it.0).map_or("red", |it| it.1)
    };
    match (most + least) / 2.0 {
        ..70.0 => format!("dark {name}"),
        200.0.. => format!("light {name}"),
        _ => name.into(),
    }
}

fn hex(color: Color) -> String {
    match color.to_rgba() {
        [255, 255, 255, 255] => "Color::WHITE".into(),
        [0, 0, 0, 255] => "Color::BLACK".into(),
        [red, green, blue, 255] => format!("Color::hex(0x{red:02x}{green:02x}{blue:02x})"),
        [red, green, blue, alpha] => {
            format!("Color::rgba({red}, {green}, {blue}, {:.3})", f32::from(alpha) / 255.0)
        }
    }
}

fn each_styles(items: &[Item], visit: &mut dyn FnMut(&str)) {
    items.iter().for_each(|item| {
        if let Item::Styles(css) = item {
            visit(css);
        }
    });
}

impl Constants {
    pub(super) fn of<'a>(bodies: impl Iterator<Item = &'a mut Vec<Item>>) -> Self {
        let (mut all, mut names) = (Self::default(), Names::for_constants());
        let (mut counts, mut colors, mut styles) =
            (HashMap::<String, usize>::new(), Vec::new(), Vec::new());
        for body in bodies {
            each_styles(body, &mut |css| {
                all.define(2, css.into(), || names.shouted("styles"), ("&str", literal::lines(css)))
            });
            each_call(body, &mut |call| {
                for (prop, value) in &call.props {
                    let text = match value {
                        Value::Theme(it) => {
                            all.add_theme(it, &mut names);
                            continue;
                        }
                        Value::Color(it)
                            if it.is_opaque() && ![Color::WHITE, Color::BLACK].contains(it) =>
                        {
                            it.to_string()
                        }
                        Value::Style(it) => css_of(it),
                        _ => continue,
                    };
                    let count = counts.entry(text.clone()).and_modify(|it| *it += 1).or_insert(1);
                    match (value, &call.name) {
                        _ if *count != LEAST_USES => {}
                        (Value::Color(color), _) => colors.push(*color),
                        (Value::Style(style), Name::Library(kind)) if text.len() > SHORT_STYLE => {
                            let size = style
                                .get(&ferrum_core::Property::FONT_SIZE)
                                .map(ToString::to_string)
                                .unwrap_or_default();
                            styles.push((
                                format!(
                                    "{} {size} {}",
                                    kind.name(),
                                    prop.trim_end_matches("style")
                                ),
                                text,
                            ));
                        }
                        (_, Name::Html(tag)) if text.len() > SHORT_STYLE => {
                            styles.push((format!("{tag} style"), text))
                        }
                        _ => {}
                    }
                }
            });
        }
        for color in colors {
            let is_role = |role| {
                all.themes.iter().any(|it| it.0.settings.contains(&Setting::Color(role, color)))
            };
            let role = [Role::Brand, Role::Link, Role::Text, Role::Surface, Role::Background]
                .into_iter()
                .find(|it| is_role(*it));
            let name = role.map_or_else(|| hue(color), |role| format!("{role:?} color"));
            all.define(0, color.to_string(), || names.shouted(&name), ("Color", hex(color)));
        }
        for (name, css) in styles {
            let value = format!("style!({})", literal::string(&css));
            all.define(1, css, || names.shouted(&name), ("Style", value));
        }
        all
    }

    fn add_theme(&mut self, theme: &ThemeUse, names: &mut Names) {
        if !self.themes.iter().any(|it| it.0 == theme.shared) {
            let font = theme
                .shared
                .build()
                .font()
                .as_str()
                .split(',')
                .next()
                .unwrap_or_default()
                .to_owned();
            let name =
                if self.themes.is_empty() { "theme".into() } else { format!("{font} theme") };
            self.themes.push((theme.shared.clone(), names.shouted(&name)));
        }
        let trait_of = match theme.own.first() {
            None => return,
            Some(Setting::Color(_, Color::WHITE)) => "white".into(),
            Some(Setting::Color(_, color)) => hue(*color),
            Some(Setting::Width(width)) if *width < theme.shared.build().width() => "narrow".into(),
            Some(_) => "wide".into(),
        };
        if !self.variants.iter().any(|it| it.0 == *theme) {
            self.variants.push((theme.clone(), names.shouted(&format!("{trait_of} theme"))));
        }
    }

    pub(super) fn theme(&self, theme: &ThemeUse) -> &str {
        self.variants
            .iter()
            .find(|it| it.0 == *theme)
            .map_or_else(|| self.shared_theme(theme), |it| &it.1)
    }

    fn shared_theme(&self, theme: &ThemeUse) -> &str {
        self.themes.iter().find(|it| it.0 == theme.shared).map_or("", |it| &it.1)
    }

    fn define(
        &mut self,
        section: usize,
        text: String,
        name: impl FnOnce() -> String,
        (kind, value): (&str, String),
    ) {
        self.names.entry(text).or_insert_with(|| {
            let name = name();
            self.definitions[section].push(format!("pub const {name}: {kind} = {value};\n"));
            name
        });
    }

    pub(super) fn name(&self, text: &str) -> Option<&str> {
        self.names.get(text).map(String::as_str)
    }

    /// A call of one of the theme's methods.
    fn setting(&self, setting: &Setting) -> String {
        let font = |font: &ferrum_core::FontFamily| literal::string(&spaced(font.as_str()));
        let color = |it: &Color| self.name(&it.to_string()).map_or_else(|| hex(*it), String::from);
        match setting {
            Setting::Font(it) => format!(".with_font({})", font(it)),
            Setting::HeadingFont(it) => format!(".with_heading_font({})", font(it)),
            Setting::FontSize(it) => format!(".with_font_size({it})"),
            Setting::LineHeight(it) => format!(".with_line_height({it:?})"),
            Setting::Scale(it) => format!(".with_scale({it:?})"),
            Setting::HeadlineSize(it) => format!(".with_headline_size({it})"),
            Setting::HeadingWeight(it) => format!(".with_heading_weight(FontWeight::{it:?})"),
            Setting::Spacing(it) => format!(".with_spacing({it})"),
            Setting::Width(it) => format!(".with_width({it})"),
            Setting::Radius(it) => format!(".with_radius({it})"),
            Setting::ButtonRadius(it) => format!(".with_button_radius({it})"),
            Setting::ButtonPadding(down, across) => {
                format!(".with_button_padding({down}, {across})")
            }
            Setting::Color(Role::Brand, it) => format!(".with_brand({})", color(it)),
            Setting::Color(role, it) => format!(".with_color(Role::{role:?}, {})", color(it)),
        }
    }

    /// The text of `theme.rs`.
    pub(super) fn file(&self) -> String {
        let mut text = String::from(
            "//! What the emails share.\n\nuse std::sync::LazyLock;\n\nuse ferrum_components::prelude::*;\n",
        );
        let shared =
            self.themes.iter().map(|(it, name)| (&**name, "Theme::new()".to_owned(), &it.settings));
        let variants = self
            .variants
            .iter()
            .map(|(it, name)| (&**name, format!("{}.clone()", self.shared_theme(it)), &it.own));
        for (name, start, settings) in shared.chain(variants) {
            let settings: String =
                settings.iter().map(|it| format!("\n        {}", self.setting(it))).collect();
            text += &format!(
                "\npub static {name}: LazyLock<Theme> = LazyLock::new(|| {{\n    {start}{settings}\n}});\n"
            );
        }
        let [colors, styles, css] = &self.definitions;
        [colors.concat(), styles.concat(), css.join("\n")]
            .iter()
            .filter(|it| !it.is_empty())
            .fold(text, |text, it| text + "\n" + it)
    }
}
