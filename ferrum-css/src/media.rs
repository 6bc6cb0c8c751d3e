//! Media queries as mail clients read them: one flat list, with `min-` and `max-` widths in pixels.

use std::fmt;

use ferrum_core::__private::check::Advice;
use lightningcss::media_query::{
    MediaCondition, MediaFeature, MediaFeatureComparison as Comparison, MediaFeatureValue,
    MediaList, MediaQuery, MediaType, Operator, Qualifier, QueryFeature,
};
use lightningcss::rules::CssRule;
use lightningcss::values::length::{Length, LengthValue};

use crate::lightning::{minified, with_lone_rule};
use crate::lower::USUAL_REM;

/// Nested lists multiply.
const MAX_ALTERNATIVES: usize = 32;
const MAX_FEATURES: usize = 16;

/// Alternatives, any of which may hold.
#[derive(Clone)]
pub(crate) struct Media(Vec<Query>);

/// A medium and features, all of which have to hold.
#[derive(Clone, Default, PartialEq)]
struct Query {
    medium: Option<String>,
    features: Vec<String>,
}

/// One that always holds.
impl Default for Media {
    fn default() -> Self {
        Self(vec![Query::default()])
    }
}

impl Media {
    pub(crate) fn and(&self, list: &MediaList) -> Result<Self, Advice> {
        let lowered = match &list.media_queries[..] {
            [] => Some(Self::default()),
            queries => any(queries.iter().map(query)),
        };
        lowered.and_then(|inner| all([Some(self.clone()), Some(inner)])).ok_or_else(|| {
            Advice::new(
                format_args!("mail clients cannot read the media query `{}`", minified(list)),
                "use `min-width` and `max-width`",
            )
        })
    }

    pub(crate) fn can_hold(&self) -> bool {
        !self.0.is_empty()
    }

    /// `None` if it always holds.
    pub(crate) fn query(&self) -> Option<String> {
        (!self.0.contains(&Query::default()))
            .then(|| self.0.iter().map(Query::to_string).collect::<Vec<_>>().join(","))
    }

    fn feature(text: String) -> Option<Self> {
        Some(Self(vec![Query { medium: None, features: vec![text] }]))
    }

    fn medium(name: &str) -> Option<Self> {
        Some(Self(vec![Query { medium: Some(name.into()), features: Vec::new() }]))
    }
}

impl Query {
    fn can_hold(&self) -> bool {
        let values = |name: &'static str| {
            self.features.iter().filter_map(move |it| it.strip_prefix(name)?.strip_suffix(')'))
        };
        let widths =
            |name| values(name).filter_map(|it| it.strip_suffix("px")?.parse::<f32>().ok());
        let schemes = || values("(prefers-color-scheme:");
        schemes().min() == schemes().max()
            && widths("(min-width:").all(|least| widths("(max-width:").all(|most| least <= most))
    }
}

impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self
                .medium
                .iter()
                .chain(&self.features)
                .map(String::as_str)
                .collect::<Vec<_>>()
                .join(" and "),
        )
    }
}

/// The text that a rule under `query` would give as its media.
pub(crate) fn lowered_media(query: &str) -> Option<String> {
    let css = format!("@media {}{{}}", query.trim().trim_start_matches("@media"));
    with_lone_rule(&css, |rule| match rule {
        CssRule::Media(rule) => Media::default().and(&rule.query).ok()?.query(),
        _ => None,
    })
}

/// Whether a lowered query holds on every screen, and so in every mail client.
pub(crate) fn holds_on_screens(query: &str) -> bool {
    query.split(',').any(|it| matches!(it, "screen" | "only screen"))
}

/// The query that holds where two lowered ones do, if there is one.
pub(crate) fn both_media(first: &str, second: &str) -> Option<String> {
    let query = |text: &str| {
        let (features, medium): (Vec<_>, Vec<_>) =
            text.split(" and ").map(str::to_owned).partition(|part| part.starts_with('('));
        Query { medium: medium.into_iter().next(), features }
    };
    let mut both =
        all([first, second].map(|list| Some(Media(list.split(',').map(query).collect()))))?;
    both.0.retain(Query::can_hold);
    both.query().filter(|_| both.can_hold())
}

fn any(alternatives: impl IntoIterator<Item = Option<Media>>) -> Option<Media> {
    let queries: Vec<_> = alternatives
        .into_iter()
        .collect::<Option<Vec<_>>>()?
        .into_iter()
        .flat_map(|media| media.0)
        .collect();
    (queries.len() <= MAX_ALTERNATIVES).then_some(Media(queries))
}

