//! The encodings of the web, and the code pages of DOS and the Mac, in which Excel also saves.

use std::str::FromStr;
use std::{error, fmt};

use oem_cp::code_table as dos;

/// A way to write text as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Web(&'static encoding_rs::Encoding),
    /// By its number in Windows.
    Page(u16),
}

/// No crate that we use has this one.
const MAC_CENTRAL_EUROPEAN: &str = "ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅ\
    ņŃ¬√ńŇ∆«»…\u{a0}ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ";

/// What the bytes from 0x80 stand for.
fn page_character(page: u16, byte: u8) -> Option<char> {
    let index = usize::from(byte & 0x7f);
    let table = match page {
        437 => &dos::DECODING_TABLE_CP437,
        737 => &dos::DECODING_TABLE_CP737,
        775 => &dos::DECODING_TABLE_CP775,
        850 => &dos::DECODING_TABLE_CP850,
        852 => &dos::DECODING_TABLE_CP852,
        857 => return dos::DECODING_TABLE_CP857[index],
        858 => &dos::DECODING_TABLE_CP858,
        860 => &dos::DECODING_TABLE_CP860,
        862 => &dos::DECODING_TABLE_CP862,
        865 => &dos::DECODING_TABLE_CP865,
        10029 => return MAC_CENTRAL_EUROPEAN.chars().nth(index),
        _ => return None,
    };
    Some(table[index])
}

impl Encoding {
    /// UTF-8, which ASCII is too.
    pub const UTF_8: Self = Self::web(&encoding_rs::UTF_8_INIT);
    /// What Western Windows saves, and what most files that claim Latin-1 are in.
    pub const WINDOWS_1252: Self = Self::web(&encoding_rs::WINDOWS_1252_INIT);

    pub(crate) const MAC_CENTRAL_EUROPEAN: Self = Self(Kind::Page(10029));

    pub(crate) const fn web(encoding: &'static encoding_rs::Encoding) -> Self {
        Self(Kind::Web(encoding))
    }

    pub(crate) const fn dos(page: u16) -> Self {
        Self(Kind::Page(page))
    }

    /// What a label inside a file names. It was legible as ASCII, so the file is not in UTF-16,
    /// whatever it says.
    pub fn declared(label: &str) -> Option<Self> {
        label.parse().ok().map(|named: Self| if named.is_utf16() { Self::UTF_8 } else { named })
    }

    /// Whether it is UTF-8 or UTF-16.
    pub fn is_unicode(self) -> bool {
        self == Self::UTF_8 || self.is_utf16()
    }

    pub(crate) fn is_utf16(self) -> bool {
        [encoding_rs::UTF_16LE, encoding_rs::UTF_16BE].map(Self::web).contains(&self)
    }

    /// Bytes that stand alone as text, with U+FFFD for those that mean nothing.
    pub fn read(self, bytes: &[u8]) -> String {
        let mut text = String::new();
        self.decoder().push(bytes, true, &mut text);
        text
    }

    pub(crate) fn decoder(self) -> Decoder {
        match self.0 {
            Kind::Web(encoding) => Decoder::Web(encoding.new_decoder_without_bom_handling()),
            Kind::Page(page) => Decoder::Page(page),
        }
    }
}

pub(crate) enum Decoder {
    Web(encoding_rs::Decoder),
    Page(u16),
}

impl Decoder {
    /// Returns whether some of the bytes meant nothing.
    pub(crate) fn push(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> bool {
        match self {
            Self::Web(decoder) => {
                text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
                decoder.decode_to_string(bytes, text, is_last).2
            }
            Self::Page(page) => {
                let start = text.len();
                text.extend(bytes.iter().map(|&byte| match byte.is_ascii() {
                    true => byte.into(),
                    false => page_character(*page, byte).unwrap_or(char::REPLACEMENT_CHARACTER),
                }));
                text[start..].contains(char::REPLACEMENT_CHARACTER)
            }
        }
    }
}

/// Takes the web's labels, and the names that Windows, Python and iconv have for the same.
impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(label: &str) -> Result<Self, UnknownEncoding> {
        let web = |label: &str| {
            encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self::web)
        };
        let bare = label.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let number = ["cp", "ibm", "dos", "oem", "windows", "win"]
            .iter()
            .find_map(|prefix| bare.strip_prefix(prefix));
        let other = || match (number.unwrap_or(&bare).parse(), &*bare) {
            (Ok(page), _) if page_character(page, 0x80).is_some() => Some(Self::dos(page)),
            (Ok(866), _) => web("ibm866"),
            (Ok(932), _) => web("shift_jis"),
            (Ok(936), _) => web("gbk"),
            (Ok(950), _) => web("big5"),
            (Ok(page), _) => web(&format!("windows-{page}")),
            (_, "macroman") => web("macintosh"),
            (_, "maclatin2" | "xmacce" | "maccentraleurope") => Some(Self::MAC_CENTRAL_EUROPEAN),
            (_, "maccyrillic") => web("x-mac-cyrillic"),
            (_, "utf8sig") => Some(Self::UTF_8),
            (_, "utf16le" | "utf16be") => web(&bare.replace("utf", "utf-")),
            _ => web(&bare).or_else(|| web(&label.replace('_', "-"))),
        };
        web(label).or_else(other).ok_or_else(|| UnknownEncoding(label.chars().take(60).collect()))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Kind::Web(encoding) => f.write_str(encoding.name()),
            _ if *self == Self::MAC_CENTRAL_EUROPEAN => f.write_str("x-mac-ce"),
            Kind::Page(page) => write!(f, "cp{page}"),
        }
    }
}

/// A label that names no [`Encoding`].
#[derive(Debug)]
pub struct UnknownEncoding(String);

impl fmt::Display for UnknownEncoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:?} is no known encoding; name one such as utf-8, windows-1250, macintosh, cp850 or shift_jis",
            self.0
        )
    }
}

impl error::Error for UnknownEncoding {}
