use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::files;
use crate::output::{self, counted};
use crate::project::{Driver, Email, Project};

#[derive(clap::Args)]
pub(crate) struct Export {
    /// The email [default: every template]
    name: Option<String>,
    /// The engine that will fill it in
    #[arg(long, visible_alias = "dialect", value_name = "DIALECT")]
    to: Dialect,
    /// The folder to write to [default: dist/DIALECT, in the crate]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum, Serialize)]
#[serde(rename_all = "lowercase")]
enum Dialect {
    Handlebars,
    Mustache,
    Liquid,
    Jinja,
}

impl Export {
    pub(super) fn run(self, project: &Project) -> Result<ExitCode> {
        let mut driver = project.start()?;
        let (emails, others) = match &self.name {
            Some(name) => (vec![driver.email(name)?], Vec::new()),
            None => driver.emails.iter().cloned().partition(|email| email.is_template),
        };
        let help = "write `#[template]` on its function, in place of `#[component]`";
        ensure!(!emails.is_empty(), "no email in the catalog is a template; to export one, {help}");
        for Email { name, .. } in others {
            output::warning(format_args!("`{name}` is not a template; to export it, {help}"));
        }
        let usual =
            || project.settings.out.join(serde_json::json!(self.to).as_str().unwrap_or_default());
        let (out, mut listed) = (self.out.clone().unwrap_or_else(usual), Vec::new());
        let (mut written, mut has_failed) = (0, false);
        for email in &emails {
            for language in email.in_each_language() {
                match self.write(email, language, &out, &mut driver) {
                    Ok(losses) => {
                        written += 1;
                        for loss in losses {
                            if !listed.contains(&loss) {
                                output::status("Loses", &loss);
                                listed.push(loss);
                            }
                        }
                    }
                    Err(error) => {
                        has_failed = true;
                        let language = language.map(|tag| format!("in `{tag}`: "));
                        output::error(format_args!("{}{error:#}", language.unwrap_or_default()));
                    }
                }
            }
        }
        if written > 0 {
            let templates = counted(written, "template");
            output::status(
                "Wrote",
                format_args!("{templates} to {}", files::shortened(&out).display()),
            );
        }
        Ok(if has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
    }

    /// Returns what is lost. No file gets a last line break, which would be a part of the email.
    fn write(
        &self,
        Email { name, samples, .. }: &Email,
        language: Option<&str>,
        out: &Path,
        driver: &mut Driver,
    ) -> Result<Vec<String>> {
        let export = driver.export(name, self.to, language)?;
        let out = out.join(language.unwrap_or_default());
        let write = |ending: &str, content: &str| {
            files::write(&out.join(format!("{name}.{ending}")), content)
        };
        write("html", &export.html)?;
        write("txt", &export.text)?;
        export.subject.iter().try_for_each(|subject| write("subject.txt", subject))?;
        write("schema.json", &export.schema)?;
        samples
            .iter()
            .try_for_each(|sample| write(&format!("{}.data.json", sample.name), &sample.props))?;
        Ok(export.losses)
    }
}
