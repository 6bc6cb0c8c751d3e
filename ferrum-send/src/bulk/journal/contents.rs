//! The journal's format: a line of JSON that says which email, then one for each thing that
//! happened to an address.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read};

use serde::{Deserialize, Serialize};

use crate::digest::Digest;
use crate::mailer::Route;

/// The newest format that this release reads, and the one that it writes.
pub(super) const FORMAT_VERSION: u32 = 1;
pub(super) const MAX_LINE_BYTES: u64 = 64 * 1024;
const HEADER_START: &[u8] = b"{\"ferrum_journal\":";

#[derive(Serialize, Deserialize)]
pub(super) struct Header {
    pub(super) ferrum_journal: u32,
    pub(super) email: String,
    pub(super) from: String,
    /// Random. With an address, it gives the `Message-ID`.
    pub(super) id: String,
    /// What the first message went through, if that is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) server: Option<Route>,
}

/// What a line says of an address. Of several, the greatest holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(in crate::bulk) enum Mark {
    /// It failed in a way that can stop a run, and so must not stop the next one.
    Failed,
    /// It went to a folder or an outbox.
    Rehearsed,
    Unconfirmed,
    Sent,
    /// A key that the user added to a line.
    #[serde(other)]
    Other,
}

#[derive(Default)]
pub(super) struct Contents {
    /// Absent if the file is empty, or was torn before anything was sent.
    pub(super) header: Option<Header>,
    pub(super) marks: HashMap<Digest, Mark>,
    /// What follows these was torn as it was written.
    pub(super) sound_bytes: u64,
    pub(super) lacks_line_break: bool,
}

pub(super) enum Flaw {
    Unreadable(io::Error),
    NotAJournal,
    Newer(u64),
    Damaged { line: u64 },
}

impl Contents {
    pub(super) fn read(file: impl Read) -> Result<Self, Flaw> {
        let (mut reader, mut line, mut contents) =
            (BufReader::new(file), Vec::new(), Self::default());
        for number in 1.. {
            line.clear();
            let length = reader.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line);
            let length = length.map_err(Flaw::Unreadable)? as u64;
            let is_last = !line.ends_with(b"\n") && length < MAX_LINE_BYTES;
            let json = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii();
            let is_sound = match number {
                1 => {
                    contents.header = header(json, is_last)?;
                    contents.header.is_some()
                }
                _ if json.is_empty() => !is_last,
                _ => contents.add(json).is_some(),
            };
            if is_sound {
                contents.sound_bytes += length;
                contents.lacks_line_break = is_last;
            } else if !is_last {
                return Err(Flaw::Damaged { line: number });
            }
            if is_last {
                break;
            }
        }
        Ok(contents)
    }

    fn add(&mut self, json: &[u8]) -> Option<()> {
        let entry: HashMap<Mark, serde_json::Value> = serde_json::from_slice(json).ok()?;
        let (mark, address) = entry
            .iter()
            .filter(|(mark, _)| **mark != Mark::Other)
            .max_by_key(|(mark, _)| **mark)?;
        let held = self.marks.entry(key(address.as_str()?)).or_insert(*mark);
        *held = (*held).max(*mark);
        Some(())
    }
}

fn header(json: &[u8], is_last: bool) -> Result<Option<Header>, Flaw> {
    let version = serde_json::from_slice(json)
        .ok()
        .and_then(|it: serde_json::Value| it.get("ferrum_journal")?.as_u64());
    if let Some(version) = version.filter(|version| *version != u64::from(FORMAT_VERSION)) {
        return Err(Flaw::Newer(version));
    }
    match serde_json::from_slice(json) {
        Ok(header) => Ok(Some(header)),
        Err(_) if is_last && (json.starts_with(HEADER_START) || HEADER_START.starts_with(json)) => {
            Ok(None)
        }
        Err(_) => Err(Flaw::NotAJournal),
    }
}

/// Addresses that differ only in case are one.
pub(in crate::bulk) fn key(address: &str) -> Digest {
    Digest::of(&address.to_lowercase())
}
