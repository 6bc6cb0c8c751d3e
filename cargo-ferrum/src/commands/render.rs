use std::path::PathBuf;

use anyhow::Result;

use crate::one_email::OneEmail;
use crate::project::Project;
use crate::{outgoing, output};

#[derive(clap::Args)]
pub(crate) struct Render {
    /// The email, for its first sample, or EMAIL.SAMPLE
    name: String,
    /// Props as JSON, in place of a sample's; `-` for standard input
    #[arg(long, value_name = "FILE")]
    data: Option<PathBuf>,
    /// The language, in place of the props' own; `pseudo` for the pseudo-language
    #[arg(long, value_name = "TAG")]
    lang: Option<String>,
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
        let (data, language) = (self.data.as_deref(), self.lang.as_deref());
        let email = OneEmail { name: &self.name, data, language, is_pretty: self.pretty };
        let email = email.render(&mut project.start()?)?;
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
