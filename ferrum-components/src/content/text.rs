use ferrum_core::__private::layout::{Drafting, Surroundings};

use crate::dsl::*;

/// A step on the theme's type scale, for [`Text`] and [`Button`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Size {
    /// One step down.
    Small,
    /// The size of the text around it.
    #[default]
    Medium,
    /// One step up.
    Large,
}

impl Size {
    pub(super) fn pixels(self, cx: &Context) -> f32 {
        match self {
            Self::Small => cx.theme().font_size_at(-1) as f32,
            Self::Medium => cx.font_size(),
            Self::Large => cx.theme().font_size_at(1) as f32,
        }
    }
}

/// How far into tags and components to look for a block.
const MAX_WRAPPERS: u8 = 8;

/// By size, then plain and muted.
static PARAGRAPHS: [[Preset; 2]; 3] = [
    [Preset::new(|cx| sized(cx, Size::Small)), Preset::new(|cx| muted(sized(cx, Size::Small), cx))],
    [Preset::new(block_style), Preset::new(|cx| muted(block_style(cx), cx))],
    [Preset::new(|cx| sized(cx, Size::Large)), Preset::new(|cx| muted(sized(cx, Size::Large), cx))],
];

fn sized(cx: &Context, size: Size) -> Style {
    block_style(cx).font_size(size.pixels(cx))
}

fn muted(style: Style, cx: &Context) -> Style {
    let faded = cx
        .chosen_color()
        .map(|chosen| chosen.mix(cx.background(), 0.25).legible_on(cx.background()));
    style.color(faded.unwrap_or_else(|| role_color(cx, Role::Muted)))
}

/// A paragraph. It holds text and whatever stands in a line: links, badges, code, images, buttons
/// and tags such as `<b>`. Given blocks, such as [`Markdown`], it hands its style down to them.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let note = html! {
///     <Text size={Size::Small} muted>
///         "Not you? " <Link href="https://example.com/help">"Tell us"</Link> "."
///     </Text>
/// };
/// ```
#[component]
pub fn Text(
    /// The size.
    #[prop(default)]
    size: Size,
    /// Whether it takes the theme's colour for secondary text.
    #[prop(default)]
    muted: bool,
    /// The colour.
    color: Option<Color>,
    /// The alignment.
    align: Option<Align>,
    styling: Styling,
    children: Node,
) -> Node {
    let preset = &PARAGRAPHS[size as usize][usize::from(muted)];
    let may_hold_blocks = holds_block(children.as_slice(), None, MAX_WRAPPERS);
    html! {
        <p {..preset} {..held(styling.over(text_props(color, align)))}
            {..may_hold_blocks.then_some(|text: &mut Element| text.set_fit(fit))}>
            {children}
        </p>
    }
}

/// A parser ends a `<p>` at the first block inside it, and its style with it.
fn fit(mut text: Element, cx: &Context) -> Node {
    if holds_block(text.children(), Some(&cx.in_line()), MAX_WRAPPERS) {
        text.set_tag(Tag::DIV);
    }
    text.into()
}

/// Without a context, whatever waits for one counts as a block.
fn holds_block(nodes: &[Node], cx: Option<&Context>, wrappers_left: u8) -> bool {
    let inside = |nodes: &[Node]| wrappers_left > 0 && holds_block(nodes, cx, wrappers_left - 1);
    nodes.iter().any(|node| match node.kind() {
        NodeKind::Text(_) | NodeKind::Head(_) | NodeKind::TextOnly(_) => false,
        NodeKind::Conditional(condition, _) if !condition.holds_elsewhere() => false,
        NodeKind::Element(element)
            if element.tag().is_block() && element.wrapper() != Some(Wrapper::OutlookOnly) =>
        {
            true
        }
        NodeKind::Contextual => {
            cx.is_none_or(|cx| inside(node.expand(cx).unwrap_or_default().as_slice()))
        }
        _ => inside(node.children()),
    })
}
