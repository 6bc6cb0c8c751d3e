//! The headers that a user sets by name. Programs read some of them, and do not decode a value
//! that is encoded whole.

use ferrum_core::__private::check::excerpt;
use lettre::message::header::{HeaderName, HeaderValue};

use super::address::Address;
use super::{headers, phrase, refusal};
use crate::SendError;

/// The headers that have methods of their own, or that describe the parts.
const RESERVED: [&str; 13] = [
    "bcc",
    "cc",
    "content-transfer-encoding",
    "content-type",
    "date",
    "from",
    "list-unsubscribe",
    "list-unsubscribe-post",
    "message-id",
    "mime-version",
    "reply-to",
    "subject",
    "to",
];

enum Structure {
    Addresses,
    /// A name, and then an identifier in angle brackets.
    ListId,
    Urls,
    MessageIds,
}

fn structure(name: &str) -> Option<Structure> {
    Some(match name {
        "sender"
        | "resent-from"
        | "resent-sender"
        | "resent-to"
        | "resent-cc"
        | "disposition-notification-to"
        | "return-receipt-to"
        | "errors-to"
        | "mail-followup-to"
        | "mail-reply-to" => Structure::Addresses,
        "list-id" => Structure::ListId,
        "list-archive" | "list-help" | "list-owner" | "list-post" | "list-subscribe"
        | "archived-at" => Structure::Urls,
        "in-reply-to" | "references" | "resent-message-id" => Structure::MessageIds,
        _ => return None,
    })
}

pub(super) fn custom(name: &str, value: &str) -> Result<HeaderValue, SendError> {
    let lower_case = name.to_ascii_lowercase();
    if RESERVED.contains(&&*lower_case) {
        return Err(refusal(
            format!("Ferrum writes `{name}` itself"),
            "use the draft's method for it, or leave it out",
        ));
    }
    let Some(structure) = structure(&lower_case) else { return headers::text(name, value) };
    headers::check_text(name, value)?;
    let value = value.trim();
    let refuse = |help| refusal(format!("{} cannot be in `{name}`", excerpt(value)), help);
    let as_it_is = |header: HeaderName, value: &str| match headers::has_short_words(value) {
        true => Ok(HeaderValue::new(header, value.into())),
        false => Err(refuse("shorten it, since it does not fit on a line")),
    };
    match structure {
        _ if value.is_ascii() => as_it_is(headers::checked_name(name)?, value),
        Structure::Addresses => {
            let all: Result<Vec<_>, _> =
                listed(value).map(|it| Address::from(it).check(name)).collect();
            headers::addresses(name, &all?)
        }
        Structure::ListId => {
            let parts = value.strip_suffix('>').and_then(|it| it.rsplit_once('<'));
            let (title, id) = parts
                .filter(|(_, id)| id.bytes().all(|byte| byte.is_ascii_graphic()) && headers::has_short_words(id))
                .ok_or_else(|| refuse("write it like `Our news <news.example.com>`, with only ASCII in the brackets"))?;
            headers::encoded(name, value, |out| {
                phrase::write(title.trim().trim_matches('"'), out)?;
                phrase::write_apart(&format!("<{id}>"), out)
            })
        }
        Structure::Urls => {
            let ascii = percent_encoding::utf8_percent_encode(value, percent_encoding::CONTROLS);
            as_it_is(headers::checked_name(name)?, &ascii.to_string())
        }
        Structure::MessageIds => Err(refuse("give ids in ASCII, such as `<id@example.com>`")),
    }
}

/// Splits after each address, so a comma in a name stays.
fn listed(value: &str) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut has_address) = (false, false);
    value.split(move |c| {
        is_quoted ^= c == '"';
        has_address |= c == '@' && !is_quoted;
        c == ',' && !is_quoted && std::mem::take(&mut has_address)
    })
}
