//! What the crates that read files agree on.

/// Whether bytes that are not UTF-8 make sense as Windows-1252, in which any byte is some character.
pub fn passes_for_windows_1252(bytes: &[u8]) -> bool {
    let is_damaged_utf8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    let has_unassigned = bytes.iter().any(|byte| b"\0\x81\x8d\x8f\x90\x9d".contains(byte));
    // Other alphabets come out as runs of accents, and the accents of DOS and Mac files as marks
    // or capitals in the middle of a word.
    let has_run = bytes.split(u8::is_ascii).any(|run| run.len() > 3);
    let is_odd = |pair: &[u8]| {
        pair[0].is_ascii_lowercase() && b"\x82\x83\x84\x87\x88\x8a\x8e\x9f".contains(&pair[1])
    };
    !(is_damaged_utf8 || has_unassigned || has_run || bytes.windows(2).any(is_odd))
}
