use std::sync::{Arc, LazyLock};

use ferrum_core::Component;
use ferrum_render::{RenderedEmail, Renderer};
use lettre::address::Envelope;
use uuid::Uuid;

use super::{Address, Attachment, Finished, Message, headers, parts, refusal, structured};
use crate::SendError;
use crate::digest::Digest;

/// Shared, so that a template is compiled once however many drafts there are.
static DEFAULT_RENDERER: LazyLock<Arc<Renderer>> = LazyLock::new(Arc::default);

/// All of a message but its content. Keep one for what your mail has in common, and clone it.
///
/// Nothing fails until [`build`](Self::build).
///
/// ```
/// use ferrum_components::prelude::*;
/// use ferrum_send::Draft;
///
/// let message = Draft::new("Acme <news@example.com>")
///     .to(("Müller, Jo", "jo@example.com"))
///     .bcc("archive@example.com")
///     .subject("News")
///     .unsubscribe("https://example.com/leave/7f3a")
///     .build(&html! { <Email><Text>"Hello"</Text></Email> })?;
///
/// assert!(message.recipients().eq(["jo@example.com", "archive@example.com"]));
/// assert!(!String::from_utf8_lossy(&message.to_eml()).contains("archive@"));
/// # Ok::<(), ferrum_send::SendError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Draft {
    pub(crate) from: Address,
    pub(crate) to: Vec<Address>,
    cc: Vec<Address>,
    bcc: Vec<Address>,
    reply_to: Vec<Address>,
    subject: Option<String>,
    headers: Vec<(String, String)>,
    unsubscribe: Vec<String>,
    attachments: Vec<Attachment>,
    images: Vec<Attachment>,
    id_key: Option<String>,
    renderer: Arc<Renderer>,
    #[cfg(feature = "dkim")]
    dkim: Option<super::Dkim>,
}

impl Draft {
    /// A draft from this sender.
    pub fn new(from: impl Into<Address>) -> Self {
        Self {
            from: from.into(),
            to: Vec::new(),
            cc: Vec::new(),
            bcc: Vec::new(),
            reply_to: Vec::new(),
            subject: None,
            headers: Vec::new(),
            unsubscribe: Vec::new(),
            attachments: Vec::new(),
            images: Vec::new(),
            id_key: None,
            renderer: Arc::clone(&DEFAULT_RENDERER),
            #[cfg(feature = "dkim")]
            dkim: None,
        }
    }

    /// Adds a recipient.
    pub fn to(mut self, address: impl Into<Address>) -> Self {
        self.to.push(address.into());
        self
    }

    /// Adds a recipient of a copy.
    pub fn cc(mut self, address: impl Into<Address>) -> Self {
        self.cc.push(address.into());
        self
    }

    /// Adds a recipient whom no header names.
    pub fn bcc(mut self, address: impl Into<Address>) -> Self {
        self.bcc.push(address.into());
        self
    }

    /// Adds an address for replies.
    pub fn reply_to(mut self, address: impl Into<Address>) -> Self {
        self.reply_to.push(address.into());
        self
    }

    /// Sets the subject, in place of the component's.
    pub fn subject(self, subject: impl Into<String>) -> Self {
        Self { subject: Some(subject.into()), ..self }
    }

    /// Sets a header that has no method here, in place of any of the same name.
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.headers.push((name.into(), value.into()));
        self
    }

    /// Adds a URL to `List-Unsubscribe`. An `https:` one is one-click: a `POST` to it has to
    /// unsubscribe the reader. A `mailto:` one may stand beside it.
    pub fn unsubscribe(mut self, url: impl Into<String>) -> Self {
        self.unsubscribe.push(url.into());
        self
    }

    /// Attaches a file.
    pub fn attachment(mut self, file: Attachment) -> Self {
        self.attachments.push(file);
        self
    }

    /// Adds an image that the email shows as `cid:` and its name. One that it does not show is left
    /// out.
    pub fn inline_image(mut self, image: Attachment) -> Self {
        self.images.push(image);
        self
    }

    /// Works the `Message-ID` out from `key`, such as a job's id, where it would be random. A
    /// message that is sent twice then has one id, and many inboxes show it once.
    pub fn with_id_from(self, key: impl Into<String>) -> Self {
        Self { id_key: Some(key.into()), ..self }
    }

    /// Sets the renderer, and with it the theme and the stylesheets.
    pub fn with_renderer(self, renderer: Renderer) -> Self {
        Self { renderer: Arc::new(renderer), ..self }
    }

    /// Signs each message.
    #[cfg(feature = "dkim")]
    pub fn with_dkim(self, dkim: super::Dkim) -> Self {
        Self { dkim: Some(dkim), ..self }
    }

    /// Renders the email, and makes the message.
    ///
    /// # Errors
    ///
    /// If the email does not render, has no subject or recipient, or shows a `cid:` image that was
    /// not added; or if an address is not one, or a header holds a line break.
    pub fn build(&self, email: &(impl Component + ?Sized)) -> Result<Message, SendError> {
        self.build_rendered(self.renderer.render(email)?)
    }

    /// Makes the message from an email that is rendered already, as by a `Catalog`.
    ///
    /// # Errors
    ///
    /// As [`build`](Self::build).
    pub fn build_rendered(&self, mut email: RenderedEmail) -> Result<Message, SendError> {
        email.subject =
            self.subject.clone().or(email.subject).filter(|subject| !subject.trim().is_empty());
        let subject = email.subject.as_deref().ok_or_else(|| {
            refusal(
                "the email has no subject",
                "give the component one, or set it with `Draft::subject`",
            )
        })?;

        let from = self.from.check("From")?;
        let unique = self
            .id_key
            .as_deref()
            .map_or_else(|| Uuid::new_v4().simple().to_string(), |key| Digest::of(key).to_string());
        let (id, sender) = (format!("{unique}@{}", from.address.domain()), from.address.clone());
        let (mut all, mut recipients) = (vec![headers::addresses("From", &[from])?], Vec::new());
        for (name, addresses) in
            [("To", &self.to), ("Cc", &self.cc), ("Bcc", &self.bcc), ("Reply-To", &self.reply_to)]
        {
            let addresses =
                addresses.iter().map(|it| it.check(name)).collect::<Result<Vec<_>, _>>()?;
            if name != "Bcc" && !addresses.is_empty() {
                all.push(headers::addresses(name, &addresses)?);
            }
            for address in addresses.into_iter().map(|it| it.address).filter(|_| name != "Reply-To")
            {
                if !recipients.contains(&address) {
                    recipients.push(address);
                }
            }
        }
        all.extend([
            headers::text("Subject", subject)?,
            headers::text("Message-ID", &format!("<{id}>"))?,
        ]);
        all.extend(headers::unsubscribe(&self.unsubscribe)?);
        for (name, value) in &self.headers {
            all.push(structured::custom(name, value)?);
        }

        let envelope = Envelope::new(Some(sender), recipients)
            .map_err(|_| refusal("the message has no recipient", "add one with `Draft::to`"))?;
        let builder = all
            .into_iter()
            .fold(lettre::Message::builder().envelope(envelope), |builder, header| {
                builder.raw_header(header)
            });
        let mime = builder.multipart(parts::parts(&email, &self.images, &self.attachments)?);
        let mime = mime.map_err(|error| {
            refusal(
                format!("lettre refused the message ({error})"),
                "simplify the sender's address",
            )
        })?;
        #[cfg(feature = "dkim")]
        let mime = self.dkim.iter().fold(mime, |mime, dkim| dkim.sign(mime));
        Ok(Message(Arc::new(Finished { mime, id, email })))
    }
}
