//! From a rendered email to a message, for `send`, for `.eml` files and for the preview's tests.

use std::fs;
use std::path::Path;

use anyhow::{Result, anyhow};
use ferrum_render::RenderedEmail;
use ferrum_send::{Attachment, Draft, Mailer, Message, SendError, SendErrorKind};

use crate::project::{Rendered, Settings};

const SAMPLE_SENDER: &str = "sender@example.com";
const SAMPLE_READER: &str = "reader@example.com";

/// Who sends, and through what.
#[derive(Clone, clap::Args)]
pub(crate) struct Sender {
    /// The sender, as in "Acme <hello@example.com>"
    #[arg(long, value_name = "ADDR")]
    from: Option<String>,
    /// The server, as in smtps://user:password@host, or file:DIR for .eml files
    #[arg(long, value_name = "URL", env = "FERRUM_SMTP_URL", hide_env_values = true)]
    smtp: Option<String>,
}

impl Sender {
    pub(crate) fn from<'a>(&'a self, settings: &'a Settings) -> Option<&'a str> {
        self.from.as_deref().or(settings.from.as_deref())
    }

    pub(crate) fn draft(&self, settings: &Settings) -> Result<Draft> {
        self.from(settings).map(Draft::new).ok_or_else(|| {
            anyhow!(
                "there is no sender; pass `--from ADDR`, or set `from` in [package.metadata.ferrum]"
            )
        })
    }

    pub(crate) fn mailer(&self, settings: &Settings) -> Result<Mailer> {
        let url = self.smtp.as_deref().filter(|url| !url.is_empty()).or(settings.smtp.as_deref());
        let url = url.ok_or_else(|| {
            anyhow!("there is no server to send through; pass `--smtp URL`, or set FERRUM_SMTP_URL")
        })?;
        Ok(Mailer::from_url(url)?)
    }
}

/// The files in the crate's folder of images, each read when an email first shows it as `cid:`.
pub(crate) struct Images<'a> {
    folder: &'a Path,
    files: Vec<(String, Option<Attachment>)>,
}

impl<'a> Images<'a> {
    pub(crate) fn new(settings: &'a Settings) -> Self {
        let entries = fs::read_dir(&settings.images).into_iter().flatten().flatten();
        Self {
            folder: &settings.images,
            files: entries
                .filter_map(|entry| Some((entry.file_name().into_string().ok()?, None)))
                .collect(),
        }
    }

    pub(crate) fn message(
        &mut self,
        mut draft: Draft,
        email: Rendered,
    ) -> Result<Message, SendError> {
        for (name, image) in
            self.files.iter_mut().filter(|(name, _)| email.html.contains(&format!("cid:{name}")))
        {
            if image.is_none() {
                *image = fs::read(self.folder.join(&*name))
                    .ok()
                    .map(|bytes| Attachment::new(&*name, bytes));
            }
            draft = image.clone().into_iter().fold(draft, Draft::inline_image);
        }
        if email.subject.is_none() {
            let error = SendError::new(SendErrorKind::Message, "the email has no subject");
            return Err(error.with_help("give the component one"));
        }
        let built = draft.build_rendered(RenderedEmail::new(email.subject, email.html, email.text));
        built.map_err(|error| match error.missing_image() {
            Some(_) => error.with_help(format!("put that file in {}", self.folder.display())),
            None => error,
        })
    }
}

/// A message to look at, and not to send.
pub(crate) fn eml(email: Rendered, from: Option<&str>, settings: &Settings) -> Result<Vec<u8>> {
    let draft = Draft::new(from.unwrap_or(SAMPLE_SENDER)).to(SAMPLE_READER);
    Ok(Images::new(settings).message(draft, email)?.to_eml())
}
