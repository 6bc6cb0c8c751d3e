use std::sync::LazyLock;

use ferrum_core::__private::UNTITLED;

use crate::dsl::*;

static SETTINGS: LazyLock<Node> = LazyLock::new(|| {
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
        <meta name="x-apple-disable-message-reformatting" />
        {Node::conditional(Condition::OUTLOOK, dpi)}
    }
});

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
    styling: Styling,
    children: Node,
) -> Node {
    html! {
        <head {..styling}>
            {SETTINGS.clone()}
            <title>{title}</title>
            {children}
        </head>
    }
}
