//! `mixed(alternative(text, related(html, inline images)), attachments)`, without the levels that
//! would hold one part.

use ferrum_core::__private::check::excerpt;
use ferrum_render::RenderedEmail;
use lettre::message::header::ContentType;
use lettre::message::{MultiPart, MultiPartBuilder, SinglePart};

use super::{Attachment, body, cid, refusal};
use crate::SendError;

pub(super) fn parts(
    email: &RenderedEmail,
    images: &[Attachment],
    attachments: &[Attachment],
) -> Result<MultiPart, SendError> {
    check_names(images)?;
    if let Some((part, _)) = [("HTML", &email.html), ("text", &email.text)]
        .into_iter()
        .find(|(_, it)| memchr::memchr(0, it.as_bytes()).is_some())
    {
        return Err(refusal(
            format!("the {part} part holds a NUL, which email cannot carry"),
            "remove it",
        ));
    }
    let image = |name: String| match images.iter().find(|image| image.name == name) {
        Some(image) => image.part(true),
        None => Err(refusal(
            format!(
                "the email shows {}, which is not among its parts",
                excerpt(&format!("cid:{name}"))
            ),
            "add it with `Draft::inline_image`",
        )
        .with_missing_image(&name)),
    };
    let shown =
        cid::referenced(&email.html).into_iter().map(image).collect::<Result<Vec<_>, _>>()?;

    let html = text_part(ContentType::TEXT_HTML, &email.html);
    let alternative =
        MultiPart::alternative().singlepart(text_part(ContentType::TEXT_PLAIN, &email.text));
    let alternative = match shown.is_empty() {
        true => alternative.singlepart(html),
        false => alternative
            .multipart(shown.into_iter().fold(related()?.singlepart(html), MultiPart::singlepart)),
    };
    if attachments.is_empty() {
        return Ok(alternative);
    }
    attachments.iter().try_fold(MultiPart::mixed().multipart(alternative), |mixed, file| {
        Ok(mixed.singlepart(file.part(false)?))
    })
}

/// RFC 2387 wants the type of the first part, which lettre leaves out.
fn related() -> Result<MultiPartBuilder, SendError> {
    let boundary = MultiPart::related().build().boundary();
    let header = ContentType::parse(&format!(
        "multipart/related; type=\"text/html\"; boundary=\"{boundary}\""
    ));
    header.map(|header| MultiPart::builder().header(header)).map_err(|error| {
        refusal(format!("lettre refused the inline images ({error})"), "use its 0.11.23")
    })
}

fn text_part(content_type: ContentType, text: &str) -> SinglePart {
    SinglePart::builder().content_type(content_type).body(body::encode(text))
}

fn check_names(images: &[Attachment]) -> Result<(), SendError> {
    for (index, Attachment { name, .. }) in images.iter().enumerate() {
        if !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.@+".contains(&byte)) {
            return Err(refusal(
                format!("an inline image cannot be named {}", excerpt(name)),
                "use letters, digits, `-`, `_` and `.`",
            ));
        }
        if images[..index].iter().any(|earlier| earlier.name == *name) {
            return Err(refusal(
                format!("two inline images are named {}", excerpt(name)),
                "rename one",
            ));
        }
    }
    Ok(())
}
