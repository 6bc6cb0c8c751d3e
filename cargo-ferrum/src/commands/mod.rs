mod build;
mod check;
mod export;
mod init;
mod inline;
mod list;
mod migrate;
mod render;
mod send;

use std::process::ExitCode;

use anyhow::Result;

use crate::preview;
use crate::project::Selection;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Make a crate with a layout, two emails and tests
    Init(init::Init),
    /// Preview the emails in a browser, and reload as you save
    Serve(preview::Serve),
    /// List the emails and their samples
    List,
    /// Print one email
    Render(render::Render),
    /// Write every sample's HTML and text, and each email's JSON Schema
    Build(build::Build),
    /// Write the templates for Handlebars, Mustache, Liquid or Jinja to fill in
    Export(export::Export),
    /// Lint the emails, or any HTML, MJML or Inky files
    Check(check::Check),
    /// Inline the styles of any HTML files, or make HTML of MJML or Inky
    Inline(inline::Inline),
    /// Write MJML, Inky or HTML templates as a Rust module
    Migrate(migrate::Migrate),
    /// Send an email to one address, or to each row of a list
    Send(send::Send),
}

impl Command {
    pub(crate) fn run(self, selection: &Selection) -> Result<ExitCode> {
        match self {
            Self::Init(init) => init.run()?,
            Self::Serve(serve) => serve.run(selection)?,
            Self::List => list::run(&selection.find()?)?,
            Self::Render(render) => render.run(&selection.find()?)?,
            Self::Build(build) => build.run(selection)?,
            Self::Export(export) => return export.run(&selection.find()?),
            Self::Check(check) => return check.run(selection),
            Self::Inline(inline) => return inline.run(),
            Self::Migrate(migrate) => return migrate.run(),
            Self::Send(send) => return send.run(&selection.find()?),
        }
        Ok(ExitCode::SUCCESS)
    }
}
