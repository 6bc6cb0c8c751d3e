//! Content for some readers only.

use ferrum_core::Mixin;

use crate::dsl::*;

static HIDDEN: Preset = Preset::new(|_| style!("display: none; mso-hide: all"));

pub(super) fn on_phones(rule: &str) -> Node {
    Node::head(html! { <style>"@media (max-width:480px){" {rule} "}"</style> })
}

/// Content for screens up to 480 px wide. Where `<style>` is removed, and in Outlook, it stays
/// hidden. The text part has it, unless it stands next to a [`DesktopOnly`].
///
/// ```
/// # use ferrum_components::prelude::*;
/// let call = html! { <MobileOnly><Button href="tel:+15555550100">"Call us"</Button></MobileOnly> };
/// ```
#[component]
pub fn MobileOnly(styling: Styling, children: Node) -> Node {
    Node::with_context(move |cx| {
        let (class, rule) = match cx.is_inline() {
            true => ("mobile-inline", ".mobile-inline{display:inline!important}"),
            false => ("mobile-only", ".mobile-only{display:block!important}"),
        };
        let hidden = restyled(&holder(cx, Some(class), &styling, &children), |holder| {
            HIDDEN.apply_to(holder);
            // For clients that remove all CSS.
            holder.set_attr("hidden", true);
            Wrapper::HtmlOnly.apply_to(holder);
        });
        html! {
            {on_phones(rule)}
            {Node::conditional(Condition::NOT_OUTLOOK, hidden)}
        }
    })
}

/// Content that screens up to 480 px wide hide. Where `<style>` is removed it shows.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let hint = html! { <DesktopOnly><Text>"Scan the code with your phone."</Text></DesktopOnly> };
/// ```
#[component]
pub fn DesktopOnly(styling: Styling, children: Node) -> Node {
    Node::with_context(move |cx| {
        html! {
            {on_phones(".desktop-only{display:none!important}")}
            {restyled(&holder(cx, Some("desktop-only"), &styling, &children), |it| Wrapper::__WideScreens.apply_to(it))}
        }
    })
}

/// Content for Outlook for Windows alone. The text part leaves it out.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let note = html! { <OutlookOnly><Text>"The animation plays in a browser."</Text></OutlookOnly> };
/// ```
#[component]
pub fn OutlookOnly(styling: Styling, children: Node) -> Node {
    Node::conditional(Condition::OUTLOOK, styled(styling, children))
}

/// Content for every client but Outlook for Windows.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let clip = html! { <NotOutlook><Image src="https://example.com/demo.gif" alt="A demo" /></NotOutlook> };
/// ```
#[component]
pub fn NotOutlook(styling: Styling, children: Node) -> Node {
    Node::conditional(Condition::NOT_OUTLOOK, styled(styling, children))
}

/// Adds an element only if there is a style or a class to put on it.
fn styled(styling: Styling, children: Node) -> Node {
    if styling == Styling::default() {
        return children;
    }
    Node::with_context(move |cx| holder(cx, None, &styling, &children))
}

/// A `<div>` would end a paragraph that it stood in.
fn holder(cx: &Context, class: Option<&'static str>, styling: &Styling, children: &Node) -> Node {
    match cx.is_inline() {
        true => html! { <span class={class} {..styling}>{children}</span> },
        false => html! { <div class={class} {..styling}>{children}</div> },
    }
}
