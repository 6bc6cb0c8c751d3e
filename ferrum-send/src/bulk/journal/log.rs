//! The journal's file, open for writing.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};

use serde::Serialize;

use super::contents::MAX_LINE_BYTES;

/// The longest line that an address can make.
const ENTRY_BYTES: u64 = 300;
const PROOF_BYTES: u64 = 4096;

/// A file that may be locked. The system lets go when the process ends, however it does.
pub(super) struct Lockable(pub(super) File);

impl Drop for Lockable {
    /// Closing is not enough while another thread starts a program, which has a copy for a moment.
    fn drop(&mut self) {
        let _ = self.0.unlock();
    }
}

pub(super) struct Log {
    file: Lockable,
    length: u64,
    /// The file has been this long, so the disk had room for that.
    proved_length: u64,
}

impl Log {
    /// Drops what follows the first `length` bytes.
    pub(super) fn new(file: Lockable, length: u64) -> io::Result<Self> {
        let mut log = Self { file, length, proved_length: 0 };
        log.cut()?;
        Ok(log)
    }

    pub(super) fn append(&mut self, record: &impl Serialize) -> io::Result<()> {
        self.append_text(&(serde_json::to_string(record)? + "\n"))
    }

    pub(super) fn append_text(&mut self, text: &str) -> io::Result<()> {
        match self.write(text.as_bytes()) {
            Ok(()) => self.length += text.len() as u64,
            // Half a line would spoil the next one.
            Err(error) => return self.cut().and(Err(error)),
        }
        Ok(())
    }

    /// Fails unless the lines of so many messages fit. It writes spaces, which a reader skips, and
    /// takes them away again.
    pub(super) fn prove_room(&mut self, messages: usize) -> io::Result<()> {
        let needed = (messages as u64 * ENTRY_BYTES).min(MAX_LINE_BYTES / 2);
        if self.length + needed > self.proved_length {
            let proof = needed + PROOF_BYTES;
            let written = self.write(&vec![b' '; proof as usize]);
            self.cut().and(written)?;
            self.proved_length = self.length + proof;
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.0.write_all(bytes)?;
        self.file.0.sync_data()
    }

    fn cut(&mut self) -> io::Result<()> {
        if self.file.0.metadata()?.len() > self.length {
            self.file.0.set_len(self.length)?;
        }
        self.file.0.seek(SeekFrom::Start(self.length)).map(drop)
    }
}
