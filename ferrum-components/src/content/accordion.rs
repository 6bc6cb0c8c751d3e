use crate::dsl::*;

static STACK: Preset =
    Preset::new(|cx| block_style(cx).border_top(Border::solid(1, border_color(cx))));
static ITEM: Preset = Preset::new(|cx| {
    cell_style(cx)
        .padding((cx.theme().space(1.5), 0))
        .border_bottom(Border::solid(1, border_color(cx)))
});
static SUMMARY: Preset = Preset::new(|_| style!("cursor: pointer"));
static CONTENT: Preset = Preset::new(|cx| Style::new().margin((cx.theme().space(1.0), 0, 0)));

/// [`AccordionItem`]s that fold. They are `<details>` elements, so they need no `<style>`, and a
/// client that cannot fold one shows it open. The text part has every item whole.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let questions = html! {
///     <Accordion>
///         <AccordionItem title="When will it arrive?" open>"Within three days."</AccordionItem>
///         <AccordionItem title="Can I return it?">"Yes, for 30 days."</AccordionItem>
///     </Accordion>
/// };
/// ```
#[component]
pub fn Accordion(
    styling: Styling,
    /// [`AccordionItem`]s.
    children: Node,
) -> Node {
    html! { <div {..&STACK} {..held(styling)}>{children}</div> }
}

/// One item of an [`Accordion`].
///
/// ```
/// # use ferrum_components::prelude::*;
/// let item = html! { <AccordionItem title="Can I return it?">"Yes, for 30 days."</AccordionItem> };
/// ```
#[component]
pub fn AccordionItem(
    /// The line that always shows.
    title: Node,
    /// Whether it starts unfolded.
    #[prop(default)]
    open: bool,
    /// A square image at the end of the title, in place of the client's own marker.
    icon: Option<Url>,
    /// The image while it is unfolded. It needs `<style>`.
    open_icon: Option<Url>,
    /// The side of those, in pixels. 24 by default.
    #[prop(default = 24)]
    icon_size: u32,
    styling: Styling,
    children: Node,
) -> Node {
    let marker = icon.is_some().then_some(style!("display: block"));
    let icons = icon.map(|icon| icons(icon, open_icon, icon_size));
    // The `<b>` and the `<div>` keep their look in a client that removes the tags around them.
    let details = html! {
        <details open={open}>
            <summary {..&SUMMARY} style={marker}><b>{title}</b> {icons}</summary>
            <div {..&CONTENT}>{children}</div>
        </details>
    };
    boxed(styling, |styling| one_cell(&ITEM, styling, details))
}

/// Outlook folds nothing, so it gets neither.
fn icons(closed: Url, open: Option<Url>, size: u32) -> Node {
    const RULES: &str = "details[open]>summary .folded{display:none!important}\
        details[open]>summary .unfolded{display:block!important}";
    let icons = Node::with_context(move |cx| {
        let side = if cx.direction() == Direction::Rtl { "left" } else { "right" };
        let style = Style::new().set("float", side).width(size).height(size);
        html! {
            <img class={open.is_some().then_some("folded")} src={&closed} alt="" width={size} height={size} style={&style} />
            if let Some(open) = &open {
                {style_block(RULES)}
                <img class="unfolded" src={open} alt="" width={size} height={size} hidden style={style.set("display", "none")} />
            }
        }
    });
    Node::html_only(Node::conditional(Condition::NOT_OUTLOOK, icons))
}
