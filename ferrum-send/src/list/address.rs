//! Which column has the recipients.

use std::collections::BTreeMap;

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_input::row::{ADDRESS_COLUMN, CellNote, UNSUBSCRIBE_COLUMN, is_same_name};

use super::record::{Cells, Fatal};

/// A workbook's limit. The objects of a JSON list could each have new keys.
pub(super) const MAX_COLUMNS: usize = 16_384;

/// What the world calls a column of addresses, once `QUALIFIERS` are left out.
const MAIL_WORDS: [&str; 22] = [
    "email",
    "mail",
    "courriel",
    "mél",
    "correo",
    "correoelectrónico",
    "correoelectronico",
    "correioeletrônico",
    "postaelettronica",
    "epost",
    "eposta",
    "sähköposti",
    "elpaštas",
    "epasts",
    "элпочта",
    "электроннаяпочта",
    "почта",
    "メール",
    "メールアドレス",
    "邮箱",
    "电子邮件",
    "이메일",
];

/// Words that do not make it somebody else's address, longest first where one holds another.
const QUALIFIERS: [&str; 13] = [
    "indirizzo",
    "endereçode",
    "direcciónde",
    "addresses",
    "address",
    "adresse",
    "adress",
    "adresa",
    "adres",
    "osoite",
    "cím",
    "primary",
    "value",
];

/// Whether a header says "email address" and no more, as `E-Mail-Adresse` and `E-mail 1 - Value` do,
/// and `Manager email` and `E-mail 2 - Value` do not.
pub(super) fn is_mail_header(header: &str) -> bool {
    let bare = header.to_lowercase().replace(|it: char| !it.is_alphanumeric(), "");
    let bare = QUALIFIERS.iter().fold(bare, |bare, word| bare.replace(word, ""));
    !header.contains('@') && MAIL_WORDS.contains(&bare.strip_suffix('1').unwrap_or(&bare))
}

/// Whether a cell has the shape of one address, with or without a name. It is checked when it is used.
pub(super) fn is_address(cell: &str) -> bool {
    let named = cell.strip_suffix('>').and_then(|it| it.rsplit_once('<'));
    let address = named.map_or(cell, |(_, address)| address);
    address.split_once('@').is_some_and(|(user, domain)| {
        let is_stray = |it: char| it.is_whitespace() || ",;:|/@\"".contains(it);
        !user.is_empty()
            && domain.contains('.')
            && !user.contains(is_stray)
            && !domain.contains(is_stray)
    })
}

#[derive(Default)]
pub(super) struct AddressTally(BTreeMap<String, Count>);

#[derive(Default)]
struct Count {
    filled: u64,
    addresses: u64,
}

impl AddressTally {
    pub(super) fn add(&mut self, cells: &Cells) {
        for (column, value) in cells.iter().filter(|(key, _)| CellNote::of(key).is_none()) {
            if !self.0.contains_key(column) && self.0.len() < MAX_COLUMNS {
                self.0.insert(column.clone(), Count::default());
            }
            if let Some((count, text)) = self.0.get_mut(column).zip(value.as_str()) {
                count.filled += u64::from(!text.trim().is_empty());
                count.addresses += u64::from(is_address(text.trim()));
            }
        }
    }

    pub(super) fn choose(&self, wanted: Option<&str>) -> Result<AddressColumn, Fatal> {
        let named = |name: &str| self.0.iter().find(|(column, _)| is_same_name(column, name));
        if let Some(wanted) = wanted {
            return match named(wanted).is_some() || self.0.is_empty() {
                true => Ok(AddressColumn::Chosen(wanted.into())),
                false => Err(Advice::new(
                    format_args!("it has no column {}", excerpt(wanted)),
                    format_args!("name one of {}", listed(self.0.keys())),
                )),
            };
        }
        // An `email` that is full of something else, such as "yes", says who wants mail.
        if named(ADDRESS_COLUMN).is_some_and(|(_, it)| it.addresses > 0 || it.filled == 0) {
            return Ok(AddressColumn::Chosen(ADDRESS_COLUMN.into()));
        }
        let mut candidates: Vec<_> = (self.0.iter())
            .filter(|(column, _)| !is_same_name(column, UNSUBSCRIBE_COLUMN))
            .filter(|(column, count)| match is_mail_header(column) {
                true => count.addresses > 0 || count.filled == 0,
                false => count.addresses > 0 && 5 * count.addresses >= count.filled,
            })
            .collect();
        let plain: Vec<_> = candidates.iter().filter(|it| is_mail_header(it.0)).copied().collect();
        if matches!(plain[..], [(_, count)] if count.addresses > 0) {
            candidates = plain;
        }
        match candidates[..] {
            [] if self.0.is_empty() || named(ADDRESS_COLUMN).is_some() => {
                Ok(AddressColumn::Chosen(ADDRESS_COLUMN.into()))
            }
            [(column, count)] if is_mail_header(column) || 2 * count.addresses > count.filled => {
                Ok(AddressColumn::Found(column.clone()))
            }
            [] | [_] => Err(Advice::new(
                format_args!(
                    "none of its columns ({}) holds mostly addresses",
                    listed(self.0.keys())
                ),
                CHOOSE,
            )),
            _ => Err(Advice::new(
                format_args!(
                    "the recipients could be in any of {}",
                    listed(candidates.iter().map(|it| it.0))
                ),
                CHOOSE,
            )),
        }
    }
}

const CHOOSE: &str = "call their column `email`, or name it with `--address-column` or `ListOptions::with_address_column`";

pub(super) fn listed<'a>(mut names: impl Iterator<Item = &'a String>) -> String {
    let first: Vec<_> = names.by_ref().take(12).map(|name| excerpt(name)).collect();
    first.join(", ") + if names.next().is_some() { " and more" } else { "" }
}

pub(super) enum AddressColumn {
    /// It keeps its name, by which a prop may know it.
    Chosen(String),
    /// It is `email` under another name.
    Found(String),
}

impl AddressColumn {
    /// The row's address, which becomes its `email` unless it has one.
    pub(super) fn take_from(&self, cells: &mut Cells) -> Result<String, Advice> {
        let (Self::Chosen(column) | Self::Found(column)) = self;
        let cell = cells.iter().find(|(name, _)| is_same_name(name, column));
        let address =
            cell.and_then(|(_, value)| value.as_str()).unwrap_or_default().trim().to_owned();
        if address.is_empty() {
            return Err(Advice::new(
                "the row has no address",
                format_args!("put one in `{column}`"),
            ));
        }
        if !cells.keys().any(|name| is_same_name(name, ADDRESS_COLUMN)) {
            if matches!(self, Self::Found(_)) {
                cells.retain(|name, _| !is_same_name(name, column));
            }
            cells.insert(ADDRESS_COLUMN.into(), address.as_str().into());
        }
        Ok(address)
    }
}
