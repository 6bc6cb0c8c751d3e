use anyhow::Result;

use crate::output;
use crate::project::Project;

pub(super) fn run(project: &Project) -> Result<()> {
    let emails = project.start()?.emails;
    let width = emails.iter().map(|email| email.name.chars().count()).max().unwrap_or(0);
    if emails.is_empty() {
        output::warning("the catalog is empty; add an email with `Catalog::with_email`");
    }
    emails.iter().try_for_each(|email| {
        let samples: Vec<_> = email.samples.iter().map(|sample| &*sample.name).collect();
        let languages = email.languages.as_ref().map(|it| format!("  (in {})", it.tags.join(", ")));
        let line = format!(
            "{:width$}  {}{}",
            email.name,
            samples.join(", "),
            languages.unwrap_or_default()
        );
        output::line(line.trim_end())
    })
}
