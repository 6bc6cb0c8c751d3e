//! The author's stylesheets, in their places around Inky's own.

use std::collections::HashMap;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::Location;
use ferrum_css::Stylesheet;

use super::settings::Settings;
use super::{Done, Inky};
use crate::markup::hints::Role;
use crate::markup::stand_in::start;
use crate::markup::tree::SourceTag;
use crate::{ImportError, WarningKind};

#[derive(Default)]
pub(super) struct Styles {
    /// Each piece of SCSS, and where it starts.
    scss: Vec<(String, Location)>,
    /// Those of the head, which Inky 2 puts its own after.
    early: Stylesheet,
    late: Stylesheet,
}

impl Inky<'_> {
    /// A `<style>` or a `<link>`.
    pub(super) fn style(&mut self, tag: &SourceTag, is_in_head: bool) -> Done {
        let Some((css, at, is_scss)) = self.style_text(tag)? else { return Ok(()) };
        if is_scss {
            self.styles.scss.push((css, at));
            return Ok(());
        }
        let css = match tag.get("media").filter(|it| !["", "all", "screen"].contains(it)) {
            Some(media) => format!("@media {media}{{{css}\n}}"),
            None => css,
        };
        let sheet = self.files.stylesheet(&css, &at);
        let is_early = is_in_head && self.version == super::Version::Two;
        let sheets = if is_early { &mut self.styles.early } else { &mut self.styles.late };
        *sheets = std::mem::take(sheets).followed_by(sheet);
        Ok(())
    }

    fn style_text(
        &mut self,
        tag: &SourceTag,
    ) -> Result<Option<(String, Location, bool)>, ImportError> {
        if tag.name == "style" {
            let is_scss = tag.get("type") == Some("text/scss");
            return Ok(tag
                .html()
                .map(|css| (self.out.hints.without_marks(&css.text), css.at.clone(), is_scss)));
        }
        let href = self
            .out
            .hints
            .without_marks(tag.get("href").unwrap_or_default())
            .replace("{{root}}", "");
        let name = href.rsplit('/').next().unwrap_or_default();
        if name.starts_with("foundation") || tag.get("rel") != Some("stylesheet") {
            return Ok(None);
        } else if href.contains("//") {
            let family =
                href.split_once("family=").and_then(|it| it.1.split([':', '&', '|']).next());
            let link = start("link").attr("href", &*href);
            let link = match family {
                Some(family) => link.role(Role::Font { family: family.replace('+', " ") }),
                None => link.attr("rel", "stylesheet"),
            };
            self.head.push((link, String::new(), tag.at.clone()));
            return Ok(None);
        }
        let mut places = self.files.places(href.trim_start_matches('/'), &tag.at)?;
        if href == "css/app.css" {
            // Foundation's projects build that from this.
            places.extend(self.files.places("../assets/scss/app.scss", &tag.at)?);
        }
        let file = self.files.find(&places, &tag.at)?;
        if file.is_none() {
            let cause = format_args!(
                "the stylesheet {} was not found, so its styles are missing",
                excerpt(&href)
            );
            self.files.warn(WarningKind::Style, &tag.at, Advice::new(cause, "check the path"));
        }
        Ok(file
            .map(|file| (file.text, Location::new(&file.name, 1, 1), file.name.ends_with(".scss"))))
    }

    /// The whole cascade, the part of it that is Inky's, and the settings that the SCSS makes.
    pub(super) fn cascade(
        &mut self,
        top: &Location,
    ) -> Result<([Stylesheet; 2], Settings), ImportError> {
        let Styles { scss, early, late } = std::mem::take(&mut self.styles);
        let (compiled, own, follows_framework) = match scss.is_empty() {
            true => Default::default(),
            false => self.compiled(&scss)?,
        };
        let settings = Settings::new(own, self.version);
        let framework = self.files.stylesheet(&settings.framework(self.version), top);
        let sheets = match follows_framework {
            true => [early, framework.clone(), compiled, late],
            false => [early, compiled, framework.clone(), late],
        };
        Ok((
            [sheets.into_iter().fold(Stylesheet::default(), Stylesheet::followed_by), framework],
            settings,
        ))
    }

    #[cfg(not(feature = "scss"))]
    fn compiled(&mut self, scss: &[(String, Location)]) -> Result<Compiled, ImportError> {
        let message = Advice::new("this is SCSS", "turn on the feature `scss`");
        Err(ImportError::new(crate::ImportErrorKind::Style, scss[0].1.clone(), message))
    }

    #[cfg(feature = "scss")]
    fn compiled(&mut self, pieces: &[(String, Location)]) -> Result<Compiled, ImportError> {
        use std::io;

        const HOLDER: &str = ".ferrum-settings";
        let mut scss: String = pieces.iter().map(|(scss, _)| format!("{scss}\n")).collect();
        let follows_framework = scss.contains("foundation-emails");
        let refusal = |at: &Location, advice| {
            ImportError::new(crate::ImportErrorKind::Style, at.clone(), advice)
        };
        if let Some((_, at)) = pieces.iter().find(|(scss, _)| scss.contains("@while")) {
            return Err(refusal(
                at,
                Advice::new("`@while` in SCSS may never end", "use `@for` or `@each`"),
            ));
        }
        // A variable that the author has set shows as a property.
        scss += &format!("{HOLDER}{{");
        for name in Settings::names() {
            scss += &format!("@if variable-exists('{name}'){{--{name}:#{{${name}}};}}");
        }
        for map in ["button-padding", "button-font-size"] {
            scss += &format!(
                "@if variable-exists({map}){{@each $size,$value in ${map}{{--{map}-#{{$size}}:#{{$value}};}}}}"
            );
        }
        scss += "}";
        let (resolver, defaults) =
            (self.files.importer.resolver.clone(), Settings::as_scss(self.version));
        let resolver = resolver.map(crate::sheets::bounded);
        let first = Location::new(pieces[0].1.file(), 1, 1);
        let loader = self.files.loader(&first).with_resolver(move |url| {
            let name = url.rsplit('/').next().unwrap_or(url).trim_start_matches('_');
            match name {
                "foundation-emails.scss" | "inky.scss" => Ok(defaults.clone().into()),
                "util.scss" => Ok(Vec::new()),
                _ => resolver
                    .as_ref()
                    .map_or(Err(io::ErrorKind::NotFound.into()), |resolve| resolve(url)),
            }
        });
        let sheet = loader.parse_scss(&scss).map_err(|error| {
            let (place, mut line) = (error.location(), error.location().line());
            let piece = pieces.iter().filter(|_| place.file() == first.file()).find(|(scss, _)| {
                let lines = scss.split('\n').count() as u32;
                line <= lines || {
                    line -= lines;
                    false
                }
            });
            let at =
                piece.map(|(_, at)| Location::new(at.file(), at.line() + line - 1, place.column()));
            refusal(at.as_ref().unwrap_or(place), Advice::of(error.cause(), error.help()))
        })?;
        let mut sheet = self.files.reported(Ok(sheet));
        let own = sheet.rules_with_selector(HOLDER).flat_map(|rule| rule.declarations());
        let own = own
            .map(|(name, value)| (name.trim_start_matches('-').into(), value.trim().into()))
            .collect();
        sheet.retain(|rule| rule.selectors().all(|it| it != HOLDER));
        Ok((sheet, own, follows_framework))
    }
}

/// The rules, the settings, and whether the rules come after Inky's own.
type Compiled = (Stylesheet, HashMap<String, String>, bool);
