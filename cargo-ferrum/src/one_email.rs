//! The one email that `render` and `send --to` are about.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use serde::de::IgnoredAny;

use crate::project::{Driver, Email, Rendered, Request, Sample};
use crate::{files, output};

pub(crate) struct OneEmail<'a> {
    /// `email` or `email.sample`
    pub(crate) name: &'a str,
    /// A file of props, in place of a sample's.
    pub(crate) data: Option<&'a Path>,
    pub(crate) language: Option<&'a str>,
    pub(crate) is_pretty: bool,
}

impl OneEmail<'_> {
    pub(crate) fn render(&self, driver: &mut Driver) -> Result<Rendered> {
        let (name, wanted) = self
            .name
            .split_once('.')
            .map_or((self.name, None), |(name, sample)| (name, Some(sample)));
        let email = driver.email(name)?;
        let language = match (self.language, &email.languages) {
            (Some(tag), Some(languages)) => Some(languages.named(tag)),
            (Some(_), None) => bail!(
                "`{name}` has no languages; give it a prop of type `Lang`, or leave out `--lang`"
            ),
            (None, _) => None,
        };
        let (is_pretty, has_languages) = (self.is_pretty, email.languages.is_some());
        let request = Request { name, is_pretty, language, has_languages, ..Request::default() };
        let rendered = match self.data {
            Some(file) => {
                let props = files::read_text(file)?;
                let rendered = driver
                    .render(&Request { props: &props, ..request })
                    .with_context(|| format!("`--data {}`", file.display()))?;
                for key in keys_in_no_sample(&props, &email.samples) {
                    output::warning(format_args!(
                        "no sample of `{name}` has {key:?}, so it may have been ignored; check its spelling"
                    ));
                }
                rendered
            }
            None => driver.render(&Request { props: &sample(&email, wanted)?.props, ..request })?,
        };
        if rendered.lacks_language {
            let tags = email.tags().join(", ");
            output::warning(format_args!(
                "`{name}` lacks that language, so it is in the fallback; it has {tags}"
            ));
        }
        Ok(rendered)
    }
}

fn sample<'a>(Email { name, samples, .. }: &'a Email, wanted: Option<&str>) -> Result<&'a Sample> {
    let found = samples.iter().find(|sample| wanted.is_none_or(|wanted| wanted == sample.name));
    found.ok_or_else(|| {
        match samples.iter().map(|sample| &*sample.name).collect::<Vec<_>>().join(", ") {
            names if names.is_empty() => {
                anyhow!("`{name}` has no samples; pass `--data FILE`, or add one to the catalog")
            }
            names => anyhow!(
                "`{name}` has no sample `{}`; use one of {names}",
                wanted.unwrap_or_default()
            ),
        }
    })
}

/// serde passes over a key that it does not know, and a sample shows those that it does.
fn keys_in_no_sample(props: &str, samples: &[Sample]) -> Vec<String> {
    let keys = |json: &str| {
        let object: BTreeMap<String, IgnoredAny> = serde_json::from_str(json).unwrap_or_default();
        object.into_keys()
    };
    let known: Vec<_> = samples.iter().flat_map(|sample| keys(&sample.props)).collect();
    keys(props).filter(|key| !samples.is_empty() && !known.contains(key)).collect()
}
