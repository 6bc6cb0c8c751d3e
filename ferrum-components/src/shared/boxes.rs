//! Gives every box its width and its margins, in browsers and in Outlook.

use ferrum_core::__private::generated::StylingParts;
use ferrum_core::__private::layout::Drafting;
use ferrum_core::{Declaration, Mixin};

use crate::dsl::*;

/// The holder of a box that may stretch to the height of its row.
pub(crate) static PANEL: Preset = Preset::new(block_style);

/// Whether it is about the space around a box, or its width.
pub(crate) fn is_outer(declaration: &Declaration) -> bool {
    is_margin(declaration) || is_width(declaration)
}

/// Whether the author has given, or a stylesheet may give, what a fit has to attend to.
#[inline]
pub(crate) fn may_be_sized(styling: &Styling, is_size: fn(&Declaration) -> bool) -> bool {
    styling.is_selectable() || styling.style().declarations().iter().any(is_size)
}

/// What `build` makes of `styling`: a table or a block, whose first cell has that styling.
#[inline]
pub(crate) fn boxed(styling: Styling, build: impl FnOnce(Styling) -> Node) -> Node {
    match may_be_sized(&styling, is_outer) {
        true => with_fit(&build(styling), |draft, cx| fit_box(draft, &Tag::TD, cx)),
        false => build(styling),
    }
}

/// A box of one cell among paragraphs.
pub(crate) fn panel(preset: &'static Preset, styling: Styling, children: Node) -> Node {
    boxed(styling, |styling| html! { <div {..&PANEL}>{one_cell(preset, styling, children)}</div> })
}

/// Moves the width and the margins from the first `styled` element to the block around it, which a
/// bare table gains.
pub(crate) fn fit_box(draft: Element, styled: &Tag, cx: &Context) -> Node {
    let is_bare = *draft.tag() == Tag::TABLE;
    let (mut holder, content) = match is_bare {
        true => (blank(Tag::DIV), Node::from(draft)),
        false => (draft.copy_with_children(Node::empty()), Node::fragment(draft.children())),
    };
    let mut rules = Node::empty();
    let content = with_first(content.as_slice(), styled, |mut styled| {
        rules = hand_over(&mut styled, &mut holder, is_outer);
        styled.into()
    });
    if is_bare && rules.is_empty() && holder.style().is_empty() && holder.sheet_style().is_empty() {
        return content;
    }
    html! { {rules} {fit_block(holder.with_child(content), cx)} }
}

/// `styling`, for a block that takes it as it is in every client but Outlook.
#[inline]
pub(crate) fn held(styling: Styling) -> impl Mixin {
    |block: &mut Element| {
        if may_be_sized(&styling, |it| is_width(it) || is_padding(it)) {
            block.set_fit(fit_block);
        }
        styling.apply_to(block);
    }
}

/// Where a box that is narrower than its room stands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Left,
    Center,
    Right,
}

impl Side {
    /// `unset` is the left and the right margin where the author gave none.
    pub(crate) fn of(authored: &Authored, unset: Length) -> Option<Self> {
        let [_, right, _, left] =
            authored.margin_lengths().map(|it| it.unwrap_or(unset) == Length::AUTO);
        match (left, right) {
            (true, true) => Some(Self::Center),
            (true, false) => Some(Self::Right),
            (false, true) => Some(Self::Left),
            (false, false) => None,
        }
    }

    pub(crate) fn align(self) -> Align {
        match self {
            Self::Left => Align::Left,
            Self::Center => Align::Center,
            Self::Right => Align::Right,
        }
    }
}

