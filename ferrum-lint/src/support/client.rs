use std::fmt;

use crate::unknown::by_name;

macro_rules! clients {
    ($($client:ident $name:literal $title:literal,)*) => {
        /// A mail client. It displays as, and parses from, its name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Client {
            $(#[doc = concat!("`", $name, "`: ", $title, ".")] $client,)*
        }

        impl Client {
            /// Every client.
            pub const ALL: &[Client] = &[$(Self::$client),*];

            /// The name, such as `outlook-windows`, which never changes.
            pub fn name(self) -> &'static str {
                match self { $(Self::$client => $name),* }
            }

            fn title(self) -> &'static str {
                match self { $(Self::$client => $title),* }
            }
        }
    };
}

// In the order of the bits in the table.
clients! {
    Gmail "gmail" "Gmail",
    OutlookWindows "outlook-windows" "Outlook for Windows",
    OutlookCom "outlook-com" "Outlook.com",
    AppleMail "apple-mail" "Apple Mail",
    Yahoo "yahoo" "Yahoo Mail",
    OutlookMobile "outlook-mobile" "Outlook for phones",
    Aol "aol" "AOL Mail",
    Thunderbird "thunderbird" "Thunderbird",
    SamsungEmail "samsung-email" "Samsung Email",
    ProtonMail "proton-mail" "Proton Mail",
    Fastmail "fastmail" "Fastmail",
}

by_name!(Client, "mail client");

/// A set of clients. It displays as a list, for a sentence.
#[derive(Clone, Copy)]
pub(crate) struct Clients(pub(super) u16);

impl Clients {
    pub(super) fn only(self, client: Client) -> Self {
        Self(self.0 & 1 << client as u8)
    }

    pub(super) fn without(self, client: Client) -> Self {
        Self(self.0 & !(1 << client as u8))
    }

    fn iter(self) -> impl Iterator<Item = Client> {
        Client::ALL.iter().copied().filter(move |client| self.only(*client).0 != 0)
    }
}

impl Default for Clients {
    fn default() -> Self {
        use Client::*;
        [Gmail, OutlookWindows, OutlookCom, AppleMail, Yahoo].into_iter().collect()
    }
}

impl FromIterator<Client> for Clients {
    fn from_iter<I: IntoIterator<Item = Client>>(clients: I) -> Self {
        Self(clients.into_iter().fold(0, |set, client| set | 1 << client as u8))
    }
}

impl fmt::Display for Clients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.iter().map(Client::title).collect::<Vec<_>>()[..] {
            [] => Ok(()),
            [only] => f.write_str(only),
            [others @ .., last] => write!(f, "{} and {last}", others.join(", ")),
        }
    }
}

impl fmt::Debug for Clients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
