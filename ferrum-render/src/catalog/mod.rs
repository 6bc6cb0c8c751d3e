mod error;
mod languages;
mod sample;
#[cfg(feature = "schemars")]
mod schema;

use std::fmt;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::generated::Blueprint;
use ferrum_core::__private::language::LanguageReading;
use ferrum_core::Component;
use ferrum_input::row::{self, Misfit};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use error::{CatalogError, CatalogErrorKind};
pub use sample::Sample;

use crate::{Compiled, Dialect, Export, RenderedEmail, Renderer};

/// An app's emails by name, each with named samples of its props.
///
/// A queue worker renders from it with a name and some JSON, and a test snapshots its
/// [`samples`](Self::samples).
///
/// ```
/// use ferrum_components::prelude::*;
/// use ferrum_render::Catalog;
/// use serde::{Deserialize, Serialize};
///
/// #[component(subject = "Welcome")]
/// #[derive(Serialize, Deserialize)]
/// fn Welcome(name: String) -> Node {
///     html! { <Text>"Hello, " {name}</Text> }
/// }
///
/// let catalog = Catalog::new().with_email("welcome", [("default", Welcome { name: "Ada".into() })]);
/// assert_eq!(catalog.render("welcome", r#"{"name": "Grace"}"#)?.text, "Hello, Grace");
///
/// let error = catalog.render("welcome", r#"{"name": 7}"#).unwrap_err();
/// assert_eq!(error.field(), Some("name"));
/// # Ok::<(), ferrum_render::CatalogError>(())
/// ```
#[derive(Clone, Default)]
pub struct Catalog {
    renderer: Renderer,
    entries: Vec<Registered>,
    /// The tag that takes the place of any in the props.
    language: Option<String>,
    /// The first mistake in adding emails. Builders never fail, so rendering reports it.
    fault: Option<CatalogError>,
}

/// How closely JSON has to fit the props.
#[derive(Clone, Copy)]
enum Fit {
    Exact,
    AsRow,
}

type FromJson = fn(email: &str, json: &str, Fit) -> Result<Box<dyn Component>, CatalogError>;

#[derive(Clone)]
struct Registered {
    name: String,
    from_json: FromJson,
    /// Each sample's name and JSON.
    samples: Vec<(String, String)>,
    schema: Option<String>,
    blueprint: Option<&'static Blueprint>,
}

impl Catalog {
    /// An empty catalog, with the default renderer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the renderer, and with it the theme and the transforms.
    #[must_use]
    pub fn with_renderer(self, renderer: Renderer) -> Self {
        Self { renderer, ..self }
    }

    /// Adds an email with its samples.
    ///
    /// Names become file names and URLs, so they hold only letters, digits, `-` and `_`. A bad or
    /// repeated name makes every render fail.
    #[must_use]
    pub fn with_email<'a, E>(
        mut self,
        name: &str,
        samples: impl IntoIterator<Item = (&'a str, E)>,
    ) -> Self
    where
        E: Component + Serialize + DeserializeOwned + 'static,
    {
        let mut faults = vec![name_fault(name, "email", self.names())];
        let mut entry = Registered {
            name: name.into(),
            from_json: from_json::<E>,
            samples: Vec::new(),
            schema: None,
            blueprint: E::__blueprint(),
        };
        for (sample, props) in samples {
            faults.push(name_fault(
                sample,
                &format!("sample of `{name}`"),
                entry.samples.iter().map(|it| &*it.0),
            ));
            let json = serde_json::to_string_pretty(&props);
            faults.push(json.as_ref().err().map(|error| {
                Advice::bare(error)
                    .within(format_args!("the sample `{sample}` of `{name}` cannot be JSON"))
            }));
            entry.samples.push((sample.into(), json.unwrap_or_default()));
        }
        self.entries.push(entry);
        let fault = faults.into_iter().flatten().next();
        self.fault = self
            .fault
            .or(fault.map(|message| CatalogError::new(CatalogErrorKind::Registration, message)));
        self
    }

    /// As [`with_email`](Self::with_email), and keeps the JSON Schema of the props, for other
    /// services that fill the queue.
    #[cfg(feature = "schemars")]
    #[must_use]
    pub fn with_email_and_schema<'a, E>(
        self,
        name: &str,
        samples: impl IntoIterator<Item = (&'a str, E)>,
    ) -> Self
    where
        E: Component + Serialize + DeserializeOwned + schemars::JsonSchema + 'static,
    {
        let mut catalog = self.with_email(name, samples);
        if let Some(entry) = catalog.entries.last_mut() {
            entry.schema = Some(schema::of::<E>());
        }
        catalog
    }

    /// The JSON Schema of an email's props, if it was added with one.
    pub fn schema(&self, name: &str) -> Option<&str> {
        self.entry(name).ok()?.schema.as_deref()
    }

    /// The renderer.
    pub fn renderer(&self) -> &Renderer {
        &self.renderer
    }

