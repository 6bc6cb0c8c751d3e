//! A private copy of a list, which nothing that happens to the file can change.

use std::env;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::path::Path;
use std::thread;
use std::time::Duration;

use ferrum_core::__private::check::Advice;
use ferrum_input::{Encoding, Fault, Survey};
use tempfile::SpooledTempFile;

use super::record::Fatal;

/// A larger copy goes to a file with no name, which only this process has.
const IN_MEMORY_BYTES: usize = 4_000_000;
/// Stops an endless stream before the disk is full.
const MAX_LIST_BYTES: u64 = 4_000_000_000;
/// A file that was written more recently may be between two writes of one save.
const SETTLED_AFTER: Duration = Duration::from_millis(200);

pub(super) type Snapshot = BufReader<SpooledTempFile>;

fn unreadable(error: io::Error) -> Fatal {
    Advice::new(error, "check the path")
}

pub(super) fn cannot_keep(error: io::Error) -> Fatal {
    Advice::new(
        format_args!("a copy of it cannot be kept in {} ({error})", env::temp_dir().display()),
        "make room there, or set TMPDIR to another folder",
    )
}

pub(super) struct SnapshotWriter(BufWriter<SpooledTempFile>);

impl SnapshotWriter {
    pub(super) fn new() -> Self {
        Self(BufWriter::new(SpooledTempFile::new(IN_MEMORY_BYTES)))
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    pub(super) fn finish(self) -> Result<Snapshot, Fatal> {
        let mut copy = self.0.into_inner().map_err(|error| cannot_keep(error.into_error()))?;
        copy.rewind().map_err(cannot_keep)?;
        Ok(BufReader::new(copy))
    }
}

pub(super) fn of_reader(reader: impl Read) -> Result<Snapshot, Fatal> {
    let (mut reader, mut copy) = (reader.take(MAX_LIST_BYTES), SnapshotWriter::new());
    let mut buffer = vec![0; 64 * 1024];
    loop {
        match reader.read(&mut buffer) {
            Ok(0) if reader.limit() == 0 => return Err(Advice::new("it is over 4 GB", "split it")),
            Ok(0) => return copy.finish(),
            Ok(length) => copy.write(&buffer[..length]).map_err(cannot_keep)?,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(unreadable(error)),
        }
    }
}

pub(super) fn of_file(path: &Path) -> Result<Snapshot, Fatal> {
    let file = File::open(path).map_err(unreadable)?;
    let before = file.metadata().map_err(unreadable)?;
    let mut copy = of_reader(&file)?;
    if !before.is_file() {
        return Ok(copy);
    }
    if let Some(age) = before.modified().ok().and_then(|time| time.elapsed().ok()) {
        thread::sleep(SETTLED_AFTER.saturating_sub(age));
    }
    // Times are coarse on some file systems, so the bytes are compared too.
    let is_same = is_same(&mut BufReader::new(&file), &mut copy).map_err(unreadable)?;
    let after = file.metadata().map_err(unreadable)?;
    if !is_same || before.modified().ok() != after.modified().ok() {
        return Err(Advice::new(
            "it changed while it was being read",
            "start again once it has been saved",
        ));
    }
    copy.rewind().map_err(cannot_keep)?;
    Ok(copy)
}

fn is_same(file: &mut BufReader<&File>, copy: &mut Snapshot) -> io::Result<bool> {
    file.rewind()?;
    loop {
        let (now, then) = (file.fill_buf()?, copy.fill_buf()?);
        let length = now.len().min(then.len());
        if length == 0 || now[..length] != then[..length] {
            return Ok(now.is_empty() && then.is_empty());
        }
        file.consume(length);
        copy.consume(length);
    }
}

/// The copy in UTF-8, with no byte-order mark.
pub(super) fn as_text(mut saved: Snapshot, named: Option<Encoding>) -> Result<Snapshot, Fatal> {
    let survey = Survey::of(&mut saved).map_err(cannot_keep)?;
    let verdict = survey.verdict(named);
    saved.rewind().map_err(cannot_keep)?;
    if let Some(fault) = &verdict.fault {
        return Err(refusal(fault));
    }
    if verdict.encoding == Encoding::UTF_8 && survey.is_bare_utf8() {
        return Ok(saved);
    }
    let mut text = SnapshotWriter::new();
    match verdict.transcode(saved, |piece| text.write(piece.as_bytes())).map_err(cannot_keep)? {
        Some(fault) => Err(refusal(&fault)),
        None => text.finish(),
    }
}

fn refusal(fault: &Fault) -> Fatal {
    match (fault, fault.likeliest()) {
        (Fault::Malformed { .. }, _) => Advice::new(
            fault,
            "correct that line and save the list as UTF-8, or name its encoding with `--encoding` or `ListOptions::with_encoding`",
        ),
        (_, Some(likeliest)) => Advice::new(
            fault,
            format_args!(
                "save it as UTF-8, or name its encoding, as in `--encoding {likeliest}` or with `ListOptions::with_encoding`"
            ),
        ),
        (_, None) => Advice::new(fault, "save it as UTF-8"),
    }
}
