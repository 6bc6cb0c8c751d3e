use std::fmt;
use std::sync::Arc;

use ferrum_core::__private::check::excerpt;
use lettre::message::header::{ContentTransferEncoding, ContentType};
use lettre::message::{Body, IntoBody, SinglePart};

use super::headers::check_text;
use super::refusal;
use crate::SendError;

const MAX_NAME_BYTES: usize = 255;
const SIGNATURES: [(&[u8], &str); 3] =
    [(b"\x89PNG", "image/png"), (b"\xff\xd8\xff", "image/jpeg"), (b"GIF8", "image/gif")];

/// A file to attach, or an image to show inline. It is encoded once, however many messages have it.
///
/// ```
/// use ferrum_send::{Attachment, Draft};
///
/// let invoice = Attachment::new("invoice.csv", "item,price\nMug,12\n");
/// let draft = Draft::new("billing@example.com").attachment(invoice);
/// ```
#[derive(Clone)]
pub struct Attachment {
    pub(super) name: String,
    content_type: String,
    body: Arc<Body>,
}

impl Attachment {
    /// A file. Its type comes from its name's extension, or from the first bytes of an image.
    pub fn new(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        let (name, content) = (name.into(), content.into());
        let by_content =
            SIGNATURES.iter().find(|(start, _)| content.starts_with(start)).map(|(_, it)| *it);
        // MIME does not let these be in base64, and nothing else keeps every byte.
        let by_name = mime_guess::from_path(&name)
            .first_raw()
            .filter(|it| !it.starts_with("message/") && !it.starts_with("multipart/"));
        let content_type = match by_content.or(by_name).unwrap_or("application/octet-stream") {
            text if text.starts_with("text/") && str::from_utf8(&content).is_ok() => {
                format!("{text}; charset=utf-8")
            }
            other => other.into(),
        };
        Self {
            name,
            content_type,
            body: Arc::new(content.into_body(Some(ContentTransferEncoding::Base64))),
        }
    }

    /// Sets the type, such as `text/calendar; method=REQUEST`.
    #[must_use]
    pub fn with_content_type(self, content_type: impl Into<String>) -> Self {
        Self { content_type: content_type.into(), ..self }
    }

    pub(super) fn part(&self, is_inline: bool) -> Result<SinglePart, SendError> {
        check_text("Content-Disposition", &self.name)?;
        check_text("Content-Type", &self.content_type)?;
        let name = excerpt(&self.name);
        if self.name.trim().is_empty() || self.name.len() > MAX_NAME_BYTES {
            return Err(refusal(
                format!("an attachment cannot be named {name}"),
                format!("give it a name of 1 to {MAX_NAME_BYTES} bytes"),
            ));
        }
        let content_type = ContentType::parse(&self.content_type)
            .ok()
            .filter(|_| self.content_type.is_ascii() && self.content_type.len() <= MAX_NAME_BYTES)
            .ok_or_else(|| {
                refusal(
                    format!("{} is not a content type, for {name}", excerpt(&self.content_type)),
                    "write one like `application/pdf`",
                )
            })?;
        let part = match is_inline {
            true => lettre::message::Attachment::new_inline_with_name(
                self.name.clone(),
                self.name.clone(),
            ),
            false => lettre::message::Attachment::new(self.name.clone()),
        };
        Ok(part.body(Body::clone(&self.body), content_type))
    }
}

impl fmt::Debug for Attachment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Attachment")
            .field("name", &self.name)
            .field("content_type", &self.content_type)
            .finish_non_exhaustive()
    }
}
