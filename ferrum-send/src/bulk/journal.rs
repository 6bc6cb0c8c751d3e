//! The record of who has been sent an email: a line of JSON that says which, then one for each
//! address. A line is added, and synced, once the server has taken the message.

use std::collections::HashSet;
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::digest::Digest;
use crate::{SendError, SendErrorKind, lock};

/// The newest format that this release reads, and the one that it writes.
const FORMAT_VERSION: u32 = 1;
const HEADER_START: &[u8] = b"{\"ferrum_journal\":";
const MAX_LINE_BYTES: u64 = 64 * 1024;

#[derive(Serialize, Deserialize)]
struct Header {
    ferrum_journal: u32,
    email: String,
    from: String,
    /// Random. With an address, it gives the `Message-ID`.
    id: String,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    sent: String,
}

pub(super) struct Journal {
    path: PathBuf,
    /// Locked for as long as it is open. The system lets go when the process ends, however it does.
    file: Option<Mutex<File>>,
    header: Header,
    sent: HashSet<Digest>,
}

impl Journal {
    /// One that remembers nothing.
    pub(super) fn new(email: &str, from: &str) -> Self {
        let header = Header {
            ferrum_journal: FORMAT_VERSION,
            email: email.into(),
            from: from.into(),
            id: Uuid::new_v4().simple().to_string(),
        };
        Self { path: PathBuf::new(), file: None, header, sent: HashSet::new() }
    }

    pub(super) fn open(&mut self, path: &Path, only_reads: bool) -> Result<(), SendError> {
        self.path = path.into();
        let file =
            match File::options().read(true).append(!only_reads).create(!only_reads).open(path) {
                Err(error) if only_reads && error.kind() == io::ErrorKind::NotFound => {
                    return Ok(());
                }
                file => file.map_err(|error| self.unusable(&error))?,
            };
        if only_reads {
            return self.read(&file).map(drop);
        }
        file.try_lock().map_err(|error| match error {
            TryLockError::WouldBlock => {
                self.fault("is in use by another run; wait for that to end")
            }
            TryLockError::Error(error) => self.unusable(&error),
        })?;
        let (whole_bytes, lacks_line_break) = self.read(&file)?;
        // On Windows a file that is open to append cannot be cut.
        if file.metadata().is_ok_and(|it| it.len() > whole_bytes) {
            file.set_len(whole_bytes)
                .or_else(|_| File::options().write(true).open(path)?.set_len(whole_bytes))
                .map_err(|error| self.unusable(&error))?;
        }
        (&file)
            .write_all(if lacks_line_break { b"\n" } else { b"" })
            .map_err(|error| self.unusable(&error))?;
        self.file = Some(Mutex::new(file));
        if whole_bytes == 0 { self.append(&self.header) } else { Ok(()) }
    }

    /// Returns how many bytes are sound, and whether those lack their last line break.
    fn read(&mut self, file: &File) -> Result<(u64, bool), SendError> {
        let (mut reader, mut line, mut whole_bytes, mut has_ended) =
            (BufReader::new(file), Vec::new(), 0, true);
        for number in 1.. {
            line.clear();
            let length = reader
                .by_ref()
                .take(MAX_LINE_BYTES)
                .read_until(b'\n', &mut line)
                .map_err(|error| self.unusable(&error))?;
            let is_last = !line.ends_with(b"\n") && (length as u64) < MAX_LINE_BYTES;
            let json = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii();
            let is_sound = match number {
                1 => self.read_header(json, is_last)?,
                _ => {
                    json.is_empty()
                        || serde_json::from_slice(json)
                            .map(|entry: Entry| self.sent.insert(key(&entry.sent)))
                            .is_ok()
                }
            };
            if !is_sound && !is_last {
                return Err(self.fault(&format!("is damaged on line {number}; mend that line, or remove it and its address is sent again")));
            }
            if is_sound && length > 0 {
                (whole_bytes, has_ended) = (whole_bytes + length as u64, !is_last);
            }
            if is_last {
                break;
            }
        }
        Ok((whole_bytes, !has_ended))
    }

    /// Returns false for a header that was torn as it was written, before anything was sent.
    fn read_header(&mut self, json: &[u8], is_last: bool) -> Result<bool, SendError> {
        let version = serde_json::from_slice(json)
            .ok()
            .and_then(|it: serde_json::Value| it.get("ferrum_journal")?.as_u64());
        if let Some(version) = version.filter(|version| *version != u64::from(FORMAT_VERSION)) {
            return Err(self.fault(&format!("is in format {version}, and this release reads format {FORMAT_VERSION}; update Ferrum")));
        }
        match serde_json::from_slice::<Header>(json) {
            Ok(header) if (&header.email, &header.from) == (&self.header.email, &self.header.from) => self.header = header,
            Ok(Header { email, from, .. }) => {
                let this = &self.header;
                return Err(self.fault(&format!("is of `{email}` from {from}, not of `{}` from {}; give this email a journal of its own", this.email, this.from)));
            }
            Err(_) if is_last && (json.starts_with(HEADER_START) || HEADER_START.starts_with(json)) => return Ok(false),
            Err(_) => return Err(self.fault("is some other kind of file, or is no longer in UTF-8; name a new file, or a journal")),
        }
        Ok(true)
    }

    pub(super) fn has(&self, address: Digest) -> bool {
        self.sent.contains(&address)
    }

    /// What the `Message-ID` for an address is worked out from.
    pub(super) fn id_key(&self, address: &str) -> String {
        format!("{} {}", self.header.id, address.to_lowercase())
    }

    pub(super) fn record(&self, address: &str) -> Result<(), SendError> {
        self.append(&Entry { sent: address.into() })
    }

    fn append(&self, record: &impl Serialize) -> Result<(), SendError> {
        let Some(file) = &self.file else { return Ok(()) };
        let write = || {
            let line = serde_json::to_string(record)? + "\n";
            let mut file = lock(file);
            file.write_all(line.as_bytes())?;
            file.sync_data()
        };
        write().map_err(|error| self.unusable(&error))
    }

    fn unusable(&self, error: &io::Error) -> SendError {
        self.fault(&format!("cannot be used: {error}; check the path and the disk"))
    }

    fn fault(&self, fault: &str) -> SendError {
        SendErrorKind::Journal.error(format!("the journal {} {fault}", self.path.display()))
    }
}

/// Addresses that differ only in case are one.
pub(super) fn key(address: &str) -> Digest {
    Digest::of(&address.to_lowercase())
}
