//! A table shares its width by what its cells need, and an image that may shrink needs none. Beside
//! long text it would all but vanish, so it gets a least width.

use ferrum_core::__private::css::Inlined;
use ferrum_core::__private::layout::{Drafting, Surroundings};
use ferrum_core::__private::resolve::bake;
use ferrum_core::Mixin;

use crate::dsl::*;

/// How much of a phone's room the images of a row may insist on, between them.
const SHARE_FOR_IMAGES: f32 = 0.6;

/// How far into tags and components to look for an image.
const MAX_WRAPPERS: u8 = 12;

/// For a row of these `cells`.
#[inline]
pub(super) fn steady_images(cells: &Node) -> Option<impl Mixin + use<>> {
    let is_plain = |cell: &Node| {
        cell.as_element().is_some_and(|it| it.children().iter().all(|it| it.as_text().is_some()))
    };
    let may_hold_one =
        cells.as_slice().iter().any(|it| !is_plain(it) && holds_image(it, None, MAX_WRAPPERS));
    may_hold_one.then_some(|row: &mut Element| row.set_fit(fit))
}

fn fit(row: Element, cx: &Context) -> Node {
    let count = row.children().iter().filter(|it| holds_image(it, Some(cx), MAX_WRAPPERS)).count();
    if count == 0 {
        return row.into();
    }
    let most = (cx.narrowest() * SHARE_FOR_IMAGES / count as f32).floor();
    row.copy_with_children(steadied(row.children(), most, MAX_WRAPPERS)).into()
}

/// An `<img>` that the author wrote out has no preset, and stays as it is.
fn is_image(element: &Element) -> bool {
    *element.tag() == Tag::IMG && element.preset().is_some()
}

/// Without a context, whatever waits for one counts. An inner table sizes its own cells.
fn holds_image(node: &Node, cx: Option<&Context>, wrappers_left: u8) -> bool {
    let inside = |nodes: &[Node]| {
        wrappers_left > 0 && nodes.iter().any(|it| holds_image(it, cx, wrappers_left - 1))
    };
    match node.kind() {
        NodeKind::Text(_) => false,
        NodeKind::Element(element) if is_image(element) => true,
        NodeKind::Element(element) if *element.tag() == Tag::TABLE => false,
        NodeKind::Contextual => {
            cx.is_none_or(|cx| inside(node.expand(cx).unwrap_or_default().as_slice()))
        }
        _ => inside(node.children()),
    }
}

fn steadied(nodes: &[Node], most: f32, wrappers_left: u8) -> Node {
    let each = |node: &Node| match node.kind() {
        NodeKind::Element(element) if is_image(element) => {
            with_fit(node, move |img, cx| with_least_width(img, most, cx))
        }
        _ if wrappers_left == 0 || !holds_image(node, None, wrappers_left) => node.clone(),
        NodeKind::Contextual => {
            let node = node.clone();
            Node::with_context(move |cx| {
                steadied(node.expand(cx).unwrap_or_default().as_slice(), most, wrappers_left - 1)
            })
        }
        _ => node.with_children(steadied(node.children(), most, wrappers_left - 1)),
    };
    nodes.iter().map(each).collect()
}

fn with_least_width(img: Element, most: f32, cx: &Context) -> Node {
    // Only its own fit knows the width that its props, its style and its classes come to.
    let finished = bake(&img.into(), cx, true).unwrap_or_else(Node::error);
    let each = |node: &Node| {
        let Some(mut img) = node.as_element().cloned() else { return node.clone() };
        let sizes = Authored::in_layers(&[img.default_style(), img.sheet_style(), img.style()], cx);
        let is_share = |cap: Length| cap.unit() == Unit::Percent && cap.value() < 100.0;
        let is_bounded = sizes.get(&Property::MIN_WIDTH).is_some()
            || sizes.length(&Property::MAX_WIDTH).is_some_and(is_share);
        let Some(width) = sizes.fixed(&Property::WIDTH).filter(|_| !is_bounded) else {
            return node.clone();
        };
        add_defaults(&mut img, Style::new().min_width(width.min(most)));
        let media = img.media_styles().to_vec();
        let freed: Vec<_> = media
            .iter()
            .filter(|it| it.style.declarations().iter().any(is_width))
            .filter(|it| it.style.get(&Property::MIN_WIDTH).is_none())
            .map(|it| (&*it.query, style!("min-width: 0").declarations().to_vec()))
            .collect();
        html! { {rules_under(&mut img, &freed)} {img} }
    };
    finished.as_slice().iter().map(each).collect()
}
