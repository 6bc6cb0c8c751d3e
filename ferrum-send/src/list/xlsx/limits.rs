//! Keeps from calamine a workbook that would fill the memory. An archive may lie about its sizes, so
//! each part is unpacked and measured.

use std::io::{BufRead, BufReader, Seek, SeekFrom};

use ferrum_core::__private::check::Advice;
use ferrum_input::MAX_BYTES;
use zip::ZipArchive;

use super::damaged;
use crate::list::record::Fatal;
use crate::list::snapshot::{Snapshot, cannot_keep};

pub(super) const MAX_UNPACKED_BYTES: u64 = 1_000_000_000;
/// Real sheets pack to between a fifth and a fortieth.
const MAX_RATIO: u64 = 150;
const MAX_PARTS: usize = 10_000;

/// calamine holds every shared string. Each takes its text and about this much more.
const BYTES_FOR_EACH_STRING: u64 = 40;
const MAX_STRING_MEMORY: u64 = 125_000_000;
/// It also holds a few hundred bytes for each style, name and link between parts.
const MAX_TAGS_IN_SETTINGS: u64 = 300_000;

pub(super) fn too_large(cause: &str) -> Fatal {
    Advice::new(
        format_args!("{cause}, which is too much to read as a workbook"),
        "save the list as \"CSV UTF-8\"",
    )
}

#[derive(Default)]
struct Measure {
    tags: u64,
    /// The bytes between tags.
    text: u64,
    /// The ends of `<si>`, each of which is one shared string.
    strings: u64,
}

pub(super) fn check(saved: &mut Snapshot) -> Result<(), Fatal> {
    let packed = saved.seek(SeekFrom::End(0)).map_err(cannot_keep)?;
    let mut budget = (packed * MAX_RATIO).clamp(MAX_BYTES as u64, MAX_UNPACKED_BYTES);
    let mut archive = ZipArchive::new(&mut *saved).map_err(damaged)?;
    if archive.len() > MAX_PARTS {
        return Err(too_large("it has over 10,000 parts"));
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let measure = measure(BufReader::new(part), &mut budget)?;
        let is_settings =
            ["styles.xml", "workbook.xml", ".rels"].iter().any(|it| name.ends_with(it));
        if is_settings && measure.tags > MAX_TAGS_IN_SETTINGS {
            return Err(too_large("it has hundreds of thousands of styles or names"));
        }
        if name.ends_with("sharedstrings.xml")
            && measure.text + measure.strings * BYTES_FOR_EACH_STRING > MAX_STRING_MEMORY
        {
            return Err(too_large("its distinct texts would take over 125 MB"));
        }
    }
    saved.rewind().map_err(cannot_keep)
}

fn measure(mut part: impl BufRead, budget: &mut u64) -> Result<Measure, Fatal> {
    let (mut measure, mut since_tag, mut is_in_tag) = (Measure::default(), 0, false);
    let mut last = [0; 3];
    loop {
        let bytes = part.fill_buf().map_err(damaged)?;
        let length = bytes.len();
        if length == 0 {
            return Ok(measure);
        }
        for &byte in bytes {
            since_tag += 1;
            match byte {
                b'<' => (measure.tags, since_tag, is_in_tag) = (measure.tags + 1, 0, true),
                b'>' => {
                    measure.strings += u64::from(matches!(&last, b"/si" | b"si/" | b":si"));
                    is_in_tag = false;
                }
                _ => measure.text += u64::from(!is_in_tag),
            }
            last = [last[1], last[2], byte];
        }
        *budget = budget
            .checked_sub(length as u64)
            .ok_or_else(|| too_large("it unpacks to over 150 times its size, or to over 1 GB"))?;
        if since_tag > MAX_BYTES {
            return Err(too_large("it has a value of over 10 MB"));
        }
        part.consume(length);
    }
}
