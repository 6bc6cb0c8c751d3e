use std::fmt;

use crate::text::Encoding;

/// Why a file's text cannot be trusted. It prints as the cause. The fix is for its reader to give,
/// which knows what options it has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the variants explain their fields")]
pub enum Fault {
    /// It is in UTF-32.
    Utf32,
    /// It has NULs, and is not UTF-16.
    NotText,
    /// Some bytes mean nothing in the encoding that it seems or claims to be in.
    Malformed { line: u64, encoding: Encoding },
    /// It makes sense in several encodings, which read one word in these ways, likeliest first.
    Ambiguous { line: u64, readings: Vec<(Encoding, String)> },
    /// Most of it is in the first encoding, and one word makes sense only in the second.
    Mixed { line: u64, readings: [(Encoding, String); 2] },
    /// It makes sense in no encoding. This is a word in the least bad one.
    Senseless { line: u64, encoding: Encoding, word: String },
}

impl Fault {
    /// The likeliest encoding, if naming one could help.
    pub fn likeliest(&self) -> Option<Encoding> {
        match self {
            Self::Utf32 | Self::NotText | Self::Malformed { .. } => None,
            Self::Ambiguous { readings, .. } => readings.first().map(|(encoding, _)| *encoding),
            Self::Mixed { readings: [(encoding, _), _], .. } | Self::Senseless { encoding, .. } => {
                Some(*encoding)
            }
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Utf32 => f.write_str("it is in UTF-32"),
            Self::NotText => f.write_str("it has NUL bytes, so it is damaged or is not text"),
            Self::Malformed { line, encoding } => {
                write!(
                    f,
                    "line {line} is not text in {encoding}, which the file seems or is said to be in"
                )
            }
            Self::Ambiguous { line, readings } => {
                let readings: Vec<_> = readings
                    .iter()
                    .map(|(encoding, word)| format!("{word:?} in {encoding}"))
                    .collect();
                let readings = readings.join(", or ");
                write!(
                    f,
                    "it is not UTF-8, and its encoding is in doubt: line {line} has {readings}"
                )
            }
            Self::Mixed { line, readings: [(most, garbled), (other, word)] } => write!(
                f,
                "it seems to mix encodings: most is in {most}, where line {line} has {garbled:?}, which is {word:?} in {other}"
            ),
            Self::Senseless { line, encoding, word } => write!(
                f,
                "it is not UTF-8, and makes sense in no other encoding: line {line} has {word:?} in {encoding}"
            ),
        }
    }
}
