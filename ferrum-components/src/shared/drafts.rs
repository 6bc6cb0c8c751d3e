//! Tools for a fit, which turns a component's draft into its markup once stylesheets have applied.
//!
//! A draft has all of the author's styles on one element. Clients want some of them elsewhere: a
//! margin does nothing on a cell, and Outlook needs a width said again on a table.

use ferrum_core::__private::css::Inlined;
use ferrum_core::__private::generated::Make;
use ferrum_core::__private::layout::Drafting;
use ferrum_core::Declaration;

use crate::dsl::*;

/// The deepest that a component's styled element lies in its draft.
const MAX_SCAFFOLDING: u8 = 6;

/// `draft`, which is an element, with `fit` to finish it.
pub(crate) fn with_fit(
    draft: &Node,
    fit: impl Fn(Element, &Context) -> Node + Send + Sync + 'static,
) -> Node {
    restyled(draft, |draft| draft.set_fit(fit))
}

/// An element that takes the place of its component's tag.
pub(crate) fn blank(tag: Tag) -> Element {
    Make::element(tag, None, None, 0, Node::empty())
}

/// The URL in an attribute, which is the one `given` unless a transform has changed it.
pub(crate) fn current_url(element: &Element, name: &str, given: &Url) -> Url {
    let url = Watch::look(Watch::url_text(given));
    element.attr(name).filter(|it| *it != url).map_or_else(|| given.clone(), Url::from)
}

pub(crate) fn add_defaults(element: &mut Element, style: Style) {
    if !style.is_empty() {
        element.set_default_style(element.default_style().clone().merge(style));
    }
}

/// `nodes`, with the first element that has `tag` replaced, looking only through first elements.
pub(crate) fn with_first(nodes: &[Node], tag: &Tag, replace: impl FnOnce(Element) -> Node) -> Node {
    fn inner(nodes: &[Node], tag: &Tag, depth: u8, replace: impl FnOnce(Element) -> Node) -> Node {
        let first =
            nodes.iter().enumerate().find_map(|(index, it)| Some((index, it.as_element()?)));
        let Some((index, element)) = first.filter(|_| depth > 0) else {
            return Node::fragment(nodes);
        };
        let replaced = match element.tag() == tag {
            true => replace(element.clone()),
            false => nodes[index].with_children(inner(element.children(), tag, depth - 1, replace)),
        };
        html! { {&nodes[..index]} {replaced} {&nodes[index + 1..]} }
    }
    inner(nodes, tag, MAX_SCAFFOLDING, replace)
}

pub(crate) fn is_margin(declaration: &Declaration) -> bool {
    declaration.property().as_str().starts_with("margin")
}

pub(crate) fn is_padding(declaration: &Declaration) -> bool {
    declaration.property().as_str().starts_with("padding")
}

pub(crate) fn is_width(declaration: &Declaration) -> bool {
    [Property::WIDTH, Property::MIN_WIDTH, Property::MAX_WIDTH].contains(declaration.property())
}

/// The declarations that are wanted, and the others.
pub(crate) fn split(style: &Style, is_wanted: impl Fn(&Declaration) -> bool) -> (Style, Style) {
    match style.declarations().iter().any(&is_wanted) {
        true => style.declarations().iter().cloned().partition(is_wanted),
        false => (Style::new(), style.clone()),
    }
}

/// Takes declarations out of the stylesheet's layer and the element's own.
pub(crate) fn take(element: &mut Element, is_wanted: impl Fn(&Declaration) -> bool) -> [Style; 2] {
    let (sheet, other_sheet) = split(element.sheet_style(), &is_wanted);
    let (own, other_own) = split(element.style(), &is_wanted);
    if !sheet.is_empty() {
        element.set_sheet_style(other_sheet);
    }
    element.set_style(other_own);
    [sheet, own]
}

/// Moves some of the author's declarations to another element. Returns the rules that do the same for
/// those under a media query.
pub(crate) fn hand_over(
    from: &mut Element,
    to: &mut Element,
    is_wanted: fn(&Declaration) -> bool,
) -> Node {
    let [sheet, own] = take(from, is_wanted);
    if !sheet.is_empty() {
        to.set_sheet_style(to.sheet_style().clone().merge(sheet));
    }
    to.add_style(own);
    let media = from.media_styles().to_vec();
    let rules = |change: fn(&Declaration) -> Option<Declaration>| {
        let wanted = |style: &Style| {
            style.declarations().iter().filter(|it| is_wanted(it)).filter_map(change).collect()
        };
        media.iter().map(|it| (&*it.query, wanted(&it.style))).collect::<Vec<_>>()
    };
    html! {
        {rules_under(to, &rules(|it| Some(it.clone())))}
        {rules_under(from, &rules(undone))}
    }
}

/// What takes a declaration's effect away from an element that fills its holder.
fn undone(declaration: &Declaration) -> Option<Declaration> {
    let length = match declaration.property().as_str() {
        "width" | "max-width" => Length::percent(100.0),
        _ if is_margin(declaration) || is_padding(declaration) || is_width(declaration) => {
            Length::ZERO
        }
        _ => return None,
    };
    Some(Declaration::new(declaration.property().clone(), Value::Length(length)))
}
