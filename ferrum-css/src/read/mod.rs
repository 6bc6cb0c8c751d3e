//! Flattens CSS into a list of rules.

mod at_rules;
pub(crate) mod decode;
mod entries;
pub(crate) mod imports;
mod nesting;
mod supports;
pub(crate) mod syntax;

use std::io;
use std::sync::Arc;

use cssparser::{Parser, SourceLocation};
use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::css::inside;
use ferrum_core::__private::merge_tags::Masks;
use ferrum_core::{Location, Str};
use ferrum_input::MAX_BYTES;
use lightningcss::rules::CssRule;
use lightningcss::rules::layer::LayerName;
use lightningcss::traits::Parse;

pub(crate) use at_rules::with_values;
pub(crate) use entries::{Entries, entry};
pub(crate) use nesting::{minified_selector, selector_list};
use syntax::{Holds, Item, next_item, split_at_commas};

use crate::lightning::{is_too_costly, minified, supports_condition, too_costly, with_lone_rule};
use crate::media::Media;
use crate::model::{Guard, Parts, Placed};
use crate::selector::Selector;
use crate::{CssError, Rule};

const MAX_BLOCK_DEPTH: usize = 16;

fn slashes() -> Advice {
    Advice::new(
        "CSS has no `//` comments, so a browser skips this up to the end of the next declaration or rule",
        "write `/* … */`",
    )
}

pub(crate) fn reverts_in_style() -> Advice {
    Advice::new(
        "`revert-layer` cannot work in a rule that stays in `<style>`, which has no layers",
        "write the value",
    )
}

pub(crate) type Resolver = dyn Fn(&str) -> io::Result<Vec<u8>> + Send + Sync;

struct Reader<'a> {
    resolver: Option<&'a Resolver>,
    parts: Parts,
    /// The files being read, outermost first.
    importing: Vec<String>,
    /// How many more bytes imports and the expansion of nesting may add.
    budget: usize,
    entries: Entries,
}

/// The text being read.
struct Source<'a> {
    origin: &'a Location,
    masks: &'a Masks<'a>,
}

/// What encloses a rule.
#[derive(Clone, Default)]
struct Scope {
    media: Media,
    supports: Option<String>,
    layer: Option<Str>,
    parents: Option<Arc<[Selector]>>,
    /// How many blocks of its file are open.
    depth: usize,
}

/// Where a sheet starts if it has no file.
pub(crate) fn nameless() -> Location {
    Location::new("<stylesheet>", 1, 1)
}

pub(crate) fn check_size(bytes: usize, origin: &Location) -> Result<(), CssError> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    let message = Advice::new(
        format_args!("the stylesheet is {bytes} bytes, and the limit is 10 MB"),
        "remove the rules that no email uses",
    );
    Err(CssError::new(origin.clone(), message))
}

pub(crate) fn sheet(
    css: &str,
    origin: &Location,
    resolver: Option<&Resolver>,
) -> Result<Parts, CssError> {
    check_size(css.len(), origin)?;
    let mut reader = Reader {
        resolver,
        parts: Parts::default(),
        importing: vec![origin.file().into()],
        budget: MAX_BYTES - css.len(),
        entries: Entries::with_capacity((css.len() / 32).min(200)),
    };
    reader.text(css.strip_prefix('\u{feff}').unwrap_or(css), origin, &Scope::default());
    Ok(reader.parts)
}

impl Source<'_> {
    fn at(&self, place: SourceLocation) -> Location {
        let (line, column) = self.place(place);
        Location::new(self.origin.file(), line, column)
    }

    /// The line and the column in the file. cssparser counts lines from 0, and columns from 1.
    fn place(&self, SourceLocation { line, column }: SourceLocation) -> (u32, u32) {
        let column = if line == 0 {
            column.saturating_add(self.origin.column()).saturating_sub(1)
        } else {
            column
        };
        (self.origin.line().saturating_add(line), column)
    }

    fn quoted(&self, text: &str) -> String {
        excerpt(self.masks.restore(text).trim())
    }

    fn not_a_declaration(&self, text: &str) -> Advice {
        match text.starts_with("//") {
            true => slashes(),
            false => Advice::new(
                format_args!("{} is not a CSS declaration", self.quoted(text)),
                "write `property: value`",
            ),
        }
    }
}

