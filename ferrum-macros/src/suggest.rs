/// The candidate nearest to `word`, if it is within `edits` of it.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
    edits: usize,
) -> Option<&'a str> {
    let distances =
        candidates.map(|candidate| (strsim::damerau_levenshtein(word, candidate), candidate));
    distances.min().filter(|(distance, _)| *distance <= edits).map(|(_, candidate)| candidate)
}
