use ferrum_core::__private::check::excerpt;
use url::Host;

use super::headers::check_text;
use super::refusal;
use crate::SendError;

/// RFC 5321 allows no longer.
const MAX_BYTES: usize = 254;
/// Quoted or encoded, a name has to fit on a line with its address.
const MAX_NAME_BYTES: usize = 350;

/// One address, perhaps with a name. It is checked when the message is built.
///
/// It converts from text such as `Ada <ada@example.com>`, and from a pair of a name and an address.
/// Use the pair for a name that someone typed, which may hold any punctuation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    name: Option<String>,
    text: String,
}

pub(crate) struct Checked {
    pub(super) name: String,
    pub(crate) address: lettre::Address,
}

impl Address {
    /// `header` names the place, for the error.
    pub(crate) fn check(&self, header: &str) -> Result<Checked, SendError> {
        check_text(header, &self.text)?;
        self.name.iter().try_for_each(|name| check_text(header, name))?;
        let refuse =
            |fix| refusal(format!("{} in `{header}` is not an address", excerpt(&self.text)), fix);
        let (name, address) = match (
            &self.name,
            self.text.trim().strip_suffix('>').and_then(|it| it.rsplit_once('<')),
        ) {
            (Some(name), _) => (Some(name.trim().to_owned()), &*self.text),
            (None, Some((name, address))) => (unquoted(name.trim(), address.trim()), address),
            (None, None) => (Some(String::new()), &*self.text),
        };
        let name = name
            .filter(|_| address.matches('@').count() < 2)
            .ok_or_else(|| refuse("give one at a time"))?;
        if name.len() > MAX_NAME_BYTES {
            return Err(refusal(
                format!("the name {} in `{header}` is over {MAX_NAME_BYTES} bytes", excerpt(&name)),
                "shorten it",
            ));
        }
        let address = parse(address.trim())
            .ok_or_else(|| refuse("write one like `ada@example.com` or `Ada <ada@example.com>`"))?;
        Ok(Checked { name, address })
    }
}

/// `None` for what looks like the start of a list of addresses.
fn unquoted(name: &str, address: &str) -> Option<String> {
    match name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) {
        Some(quoted) => Some(quoted.replace("\\\"", "\"").replace("\\\\", "\\")),
        None => {
            let mut words = name.split([' ', '\t', ',', ';', '(', ')', '\'', '"']);
            let has_another = words
                .any(|word| parse(word).is_some() && word.to_lowercase() != address.to_lowercase());
            (!has_another && !name.contains('<')).then(|| name.to_owned())
        }
    }
}

fn parse(address: &str) -> Option<lettre::Address> {
    let (user, domain) = address.split_once('@').filter(|_| address.len() <= MAX_BYTES)?;
    // Invisible characters come along when an address is pasted.
    let is_fit = |c: char| {
        c.is_alphanumeric()
            || c.is_ascii_graphic() && !"\"<>".contains(c)
            || ('\u{300}'..'\u{2000}').contains(&c) && !c.is_whitespace()
    };
    // In Punycode, a domain needs nothing special of the server.
    let Ok(Host::Domain(domain)) = Host::parse(domain) else { return None };
    let is_whole = (domain.contains('.') || domain == "localhost")
        && domain.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._".contains(&byte));
    lettre::Address::new(user, domain).ok().filter(|_| is_whole && user.chars().all(is_fit))
}

impl From<String> for Address {
    fn from(text: String) -> Self {
        Self { name: None, text }
    }
}

impl From<&str> for Address {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Address {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<&Address> for Address {
    fn from(address: &Address) -> Self {
        address.clone()
    }
}

impl<N: Into<String>, A: Into<String>> From<(N, A)> for Address {
    fn from((name, address): (N, A)) -> Self {
        Self { name: Some(name.into()), text: address.into() }
    }
}
