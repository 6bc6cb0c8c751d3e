//! `mixed(alternative(text, related(html, inline images)), attachments)`, without the levels that
//! would hold one part.

use ferrum_core::__private::excerpt;
use ferrum_render::RenderedEmail;
use lettre::message::header::{ContentTransferEncoding, ContentType};
use lettre::message::{Body, IntoBody, MultiPart, SinglePart};

use super::{Attachment, cid, refusal};
use crate::SendError;

pub(super) fn parts(
    email: &RenderedEmail,
    images: &[Attachment],
    attachments: &[Attachment],
) -> Result<MultiPart, SendError> {
    check_names(images)?;
    let image = |name: String| match images.iter().find(|image| image.name == name) {
        Some(image) => image.part(true),
        None => Err(refusal(format!(
            "the email shows {}, which is not among its parts; add it with `Draft::inline_image`",
            excerpt(&format!("cid:{name}"))
        ))),
    };
    let shown =
        cid::referenced(&email.html).into_iter().map(image).collect::<Result<Vec<_>, _>>()?;

    let html = text_part(ContentType::TEXT_HTML, &email.html);
    let alternative =
        MultiPart::alternative().singlepart(text_part(ContentType::TEXT_PLAIN, &email.text));
    let alternative = match shown.is_empty() {
        true => alternative.singlepart(html),
        false => alternative.multipart(
            shown.into_iter().fold(MultiPart::related().singlepart(html), MultiPart::singlepart),
        ),
    };
    if attachments.is_empty() {
        return Ok(alternative);
    }
    attachments.iter().try_fold(MultiPart::mixed().multipart(alternative), |mixed, file| {
        Ok(mixed.singlepart(file.part(false)?))
    })
}

fn text_part(content_type: ContentType, text: &str) -> SinglePart {
    // lettre would leave a carriage return bare in short lines of ASCII.
    let encoding = text.contains('\r').then_some(ContentTransferEncoding::QuotedPrintable);
    let body: Body = text.to_owned().into_body(encoding);
    SinglePart::builder().content_type(content_type).body(body)
}

fn check_names(images: &[Attachment]) -> Result<(), SendError> {
    for (index, Attachment { name, .. }) in images.iter().enumerate() {
        if !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.@+".contains(&byte)) {
            return Err(refusal(format!(
                "an inline image cannot be named {}; use letters, digits, `-`, `_` and `.`",
                excerpt(name)
            )));
        }
        if images[..index].iter().any(|earlier| earlier.name == *name) {
            return Err(refusal(format!(
                "two inline images are named {}; rename one",
                excerpt(name)
            )));
        }
    }
    Ok(())
}
