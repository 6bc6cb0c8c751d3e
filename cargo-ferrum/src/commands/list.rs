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
        output::line(format!("{:width$}  {}", email.name, samples.join(", ")).trim_end())
    })
}
