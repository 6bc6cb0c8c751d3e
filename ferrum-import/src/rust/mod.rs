//! Writes emails as a Rust module.
//!
//! Nothing of the author's becomes code: a name goes through `names`, and any other text through
//! `literal`.

mod constants;
mod files;
mod literal;
mod markup;
mod names;
mod parts;
mod sample;
mod schema;
mod tags;
mod typing;

use serde_json::Value;

use crate::layout::{self, Design};
use crate::markup::is_inky;
use crate::report::Report;
use crate::{ImportError, Importer, Syntax, Warning, decode};

/// One email that has been read.
pub struct Source {
    file: String,
    design: Design,
    report: Report,
    included: Vec<String>,
    schemes: Vec<String>,
    data: Option<Value>,
}

/// The module.
#[derive(Debug)]
pub struct Module {
    /// The name and the text of each file. rustfmt has yet to see them.
    pub files: Vec<(String, String)>,
    /// Those of every email.
    pub warnings: Vec<Warning>,
    /// How many components the emails share.
    pub components: usize,
}

impl Source {
    /// HTML that has Inky's tags is read as Inky.
    pub fn read(importer: &Importer, bytes: &[u8]) -> Result<Self, ImportError> {
        let mut report = importer.start(bytes.len())?;
        let text = decode::decode(bytes, &mut report)?;
        let text = decode::clean(&text, &mut report);
        let syntax = importer.syntax.unwrap_or_else(|| match Syntax::of(&importer.file, &text) {
            Syntax::Html if is_inky(&text) => Syntax::Inky,
            syntax => syntax,
        });
        let (design, included) = importer.design(syntax, &text, &mut report)?;
        let schemes = importer.schemes.iter().map(ToString::to_string).collect();
        Ok(Self { file: importer.file.to_string(), design, report, included, schemes, data: None })
    }

    /// The other files that it is made of.
    pub fn included(&self) -> &[String] {
        &self.included
    }

    /// With the data for its sample, which also tells the types of its fields.
    #[must_use]
    pub fn with_data(self, data: Option<Value>) -> Self {
        Self { data, ..self }
    }
}

impl std::fmt::Debug for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Source").field("file", &self.file).finish_non_exhaustive()
    }
}

impl Module {
    /// The module for these emails.
    pub fn of(mut sources: Vec<Source>) -> Self {
        let mut plans = Vec::new();
        for family in families(&sources) {
            let designs: Vec<_> = family.iter().map(|place| &sources[*place].design).collect();
            plans.extend(family.into_iter().zip(layout::plan(&designs)));
        }
        plans.sort_by_key(|it| it.0);
        let typed = plans.into_iter().zip(&mut sources).map(|((_, plan), source)| {
            typing::typed(plan, source.data.as_ref(), &mut source.report)
        });
        let typed: Vec<_> = typed.collect();
        let (files, components) = files::write(typed, &sources);
        let mut seen = std::collections::HashSet::new();
        let warnings = sources.into_iter().flat_map(|it| it.report.finish());
        Self {
            files,
            warnings: warnings.filter(|it| seen.insert(it.to_string())).collect(),
            components,
        }
    }
}

/// The emails that share a theme: those of one language that have a part or their usual font in common.
fn families(sources: &[Source]) -> Vec<Vec<usize>> {
    let fonts: Vec<_> = sources.iter().map(|it| it.design.usual_font()).collect();
    let mut families: Vec<Vec<usize>> = Vec::new();
    for (place, source) in sources.iter().enumerate() {
        let is_kin = |other: &usize| {
            let shares_part =
                || sources[*other].included.iter().any(|it| source.included.contains(it));
            sources[*other].design.syntax == source.design.syntax
                && (fonts[*other] == fonts[place] || shares_part())
        };
        let kin = families.extract_if(.., |family| family.iter().any(is_kin));
        let mut family: Vec<_> = kin.flatten().chain([place]).collect();
        family.sort_unstable();
        families.push(family);
    }
    families
}
