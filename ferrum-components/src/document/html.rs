use crate::dsl::*;

/// The root of a document of your own. [`Email`] writes it for you.
///
/// ```
/// # use ferrum_components::prelude::*;
/// let email = html! {
///     <Html lang="de">
///         <Head title="Willkommen" />
///         <Body label="Willkommen">
///             <Preview text="Ihr Konto ist bereit" />
///             <Container><Section><Text>"Hallo!"</Text></Section></Container>
///         </Body>
///     </Html>
/// };
/// ```
#[component]
pub fn Html(
    /// The language tag. `en` by default.
    #[prop(default = Str::from_static("en"))]
    lang: Str,
    /// The direction of text. That of the language by default.
    dir: Option<Direction>,
    styling: Styling,
    children: Node,
) -> Node {
    let dir = dir.unwrap_or_else(|| Direction::of_language(&lang));
    html! {
        <html xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"
            lang={lang} dir={dir} {..styling}>
            {children}
        </html>
    }
}
