use std::path::PathBuf;

use anyhow::Result;

use crate::project::Project;
use crate::{outgoing, output};

#[derive(clap::Args)]
pub(crate) struct Render {
    /// The email, for its first sample, or EMAIL.SAMPLE
    name: String,
    /// Props as JSON, in place of a sample's; `-` for standard input
    #[arg(long, value_name = "FILE")]
    data: Option<PathBuf>,
    /// Print the text part, and not the HTML
    #[arg(long, conflicts_with = "eml")]
    text: bool,
    /// Print the whole message, as an .eml file
    #[arg(long)]
    eml: bool,
    /// Indent the HTML
    #[arg(long)]
    pretty: bool,
}

impl Render {
    pub(super) fn run(self, project: &Project) -> Result<()> {
        let email = project.start()?.render_named(&self.name, self.data.as_deref(), self.pretty)?;
        match self.eml {
            true => output::data(outgoing::eml(
                email,
                project.settings.from.as_deref(),
                &project.settings,
            )?),
            false => output::data(if self.text { email.text } else { email.html } + "\n"),
        }
    }
}
