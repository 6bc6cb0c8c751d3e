//! The `<style>`s that components write. Each only improves an email that works without it.

use std::fmt::Write;

use ferrum_core::__private::layout::Drafting;
use ferrum_core::Declaration;

use crate::dsl::*;

/// A `<style>` in the head, once however often it is asked for.
pub(crate) fn style_block(css: impl Into<Str>) -> Node {
    Node::head(html! { <style {..Element::note_fallback}>{css.into()}</style> })
}

/// A name that depends only on what its rules say, so that equal rules are written once.
pub(crate) fn class_for(prefix: &str, content: &str) -> String {
    let fnv = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{prefix}{:08x}", content.bytes().fold(0x811c_9dc5, fnv))
}

/// Gives `element` each list of declarations under its media query, over those of any one class.
pub(crate) fn rules_under(element: &mut Element, rules: &[(&str, Vec<Declaration>)]) -> Node {
    let bodies = rules.iter().filter(|(_, body)| !body.is_empty()).map(|(query, body)| {
        let body: Vec<_> =
            body.iter().map(|it| it.clone().with_important(true).to_string()).collect();
        (*query, body.join(";"))
    });
    let bodies: Vec<_> = bodies.collect();
    if bodies.is_empty() {
        return Node::empty();
    }
    let class = class_for("m", &bodies.iter().flat_map(|it| [it.0, &it.1]).collect::<String>());
    let css = bodies.iter().fold(String::new(), |mut css, (query, body)| {
        let _ = write!(css, "@media {query}{{.{class}.{class}{{{body}}}}}");
        css
    });
    if element.classes().all(|own| own != class) {
        element.add_class(class);
    }
    style_block(css)
}