/// Outlook ignores a block's width and auto margins, and the padding of a `<div>`. It gets a table
/// that has them.
fn fit_block(mut block: Element, cx: &Context) -> Node {
    let authored = Authored::of(&block, cx);
    let (margins, side) = (horizontal(authored.margins()), Side::of(&authored, Length::ZERO));
    let width = authored.width().map(|it| it + margins).filter(|it| *it < cx.width() as f32);
    keep_on_screen(&mut block, &authored, side.is_some());
    let is_padded =
        *block.tag() == Tag::DIV && authored.padding().iter().flatten().any(|it| *it > 0.0);
    // Outlook does obey the width of a rule.
    if width.is_none() && !is_padded || *block.tag() == Tag::HR {
        return block.into();
    }
    let cell = if is_padded { outlook_cell(&authored) } else { Style::new() };
    let width = width.map_or(cx.width(), |it| it.round().max(1.0) as u32);
    let stand_in = |element: &mut Element| {
        Wrapper::OutlookOnly.apply_to(element);
        element.note_fallback();
    };
    let table = |width, align: Option<&str>, cell: Node| {
        html! {
            <table role="presentation" cellpadding=0 cellspacing=0 align={align} {..pixels_wide(width)} {..stand_in}>
                <tr {..stand_in}>{cell}</tr>
            </table>
        }
    };
    let centered = (side == Some(Side::Center)).then_some("center");
    let held = table(width, centered, html! { <td style={cell} {..stand_in}>{block}</td> });
    let start = if cx.direction() == Direction::Rtl { Side::Right } else { Side::Left };
    match side.unwrap_or(start) {
        // On the table itself, this would float it.
        Side::Right => {
            table(cx.width(), None, html! { <td align="right" {..stand_in}>{held}</td> })
        }
        _ => held,
    }
}

/// A fixed width would make a phone scroll.
fn keep_on_screen(block: &mut Element, authored: &Authored, has_auto_margin: bool) {
    // Margins come on top of `100%`, but not of a width that is left to fill. A list has its own.
    let is_indented = horizontal(authored.margins()) > 0.0
        || [Tag::UL, Tag::OL].contains(block.tag())
            && Side::of(authored, Length::ZERO) != Some(Side::Center);
    match (authored.fixed(&Property::WIDTH), authored.fixed(&Property::MAX_WIDTH)) {
        (Some(width), Some(cap)) => {
            take(block, |it| [Property::WIDTH, Property::MAX_WIDTH].contains(it.property()));
            block.add_style(Style::new().max_width(width.min(cap)));
        }
        (Some(width), None) if is_indented => {
            take(block, |it| [Property::WIDTH, Property::MAX_WIDTH].contains(it.property()));
            block.add_style(Style::new().max_width(authored.width().unwrap_or(width)));
        }
        (None, _) if is_indented => {
            if authored.length(&Property::WIDTH) == Some(Length::percent(100.0)) {
                take(block, |it| *it.property() == Property::WIDTH);
            }
        }
        (Some(_), None) => add_defaults(block, style!("max-width: 100%")),
        // In a row of equal heights, such a box would shrink to its content.
        (None, Some(_)) if has_auto_margin => add_defaults(block, style!("width: 100%")),
        (None, _) => {}
    }
    if authored.width().is_some()
        && horizontal(authored.padding()) + horizontal(authored.borders()) > 0.0
    {
        add_defaults(block, style!("box-sizing: border-box"));
    }
}

/// The padding and the background of a `<div>`, for the cell that Outlook sees around it.
pub(crate) fn outlook_cell(authored: &Authored) -> Style {
    let padding = Some(authored.padding()).filter(|sides| sides.iter().any(Option::is_some));
    let padding = padding.map(|sides| sides.map(|it| it.unwrap_or(0.0))).map(<(_, _, _, _)>::from);
    let background = authored.background().filter(|it| it.is_opaque());
    background.into_iter().fold(
        padding.into_iter().fold(Style::new(), Style::mso_padding_alt),
        Style::background_color,
    )
}

/// For the block around an image or a button: it takes their margins, which Outlook ignores on
/// those, and an `auto` margin aligns them.
pub(crate) fn aligned_by_margins(block: Element, styled: &Tag, cx: &Context) -> Node {
    let (mut holder, mut rules) = (block.copy_with_children(Node::empty()), Node::empty());
    let content = Node::fragment(block.children()).rewrite(|node| {
        let Some(mut element) = node.as_element().filter(|it| it.tag() == styled).cloned() else {
            return node;
        };
        let side = Side::of(&Authored::of(&element, cx), Length::ZERO);
        rules.push(hand_over(&mut element, &mut holder, is_margin));
        if let Some(side) = side {
            holder.add_style(Style::new().text_align(side.align()));
            // It may have been made a block, which alignment does not move.
            let margin = |near| if side == near { Length::ZERO } else { Length::AUTO };
            element.add_style(
                Style::new().margin_left(margin(Side::Left)).margin_right(margin(Side::Right)),
            );
        }
        element.into()
    });
    html! { {rules} {holder.with_child(content)} }
}
