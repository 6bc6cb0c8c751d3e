use ferrum_components::prelude::*;
use ferrum_render::{RenderConfig, Renderer};

/// With no doctype, so that an expected value is only what the test is about.
pub(crate) fn compact() -> Renderer {
    Renderer::with_config(RenderConfig { include_doctype: false, ..RenderConfig::default() })
}

pub(crate) fn indenting() -> Renderer {
    Renderer::with_config(RenderConfig { pretty_print: true, ..compact().config().clone() })
}

#[track_caller]
pub(crate) fn to_html(content: impl Component) -> String {
    compact().render_html(&content).unwrap()
}

#[track_caller]
pub(crate) fn to_text(content: impl Component) -> String {
    compact().render_text(&content).unwrap()
}

#[track_caller]
pub(crate) fn refusal(content: impl Component) -> RenderError {
    compact().render_html(&content).unwrap_err()
}

pub(crate) fn outlook(content: impl Component) -> Node {
    Node::conditional(Condition::OUTLOOK, content)
}

pub(crate) fn not_outlook(content: impl Component) -> Node {
    Node::conditional(Condition::NOT_OUTLOOK, content)
}

pub(crate) fn unchanged(tree: Node, _: &Context) -> Result<Node, RenderError> {
    Ok(tree)
}

pub(crate) fn longest_line(html: &str) -> usize {
    html.split('\n').map(str::len).max().unwrap_or(0)
}

/// All the text that html5ever reads.
pub(crate) fn parsed_text(html: &str) -> String {
    scraper::Html::parse_document(html).root_element().text().collect()
}
