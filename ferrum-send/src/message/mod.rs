mod address;
mod attachment;
mod body;
mod cid;
#[cfg(feature = "dkim")]
mod dkim;
mod draft;
mod headers;
mod parts;
mod phrase;
mod structured;

use std::fmt;
use std::sync::Arc;

use ferrum_render::RenderedEmail;

pub use address::Address;
pub use attachment::Attachment;
#[cfg(feature = "dkim")]
pub use dkim::Dkim;
pub use draft::Draft;

use crate::{SendError, SendErrorKind};

/// An email that is checked, encoded and ready to send, from [`Draft::build`]. It clones in
/// constant time.
#[derive(Clone)]
pub struct Message(Arc<Finished>);

struct Finished {
    mime: lettre::Message,
    id: String,
    /// With the subject that was sent.
    email: RenderedEmail,
}

impl Message {
    /// The `Message-ID`, without its angle brackets.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// The subject.
    pub fn subject(&self) -> &str {
        self.0.email.subject.as_deref().unwrap_or_default()
    }

    /// The HTML part.
    pub fn html(&self) -> &str {
        &self.0.email.html
    }

    /// The text part.
    pub fn text(&self) -> &str {
        &self.0.email.text
    }

    pub(crate) fn sender(&self) -> &str {
        self.0.mime.envelope().from().map_or("", AsRef::as_ref)
    }

    /// The addresses that it goes to, those in Bcc included.
    pub fn recipients(&self) -> impl Iterator<Item = &str> {
        self.0.mime.envelope().to().iter().map(AsRef::as_ref)
    }

    /// The bytes of an `.eml` file, which do not name those in Bcc.
    pub fn to_eml(&self) -> Vec<u8> {
        self.0.mime.formatted()
    }

    /// The message as lettre 0.11 has it, for a transport of your own.
    pub fn as_lettre(&self) -> &lettre::Message {
        &self.0.mime
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Message")
            .field("id", &self.id())
            .field("subject", &self.subject())
            .finish_non_exhaustive()
    }
}

fn refusal(cause: impl Into<String>, help: impl Into<String>) -> SendError {
    SendErrorKind::Message.fault(cause, help)
}
