use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use ferrum_core::Component;
use ferrum_import::{Importer, Warning};
use ferrum_lint::{Finding, Linter, Rule, Severity};

use crate::diagnostic::Diagnostic;
use crate::import::{ImportOptions, help};
use crate::lint::LintOptions;
use crate::output::{self, counted};
use crate::project::{Failure, Project, Request, Selection};
use crate::{files, source_files};

/// What inlining would mend, and so is judged of a file as it stands.
const ABOUT_THE_FILE: [Rule; 7] = [
    Rule::SizeNearLimit,
    Rule::SizeOverLimit,
    Rule::StyleTooLarge,
    Rule::ClassStripped,
    Rule::ClientLayout,
    Rule::ClientContent,
    Rule::ClientStyle,
];

#[derive(clap::Args)]
#[command(
    after_help = "Exits with 1 on errors, with 2 on warnings under --strict, and otherwise with 0."
)]
pub(crate) struct Check {
    /// HTML, MJML or Inky files, folders of them, or `-`. With none, every sample of the crate's catalog.
    #[arg(value_name = "FILE|DIR")]
    paths: Vec<PathBuf>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Print the findings as a JSON array
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    lint: LintOptions,
    #[command(flatten)]
    import: ImportOptions,
}

#[derive(Default)]
struct Checked {
    diagnostics: Vec<Diagnostic>,
    count: usize,
    /// The text of each file, which standard input gives only once.
    sources: HashMap<String, Option<String>>,
}

impl Check {
    pub(super) fn run(self, selection: &Selection) -> Result<ExitCode> {
        let (Checked { diagnostics, count, mut sources }, noun) = match self.paths.is_empty() {
            true => (self.catalog(&selection.find()?)?, "sample"),
            false => (self.files()?, "file"),
        };
        if self.json {
            output::data(serde_json::to_string_pretty(&diagnostics)? + "\n")?;
        }
        for diagnostic in diagnostics.iter().filter(|_| !self.json) {
            let read = |file: &String| {
                files::read(Path::new(file)).ok().map(|bytes| files::decode_lossy(&bytes))
            };
            let source = diagnostic.location.as_ref().and_then(|place| {
                sources.entry(place.file().into()).or_insert_with_key(read).as_deref()
            });
            output::line(diagnostic.render(source) + "\n")?;
        }
        let [errors, warnings, notes] = [Severity::Error, Severity::Warning, Severity::Note]
            .map(|it| diagnostics.iter().filter(|found| found.severity == it).count());
        output::status(
            "Checked",
            format_args!(
                "{}: {}, {}, {}",
                counted(count, noun),
                counted(errors, "error"),
                counted(warnings, "warning"),
                counted(notes, "note")
            ),
        );
        Ok(ExitCode::from(if errors > 0 {
            1
        } else if warnings > 0 && self.strict {
            2
        } else {
            0
        }))
    }

    fn catalog(&self, project: &Project) -> Result<Checked> {
        let (mut driver, mut checked, settings) =
            (project.start()?, Checked::default(), &project.settings.lint);
        for name in &settings.marketing {
            driver.email(name).map_err(|error| {
                error.context("`lint.marketing` in [package.metadata.ferrum] is wrong")
            })?;
        }
        for email in driver.emails.clone() {
            if email.samples.is_empty() {
                output::warning(format_args!(
                    "`{}` has no samples, so it was not checked; add one to the catalog",
                    email.name
                ));
            }
            for gap in email.languages.iter().flat_map(|languages| languages.diagnostics()) {
                checked.add_once(gap);
            }
            let in_each_language = |sample| email.in_each_language().map(move |it| (sample, it));
            for (sample, language) in email.samples.iter().flat_map(in_each_language) {
                let request = Request {
                    name: &email.name,
                    props: &sample.props,
                    language,
                    lint: Some(self.lint.over(settings, &email.name)),
                    ..Request::default()
                };
                let failure = |error: anyhow::Error| {
                    let whole = format!("{error:#}");
                    let advice = error
                        .downcast_ref()
                        .map_or((&*whole, None), |it: &Failure| (&it.cause, it.help.as_deref()));
                    vec![Diagnostic::new("render", Severity::Error, advice, None)]
                };
                for found in
                    driver.render(&request).map_or_else(failure, |rendered| rendered.findings)
                {
                    checked.add_once(found).samples.push(sample.label(&email.name, language));
                }
                checked.count += 1;
            }
        }
        Ok(checked)
    }

    fn files(&self) -> Result<Checked> {
        let (linter, mut checked) =
            (self.lint.linter().with_renderer(self.import.renderer()), Checked::default());
        for path in &self.paths {
            ensure!(
                path.exists() || path.extension().is_some() || files::is_standard_input(path),
                "there is no file or folder {}; to check the crate's emails, name none",
                path.display()
            );
            for file in if path.is_dir() {
                source_files::whole_emails_in(path)?
            } else {
                vec![path.clone()]
            } {
                let bytes = files::read(&file)?;
                let found = check_html(&self.import.importer(&file, &bytes, path), &bytes, &linter);
                checked.sources.extend(
                    (!found.is_empty())
                        .then(|| (source_files::name(&file), Some(files::decode_lossy(&bytes)))),
                );
                checked.diagnostics.extend(found);
                checked.count += 1;
            }
        }
        Ok(checked)
    }
}

impl Checked {
    /// A fault in a layout shows in every sample, and has one fix.
    fn add_once(&mut self, found: Diagnostic) -> &mut Diagnostic {
        let index = self.diagnostics.iter().position(|known| {
            (&known.location, &known.message) == (&found.location, &found.message)
        });
        let index = index.unwrap_or_else(|| {
            self.diagnostics.push(found);
            self.diagnostics.len() - 1
        });
        &mut self.diagnostics[index]
    }
}

fn check_html(importer: &Importer, html: &[u8], linter: &Linter) -> Vec<Diagnostic> {
    let inlined = match importer.import_bytes(html) {
        Ok(inlined) => inlined,
        Err(error) => {
            return vec![Diagnostic::new(
                "html",
                Severity::Error,
                (error.cause(), error.help()),
                Some(error.location()),
            )];
        }
    };
    let mut findings = match linter.check(&inlined.render()) {
        Ok(findings) => findings,
        Err(error) => {
            return vec![Diagnostic::new(
                "render",
                Severity::Error,
                (error.cause(), error.help()),
                error.location(),
            )];
        }
    };
    let warning = |it: &Warning| {
        Diagnostic::new(
            "html",
            Severity::Warning,
            (it.cause(), help(it).as_deref()),
            Some(it.location()),
        )
    };
    let warnings: Vec<_> = inlined.warnings().iter().map(warning).collect();
    // One tree at a time.
    drop(inlined);
    // A file with `var()` in an attribute renders only once it is inlined.
    if let Some(as_it_stands) = importer
        .clone()
        .without_inlining()
        .import_bytes(html)
        .ok()
        .and_then(|raw| linter.check(&raw.render()).ok())
    {
        let is_about_the_file = |finding: &Finding| ABOUT_THE_FILE.contains(&finding.rule());
        findings.retain(|finding| !is_about_the_file(finding));
        findings.extend(as_it_stands.into_iter().filter(is_about_the_file));
    }
    let mut all: Vec<_> = findings.iter().map(Diagnostic::from).chain(warnings).collect();
    all.sort_by_cached_key(|found| (std::cmp::Reverse(found.severity), found.location.clone()));
    all
}