fn all(requirements: impl IntoIterator<Item = Option<Media>>) -> Option<Media> {
    requirements.into_iter().try_fold(Media::default(), |so_far, next| {
        let next = next?;
        let pairs =
            so_far.0.iter().flat_map(|first| next.0.iter().map(move |second| (first, second)));
        let bare = |query: &Query| {
            query.medium.as_deref().map(|medium| medium.trim_start_matches("only ").to_owned())
        };
        let queries: Vec<_> = pairs
            .filter(|(first, second)| bare(first).zip(bare(second)).is_none_or(|(a, b)| a == b))
            .map(|(first, second)| Query {
                medium: first.medium.clone().or_else(|| second.medium.clone()),
                features: [&first.features[..], &second.features].concat(),
            })
            .collect();
        (queries.len() <= MAX_ALTERNATIVES
            && queries.iter().all(|it| it.features.len() <= MAX_FEATURES))
        .then_some(Media(queries))
    })
}

fn query(query: &MediaQuery) -> Option<Media> {
    let is_negated = query.qualifier == Some(Qualifier::Not);
    let only = if query.qualifier == Some(Qualifier::Only) { "only " } else { "" };
    let medium = match (&query.media_type, is_negated) {
        (MediaType::All, false) | (MediaType::Custom(_), true) => Some(Media::default()),
        (MediaType::All, true) => Some(Media(Vec::new())),
        (MediaType::Screen, false) | (MediaType::Print, true) => {
            Media::medium(&format!("{only}screen"))
        }
        (MediaType::Print, false) | (MediaType::Screen, true) => {
            Media::medium(&format!("{only}print"))
        }
        // Such as `yahoo`, which only that client takes to hold.
        (MediaType::Custom(name), false) => Media::medium(name),
    };
    let parts =
        [medium].into_iter().chain(query.condition.iter().map(|it| condition(it, is_negated)));
    if is_negated { any(parts) } else { all(parts) }
}

fn condition(test: &MediaCondition, is_negated: bool) -> Option<Media> {
    match test {
        MediaCondition::Feature(test) => feature(test, is_negated),
        MediaCondition::Not(inner) => condition(inner, !is_negated),
        MediaCondition::Operation { operator, conditions } => {
            let parts = conditions.iter().map(|inner| condition(inner, is_negated));
            if (*operator == Operator::And) != is_negated { all(parts) } else { any(parts) }
        }
        MediaCondition::Unknown(_) => None,
    }
}

fn feature(test: &MediaFeature, is_negated: bool) -> Option<Media> {
    let css = minified(test);
    match test {
        QueryFeature::Range { name, operator, value } => {
            range(&minified(name), *operator, value, is_negated)
        }
        QueryFeature::Interval { name, start, start_operator, end, end_operator } => {
            let (name, from_start) = (minified(name), mirrored(*start_operator));
            let ends = [
                range(&name, from_start, start, is_negated),
                range(&name, *end_operator, end, is_negated),
            ];
            if is_negated { any(ends) } else { all(ends) }
        }
        // Tailwind puts this around every `:hover`, and Gmail drops a query that it does not know.
        _ if css == "(hover:hover)" => {
            Some(if is_negated { Media(Vec::new()) } else { Media::default() })
        }
        _ if !is_negated => Media::feature(css),
        _ if css == "(prefers-color-scheme:dark)" => Media::feature(css.replace("dark", "light")),
        _ if css == "(prefers-color-scheme:light)" => Media::feature(css.replace("light", "dark")),
        _ => None,
    }
}

/// The operator with its two sides swapped.
fn mirrored(operator: Comparison) -> Comparison {
    match operator {
        Comparison::GreaterThan => Comparison::LessThan,
        Comparison::GreaterThanEqual => Comparison::LessThanEqual,
        Comparison::LessThan => Comparison::GreaterThan,
        Comparison::LessThanEqual => Comparison::GreaterThanEqual,
        Comparison::Equal => Comparison::Equal,
    }
}

fn range(
    name: &str,
    operator: Comparison,
    value: &MediaFeatureValue,
    is_negated: bool,
) -> Option<Media> {
    let (is_least, is_strict) = match operator {
        Comparison::Equal => {
            let ends = [Comparison::GreaterThanEqual, Comparison::LessThanEqual]
                .map(|end| range(name, end, value, is_negated));
            return if is_negated { any(ends) } else { all(ends) };
        }
        Comparison::GreaterThan => (!is_negated, !is_negated),
        Comparison::GreaterThanEqual => (!is_negated, is_negated),
        Comparison::LessThan => (is_negated, !is_negated),
        Comparison::LessThanEqual => (is_negated, is_negated),
    };
    let pixels = match value {
        MediaFeatureValue::Length(Length::Value(
            LengthValue::Em(size) | LengthValue::Rem(size),
        )) => Some(size * USUAL_REM),
        MediaFeatureValue::Length(length) => length.to_px(),
        _ => None,
    };
    let bound = match (pixels, is_strict) {
        (Some(pixels), true) => {
            format!("{}px", if is_least { pixels.floor() + 1.0 } else { pixels.ceil() - 1.0 })
        }
        (Some(pixels), false) => format!("{pixels}px"),
        (None, _) => minified(value),
    };
    let (vendor, name) =
        name.strip_prefix("-webkit-").map_or(("", name), |name| ("-webkit-", name));
    Media::feature(format!("({vendor}{}-{name}:{bound})", if is_least { "min" } else { "max" }))
}
