//! Links and images, which give way to their labels where their URLs are not safe.

use ferrum_core::__private::layout::Surroundings;

use crate::dsl::*;

pub(super) fn link(url: Str, label: Node) -> Node {
    if url.is_empty() || url.starts_with('#') || is_network_path(&url) {
        return label;
    }
    if url.starts_with("https://") {
        return html! { <Link href={url}>{label}</Link> };
    }
    Node::with_context(move |cx| match cx.allows_link(&url) {
        true => html! { <Link href={&url}>{&label}</Link> },
        false => label.clone(),
    })
}

/// `columns` is how many share the width, in a table.
pub(super) fn image(url: Str, label: Node, columns: usize) -> Node {
    let is_attachment =
        url.trim_start().get(..4).is_some_and(|scheme| scheme.eq_ignore_ascii_case("cid:"));
    if url.is_empty() || is_attachment || is_network_path(&url) {
        return label;
    }
    Node::with_context(move |cx| {
        let width = (columns > 1 && !cx.is_in_sentence())
            .then(|| (cx.width() / columns as u32).saturating_sub(cx.theme().space(1.5)).max(1));
        match cx.allows_image(&url) {
            true => {
                html! { <Image src={&url} alt={label.as_text().unwrap_or_default()} width={width} /> }
            }
            false => label.clone(),
        }
    })
}

/// Outlook opens `//host/x` and `\\host\x` as a file share, and offers it the reader's credentials.
fn is_network_path(url: &str) -> bool {
    url.chars().filter(|c| *c > ' ').take(2).filter(|c| matches!(c, '/' | '\\')).count() == 2
}

/// The content of a list's item or of a cell, with each run of words in a line of its own, where an
/// image stands among them.
pub(super) fn in_lines(content: &Node) -> Node {
    let is_inline = |node: &Node| match node.kind() {
        NodeKind::Element(element) => !element.tag().is_block(),
        // A block of code is a pair of these, and a task's box is text.
        NodeKind::HtmlOnly(inside) | NodeKind::TextOnly(inside) => inside.as_text().is_some(),
        _ => true,
    };
    html! {
        for run in content.as_slice().chunk_by(|a, b| is_inline(a) == is_inline(b)) {
            if is_inline(&run[0]) { <span>{run}</span> } else { {run} }
        }
    }
}