    /// The names of the emails, in the order in which they were added.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| &*entry.name)
    }

    /// Every sample of every email.
    pub fn samples(&self) -> impl Iterator<Item = Sample<'_>> {
        self.entries.iter().flat_map(move |entry| {
            entry.samples.iter().map(move |(name, json)| Sample {
                catalog: self,
                email: &entry.name,
                name,
                json,
            })
        })
    }

    /// Renders the email `name` with props from JSON.
    ///
    /// # Errors
    ///
    /// If there is no such email, the JSON does not fit its props, or it does not render. A field
    /// that the props lack is an error only with `#[serde(deny_unknown_fields)]`.
    pub fn render(&self, name: &str, json: &str) -> Result<RenderedEmail, CatalogError> {
        self.render_as(name, json, Fit::Exact)
    }

    /// As [`render`](Self::render), for a row of a spreadsheet as a JSON object. A string becomes a
    /// number, a flag or `None` where the prop is one, and `First name` stands for `first_name`.
    ///
    /// # Errors
    ///
    /// As [`render`](Self::render).
    pub fn render_row(&self, name: &str, json: &str) -> Result<RenderedEmail, CatalogError> {
        self.render_as(name, json, Fit::AsRow)
    }

    fn render_as(&self, name: &str, json: &str, fit: Fit) -> Result<RenderedEmail, CatalogError> {
        let (email, _) = self.read(name, json, fit)?;
        self.renderer.render(&email).map_err(|error| CatalogError::render(name, error))
    }

    /// The email `name` with props from JSON, not yet rendered.
    ///
    /// # Errors
    ///
    /// If there is no such email, or the JSON does not fit its props.
    pub fn component(&self, name: &str, json: &str) -> Result<Box<dyn Component>, CatalogError> {
        Ok(self.read(name, json, Fit::Exact)?.0)
    }

    fn read(
        &self,
        name: &str,
        json: &str,
        fit: Fit,
    ) -> Result<(Box<dyn Component>, LanguageReading), CatalogError> {
        let from_json = self.entry(name)?.from_json;
        let (email, reading) =
            LanguageReading::of(self.language.as_deref(), || from_json(name, json, fit));
        Ok((email?, reading))
    }

    /// Whether the email `name` is a `#[template]`, and so can be exported.
    pub fn is_template(&self, name: &str) -> bool {
        self.entry(name).is_ok_and(|entry| entry.blueprint.is_some())
    }

    /// As [`Compiled::export`], with the email's samples as test data, and with its own schema if it
    /// was added with one.
    ///
    /// # Errors
    ///
    /// If there is no such email, it is not a template, or the dialect cannot express it.
    pub fn export(&self, name: &str, dialect: Dialect) -> Result<Export, CatalogError> {
        let entry = self.entry(name)?;
        let blueprint = entry.blueprint.ok_or_else(|| {
            let help = "write `#[template]` on its function, in place of `#[component]`";
            CatalogError::new(
                CatalogErrorKind::Export,
                Advice::new(format_args!("`{name}` is not a template"), help),
            )
        })?;
        let compiled = Compiled::new(&self.renderer, blueprint, self.language.as_deref())
            .map_err(|error| CatalogError::render(name, error))?;
        let export =
            compiled.export(dialect).map_err(|error| CatalogError::export(name, dialect, error))?;
        Ok(Export {
            schema: entry.schema.clone().unwrap_or(export.schema),
            samples: entry.samples.clone(),
            ..export
        })
    }

    fn entry(&self, name: &str) -> Result<&Registered, CatalogError> {
        self.fault.clone().map_or(Ok(()), Err)?;
        self.entries.iter().find(|entry| entry.name == name).ok_or_else(|| {
            let start = &name[..name.floor_char_boundary(100)];
            let likeness = |known| (strsim::jaro_winkler(start, known), known);
            let advice = match self.names().map(likeness).max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((0.8.., nearest)) => format!("did you mean `{nearest}`?"),
                Some(_) => {
                    format!("the catalog has {}", self.names().collect::<Vec<_>>().join(", "))
                }
                None => "add one with `Catalog::with_email`".into(),
            };
            CatalogError::new(
                CatalogErrorKind::UnknownEmail,
                Advice::new(format_args!("no email is named {}", excerpt(name)), advice),
            )
        })
    }
}

fn name_fault<'a>(
    name: &str,
    what: &str,
    mut taken: impl Iterator<Item = &'a str>,
) -> Option<Advice> {
    if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '-' || c == '_') {
        return Some(Advice::new(
            format_args!("the {what} cannot be named {}", excerpt(name)),
            "use letters, digits, `-` and `_`",
        ));
    }
    // Some file systems ignore case.
    taken
        .any(|other| other.eq_ignore_ascii_case(name))
        .then(|| Advice::new(format_args!("more than one {what} is named `{name}`"), "rename one"))
}

fn from_json<E: Component + DeserializeOwned + 'static>(
    email: &str,
    json: &str,
    fit: Fit,
) -> Result<Box<dyn Component>, CatalogError> {
    let json = json.strip_prefix('\u{feff}').unwrap_or(json);
    let props: Result<E, _> = match fit {
        Fit::Exact => parse(json),
        Fit::AsRow => match parse(json) {
            Ok(row) => match row::doubted_number::<E>(&row) {
                Some(doubt) => {
                    return Err(CatalogError::new(CatalogErrorKind::AmbiguousNumber, doubt));
                }
                None => row::props_from_row(&row),
            },
            Err(misfit) => Err(misfit),
        },
    };
    Ok(Box::new(props.map_err(|misfit| CatalogError::props(email, misfit.field, misfit.advice))?))
}

fn parse<T: DeserializeOwned>(json: &str) -> Result<T, Misfit> {
    let mut reader = serde_json::Deserializer::from_str(json);
    let value = serde_path_to_error::deserialize(&mut reader)?;
    reader.end()?;
    Ok(value)
}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Catalog")
            .field("emails", &self.names().collect::<Vec<_>>())
            .finish_non_exhaustive()
    }
}
