//! What a server answers. Only the code has to be right: the text may be missing, or in any charset.

use std::fmt;
use std::io::{self, BufRead, Read};

/// Of all the lines of one reply. Microsoft 365 sends lines of a few kilobytes.
const MAX_BYTES: u64 = 256 * 1024;
/// Of a reply's text in an error.
const MAX_SHOWN_CHARS: usize = 1_000;

pub(super) struct Reply {
    pub(super) code: u16,
    /// Its lines, without their codes.
    pub(super) text: String,
}

/// Why there is no reply.
pub(super) enum Silence {
    Io(io::Error),
    /// What came in its place.
    Nonsense(String),
}

impl From<io::Error> for Silence {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl Reply {
    pub(super) fn read(reader: &mut impl BufRead) -> Result<Self, Silence> {
        let (mut reader, mut bytes, mut lines) = (reader.take(MAX_BYTES), Vec::new(), Vec::new());
        loop {
            bytes.clear();
            reader.read_until(b'\n', &mut bytes)?;
            if !bytes.ends_with(b"\n") {
                return Err(match reader.limit() {
                    0 => Silence::Nonsense("a reply that does not end".into()),
                    _ => io::Error::new(io::ErrorKind::UnexpectedEof, "it hung up").into(),
                });
            }
            let line = decoded(bytes.trim_ascii_end());
            match split_code(&line) {
                Some((_, rest)) if rest.starts_with('-') => lines.push(rest[1..].to_owned()),
                Some((code, rest)) => {
                    lines.push(rest.strip_prefix(' ').unwrap_or(rest).to_owned());
                    return Ok(Self { code, text: lines.join("\n") });
                }
                None if line.is_empty() => {}
                None if lines.is_empty() => return Err(Silence::Nonsense(format!("`{line:.80}`"))),
                // A text that holds a line break of its own.
                None => lines.push(line),
            }
        }
    }

    pub(super) fn is_success(&self) -> bool {
        (200..300).contains(&self.code)
    }

    pub(super) fn is_refusal(&self) -> bool {
        self.code >= 400
    }

    pub(super) fn is_for_now(&self) -> bool {
        (400..500).contains(&self.code)
    }

    /// The subject and the detail of RFC 3463's status: `(1, 8)` for `5.1.8`.
    pub(super) fn status(&self) -> Option<(u16, u16)> {
        let mut numbers = self.text.split_whitespace().next()?.split('.').map(str::parse::<u16>);
        let [class, subject, detail] = [(); 3].map(|()| numbers.next().and_then(Result::ok));
        class.filter(|class| matches!(class, 4 | 5)).and(subject.zip(detail))
    }
}

fn split_code(line: &str) -> Option<(u16, &str)> {
    let (code, rest) = line.split_at_checked(3)?;
    let code = code.parse().ok().filter(|code| (100..600).contains(code))?;
    (!rest.starts_with(|c: char| c.is_ascii_digit())).then_some((code, rest))
}

/// UTF-8, or else Latin-1.
fn decoded(bytes: &[u8]) -> String {
    str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), Into::into)
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(format!("{} {:.MAX_SHOWN_CHARS$}", self.code, self.text).trim_end())
    }
}
