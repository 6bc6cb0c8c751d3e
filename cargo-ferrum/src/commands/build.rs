use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::files;
use crate::output::{self, counted};
use crate::project::{Driver, Project, Request, Selection, Watcher, in_languages};

#[derive(clap::Args)]
pub(crate) struct Build {
    /// The folder to write to [default: dist, in the crate]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Indent the HTML
    #[arg(long)]
    pretty: bool,
    /// Build again whenever a file is saved
    #[arg(long)]
    watch: bool,
}

impl Build {
    pub(super) fn run(self, selection: &Selection) -> Result<()> {
        let find = || {
            let mut project = selection.find()?;
            project.settings.out = self.out.clone().unwrap_or(project.settings.out);
            anyhow::Ok(project)
        };
        let project = find()?;
        if !self.watch {
            return self.write(&project, &mut project.start()?);
        }
        let (mut watcher, mut project) = (Watcher::new()?, Ok(project));
        loop {
            let built =
                project.and_then(|project| self.write(&project, &mut watcher.start(&project)?));
            built.unwrap_or_else(|error| output::error(format_args!("{error:#}")));
            output::status("Watching", "for changes; press Ctrl-C to stop");
            watcher.wait();
            project = find();
        }
    }

    fn write(&self, project: &Project, driver: &mut Driver) -> Result<()> {
        let (out, emails) = (&project.settings.out, driver.emails.clone());
        for email in &emails {
            let name = &email.name;
            for (index, sample) in email.samples.iter().enumerate() {
                let stem =
                    if index == 0 { name.clone() } else { format!("{name}.{}", sample.name) };
                for language in email.tags().iter().map(|tag| Some(&**tag)).chain([None]) {
                    let (props, is_pretty) = (&sample.props, self.pretty);
                    let request =
                        Request { name, props, is_pretty, language, ..Request::default() };
                    let rendered = driver.render(&request).with_context(|| {
                        format!("the sample `{}`", sample.label(name, language))
                    })?;
                    let folder = out.join(language.unwrap_or_default());
                    files::write(&folder.join(format!("{stem}.html")), rendered.html)?;
                    files::write(&folder.join(format!("{stem}.txt")), rendered.text + "\n")?;
                }
            }
            match &email.schema {
                Some(schema) => {
                    files::write(&out.join(format!("{name}.schema.json")), format!("{schema}\n"))?
                }
                None => output::warning(format_args!(
                    "`{name}` has no schema; derive `JsonSchema`, and add it with `Catalog::with_email_and_schema`"
                )),
            }
        }
        let samples = emails.iter().map(|email| email.samples.len()).sum();
        output::status(
            "Wrote",
            format_args!(
                "{} of {}{} to {}",
                counted(samples, "sample"),
                counted(emails.len(), "email"),
                in_languages(&emails),
                files::shortened(out).display()
            ),
        );
        Ok(())
    }
}
