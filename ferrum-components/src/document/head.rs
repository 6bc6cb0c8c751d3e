use std::sync::LazyLock;

use ferrum_core::__private::layout::{Drafting, PLAIN_DETECTED_LINKS, UNTITLED};

use crate::dsl::*;

/// The second asks the writer for the rule about detected links, if there is a `<style>` anyway.
static SETTINGS: LazyLock<[Node; 2]> = LazyLock::new(|| [false, true].map(settings));

fn settings(resets_detected_links: bool) -> Node {
    // Without this, Outlook scales text but not widths on a high-density screen. The `<noscript>`
    // keeps T-Online, which reads conditionals, from showing the number.
    let dpi = html! {
        <noscript><xml><o:OfficeDocumentSettings>
            <o:PixelsPerInch>"96"</o:PixelsPerInch>
        </o:OfficeDocumentSettings></xml></noscript>
    };
    html! {
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width,initial-scale=1" />
        <meta name="x-apple-disable-message-reformatting" {..resets_detected_links.then_some(Element::note_fallback)} />
        {Node::conditional(Condition::OUTLOOK, dpi)}
    }
}

/// The head of a document of your own, with the settings that mail clients need.
///
/// To add to the head of an [`Email`], use [`Node::head`] anywhere inside it.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let head = html! {
///     <Head title="Your receipt">
///         <meta name="format-detection" content="telephone=no" />
///     </Head>
/// };
/// ```
#[component]
pub fn Head(
    /// The title, which a browser's tab and some notifications show.
    #[prop(default = UNTITLED)]
    title: Str,
    /// Whether dates, addresses and numbers that iOS turns into links keep the look of their text.
    /// That takes a `<style>`, so by default they do if the email has one anyway.
    plain_detected_links: Option<bool>,
    styling: Styling,
    children: Node,
) -> Node {
    html! {
        <head {..styling}>
            {SETTINGS[usize::from(plain_detected_links.is_none())]}
            if plain_detected_links == Some(true) { {style_block(PLAIN_DETECTED_LINKS)} }
            <title>{title}</title>
            {children}
        </head>
    }
}
