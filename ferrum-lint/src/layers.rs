use ferrum_core::{Declaration, Element};

/// The element's declarations, weakest first, each with whether the author wrote it.
pub(crate) fn declarations(element: &Element) -> impl Iterator<Item = (&Declaration, bool)> {
    let layers =
        [(element.default_style(), false), (element.sheet_style(), true), (element.style(), true)];
    let all = layers
        .into_iter()
        .flat_map(|(style, by_author)| style.declarations().iter().map(move |it| (it, by_author)));
    all.clone().filter(|(it, _)| !it.is_important()).chain(all.filter(|(it, _)| it.is_important()))
}