impl Reader<'_> {
    fn warn(&mut self, location: Location, message: Advice) {
        self.parts.warnings.push(CssError::new(location, message));
    }

    fn text(&mut self, css: &str, origin: &Location, scope: &Scope) {
        let (masked, masks) = Masks::hide(css, syntax::is_merge_tag);
        let (source, first_warning) = (Source { origin, masks: &masks }, self.parts.warnings.len());
        self.items(
            &mut Parser::new(&masked),
            origin,
            &source,
            &Scope { depth: 0, ..scope.clone() },
        );
        self.parts.warnings[first_warning..].sort_by(|a, b| a.location().cmp(b.location()));
    }

    /// Reads the block that the parser has just opened, of the rule that starts `at`.
    fn nested(&mut self, parser: &mut Parser, at: &Location, source: &Source, scope: Scope) {
        let scope = Scope { depth: scope.depth + 1, ..scope };
        match scope.depth > MAX_BLOCK_DEPTH {
            true => self.warn(at.clone(), too_costly()),
            false => _ = inside(parser, |parser| self.items(parser, at, source, &scope)),
        }
    }

    fn items(&mut self, parser: &mut Parser, start: &Location, source: &Source, scope: &Scope) {
        let holds = match scope {
            Scope { parents: Some(_), .. } => Holds::Declarations,
            Scope { depth: 0, .. } => Holds::Sheet,
            _ => Holds::Rules,
        };
        // Declarations that follow a nested rule are a rule of their own, which starts where they do.
        let (mut run, mut run_start) = (Vec::new(), Some(start.clone()));
        let mut takes_imports = holds == Holds::Sheet;
        while let Some((item, place)) = next_item(parser, holds) {
            if matches!(item, Item::Rule { .. } | Item::AtRule { has_block: true, .. })
                && let Some(start) = run_start.take()
            {
                self.declarations(std::mem::take(&mut run), start, scope);
            }
            match item {
                Item::Declaration(written) => {
                    let start = run_start.get_or_insert_with(|| source.at(place));
                    match self.entries.read(&written, source.masks) {
                        Ok(entry) => run.push(Placed { entry, place: source.place(place) }),
                        Err(message) => self.warn(start.clone(), message),
                    }
                }
                Item::Rule { prelude } => {
                    takes_imports &=
                        !self.style_rule(prelude, parser, source.at(place), source, scope);
                }
                Item::AtRule { name, prelude, has_block } => {
                    let (name, at) = (name.to_ascii_lowercase(), source.at(place));
                    if name == "import" && !takes_imports {
                        self.warn(
                            at,
                            Advice::new(
                                "browsers ignore an `@import` that follows a rule or is inside one",
                                "move it to the top",
                            ),
                        );
                        continue;
                    }
                    takes_imports &= !has_block;
                    let read = match has_block {
                        true => self.block_rule(&name, prelude, parser, at.clone(), source, scope),
                        false => self.statement(&name, prelude, at.clone(), scope),
                    };
                    if read.is_none() {
                        let rule = source.quoted(&format!("@{name} {}", prelude.trim()));
                        self.warn(
                            at,
                            match is_too_costly(prelude) {
                                true => too_costly(),
                                false => Advice::new(
                                    format_args!("{rule} is not valid here"),
                                    "correct it, or remove it",
                                ),
                            },
                        );
                    }
                }
                Item::Stray(text) if is_too_costly(text) => {
                    self.warn(source.at(place), too_costly())
                }
                Item::Stray(text) if holds == Holds::Declarations || text.starts_with("//") => {
                    self.warn(source.at(place), source.not_a_declaration(text));
                }
                Item::Stray(text) => self.warn(
                    source.at(place),
                    Advice::new(
                        format_args!("{} is not a rule", source.quoted(text)),
                        "write `selector { property: value }`",
                    ),
                ),
            }
        }
        if let Some(start) = run_start {
            self.declarations(run, start, scope);
        }
    }

    /// Returns whether its selectors are valid.
    fn style_rule(
        &mut self,
        prelude: &str,
        parser: &mut Parser,
        at: Location,
        source: &Source,
        scope: &Scope,
    ) -> bool {
        match nesting::flattened(prelude, scope.parents.as_deref(), source.masks, &mut self.budget)
        {
            Ok(selectors) => {
                self.nested(
                    parser,
                    &at,
                    source,
                    Scope { parents: Some(selectors), ..scope.clone() },
                );
                true
            }
            Err(message) => {
                self.warn(at, if prelude.starts_with("//") { slashes() } else { message });
                false
            }
        }
    }

    /// Reads an at-rule that has a block. Returns `None` if its prelude or its place is not valid.
    fn block_rule(
        &mut self,
        name: &str,
        prelude: &str,
        parser: &mut Parser,
        at: Location,
        source: &Source,
        scope: &Scope,
    ) -> Option<()> {
        let is_keyframes = matches!(
            name,
            "keyframes" | "-webkit-keyframes" | "-moz-keyframes" | "-ms-keyframes" | "-o-keyframes"
        );
        let is_empty = || Parser::new(prelude).is_exhausted();
        let inner = match name {
            "media" => self.media(prelude, &at, source, scope),
            "supports" => supports::within(scope, &supports_condition(prelude)?),
            "layer" if is_empty() => Some(self.layer(None, scope, &at)),
            "layer" => Some(self.layer(
                Some(&LayerName::parse_string(prelude.trim_start()).ok()?),
                scope,
                &at,
            )),
            "nest" if scope.parents.is_some() => {
                self.style_rule(prelude, parser, at, source, scope);
                return Some(());
            }
            "import" | "charset" | "namespace" => return None,
            _ if !is_keyframes && name != "font-face" && name != "property" => {
                self.unreadable(name, at);
                return Some(());
            }
            _ if scope.parents.is_some() => return None,
            "font-face" => {
                return is_empty().then(|| inside(parser, |it| self.font_face(it, at, source)))?;
            }
            "property" => return inside(parser, |it| self.property(prelude, it, at, source))?,
            _ => return inside(parser, |it| self.keyframes(name, prelude, it, at, source))?,
        };
        if let Some(inner) = inner {
            self.nested(parser, &at, source, inner);
        }
        Some(())
    }

    /// Reads an at-rule that has no block. Returns `None` if it is not valid.
    fn statement(&mut self, name: &str, prelude: &str, at: Location, scope: &Scope) -> Option<()> {
        match name {
            "import" => with_lone_rule(&format!("@import {prelude};"), |rule| {
                let CssRule::Import(import) = rule else { return None };
                self.import(import, at, scope);
                Some(())
            })?,
            "layer" => {
                let names = split_at_commas(prelude).into_iter();
                let names: Option<Vec<_>> =
                    names.map(|it| LayerName::parse_string(it).ok()).collect();
                names?.iter().for_each(|name| drop(self.layer(Some(name), scope, &at)));
            }
            "charset" | "namespace" => {}
            "media" | "supports" | "font-face" | "keyframes" | "property" => return None,
            _ => self.unreadable(name, at),
        }
        Some(())
    }

    fn unreadable(&mut self, name: &str, at: Location) {
        let name: String = name.chars().take(40).flat_map(char::escape_debug).collect();
        self.warn(at, Advice::new(format_args!("mail clients do not read `@{name}`"), "remove it"));
    }

    /// The scope inside an `@media`. A query that is not valid costs the others of its list nothing.
    fn media(
        &mut self,
        list: &str,
        at: &Location,
        source: &Source,
        scope: &Scope,
    ) -> Option<Scope> {
        let read = |list: &str| {
            // lightningcss stops, with no error, at a query that ends too soon.
            let count = if list.trim().is_empty() { 0 } else { split_at_commas(list).len() };
            with_lone_rule(&format!("@media {list}{{}}"), |rule| match rule {
                CssRule::Media(rule) if rule.query.media_queries.len() == count => {
                    Some(scope.media.and(&rule.query))
                }
                _ => None,
            })
        };
        let media = read(list).or_else(|| {
            let (valid, faulty): (Vec<_>, Vec<_>) = split_at_commas(list)
                .into_iter()
                .partition(|query| !query.trim().is_empty() && read(query).is_some());
            let query = source.quoted(faulty.first().unwrap_or(&list));
            let message = Advice::new(
                format_args!("{query} is not a media query"),
                "write one like `(max-width: 600px)`",
            );
            self.warn(at.clone(), if is_too_costly(list) { too_costly() } else { message });
            (!valid.is_empty()).then(|| read(&valid.join(",")))?
        })?;
        let media = media.map_err(|message| self.warn(at.clone(), message)).ok()?;
        Some(Scope { media, ..scope.clone() })
    }

    /// Declares a layer, and returns the scope inside it.
    fn layer(&mut self, name: Option<&LayerName>, scope: &Scope, location: &Location) -> Scope {
        let anonymous = || {
            format!(
                "anonymous-{}-{}-{}",
                self.parts.layers.len(),
                location.line(),
                location.column()
            )
        };
        let name = name.map_or_else(anonymous, minified);
        let name =
            Str::from(scope.layer.as_ref().map_or(name.clone(), |outer| format!("{outer}.{name}")));
        self.parts.layers.push(name.clone());
        Scope { layer: Some(name), ..scope.clone() }
    }

    fn declarations(&mut self, mut entries: Vec<Placed>, location: Location, scope: &Scope) {
        let is_inlined = || {
            scope.media.query().is_none()
                && scope.supports.is_none()
                && scope.parents.iter().flat_map(|it| it.iter()).all(Selector::is_stable)
        };
        if entries.iter().any(|it| it.entry.reverts_layer()) && !is_inlined() {
            entries.retain(|it| !it.entry.reverts_layer());
            self.warn(location.clone(), reverts_in_style());
        }
        let Some(selectors) =
            scope.parents.clone().filter(|_| !entries.is_empty() && scope.media.can_hold())
        else {
            return;
        };
        let guard = match (scope.media.query(), &scope.supports) {
            (Some(_), Some(_)) => {
                return self.warn(
                    location,
                    Advice::new(
                        "mail clients do not read `@supports` and `@media` together",
                        "keep one",
                    ),
                );
            }
            (Some(query), None) => Some(Guard::Media(query.into())),
            (None, supports) => {
                supports.as_ref().map(|condition| Guard::Supports(condition.into()))
            }
        };
        let (entries, places) = Placed::apart(entries);
        self.parts.rules.push(Rule {
            selectors,
            entries,
            places,
            guard,
            layer: scope.layer.clone(),
            location,
        });
    }
}
