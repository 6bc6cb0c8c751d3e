use ferrum_core::__private::import::{FromFile, Verbatim};
use ferrum_core::__private::layout::Surroundings;
use ferrum_core::{Component, Element, Node, NodeKind, Style, Tag};

use crate::Warning;

/// An imported document or fragment, which renders like any other component.
///
/// Inside an element, such as those of an `<Email>`, a document gives up its own `<html>`: its body
/// becomes a `<div>`, and the stylesheets that it kept move to the outer `<head>`.
#[derive(Clone, Debug)]
pub struct Imported {
    pub(crate) tree: Node,
    pub(crate) is_document: bool,
    pub(crate) warnings: Vec<Warning>,
}

impl Imported {
    /// What was dropped, changed or assumed, in the order of the file.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether the HTML had a doctype, `<html>`, `<head>` or `<body>`. If not, it is a fragment, to
    /// embed or to write with `Renderer::render_fragment`.
    pub fn is_document(&self) -> bool {
        self.is_document
    }
}

impl Component for Imported {
    fn render(&self) -> Node {
        self.tree.clone()
    }

    fn __render_nested(&self) -> Node {
        let tree = self.tree.clone();
        if !self.is_document {
            return tree;
        }
        Node::with_context(move |cx| match cx.is_in_element() {
            true => embedded(tree.as_slice()),
            false => tree.clone(),
        })
    }
}

/// The outer levels of a document, made fit to stand in another.
fn embedded(nodes: &[Node]) -> Node {
    Node::fragment(nodes.iter().map(|node| match node.as_element() {
        Some(html) if *html.tag() == Tag::HTML => as_div(html, embedded(html.children())),
        Some(body) if *body.tag() == Tag::BODY => as_div(body, body.children().iter().collect()),
        // As one part, so that a template's `if` stays with its stylesheet.
        Some(head) if *head.tag() == Tag::HEAD => {
            let sheets = stylesheets(head.children());
            match sheets.descendants().any(|node| node.as_element().is_some() || is_data(node)) {
                true => Node::head(Node::html_only(sheets)),
                false => Node::empty(),
            }
        }
        _ if matches!(node.kind(), NodeKind::Themed(..)) => {
            node.with_children(embedded(node.children()))
        }
        _ if matches!(Verbatim::of(node), Some(Verbatim::Doctype(_))) => Node::empty(),
        _ => node.clone(),
    }))
}

/// Whether it is a script of JSON-LD.
fn is_data(node: &Node) -> bool {
    matches!(node.kind(), NodeKind::Unescaped(html) if html.starts_with("<script"))
}

fn stylesheets(nodes: &[Node]) -> Node {
    Node::fragment(nodes.iter().map(|node| match node.kind() {
        NodeKind::Element(it) if *it.tag() == Tag::STYLE || *it.tag() == Tag::LINK => node.clone(),
        NodeKind::Conditional(condition, inside) => {
            Node::conditional(condition.clone(), stylesheets(inside.as_slice()))
        }
        NodeKind::Element(_) | NodeKind::Text(_) => Node::empty(),
        _ => node.clone(),
    }))
}

/// `children` in a `<div>` with the look of `<html>` or `<body>`, if that has any.
fn as_div(original: &Element, children: Node) -> Node {
    let mut div = Element::new(Tag::DIV);
    for attribute in original.attributes() {
        match attribute.name() {
            "class" | "id" | "lang" | "dir" => div.copy_attr(attribute),
            _ => {}
        }
    }
    let colors = [("bgcolor", "background-color"), ("text", "color")].into_iter();
    let colors = colors.filter_map(|(attribute, property)| {
        format!("{property}:{}", original.attr(attribute)?).parse::<Style>().ok()
    });
    let style = colors.fold(Style::new(), Style::merge).merge(original.sheet_style().clone());
    div.set_style(style.merge(original.style().clone()));
    if let Some(tail) = original.style_tail() {
        div.set_style_tail(tail.value(), tail.has_merge_tags());
    } else if div.attributes().is_empty() && div.style().is_empty() {
        return children;
    }
    original.location().into_iter().for_each(|location| div.set_location(location));
    div.with_child(children).into()
}
