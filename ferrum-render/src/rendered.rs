/// An email's subject, HTML and text, from [`Renderer::render`](crate::Renderer::render).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RenderedEmail {
    /// The component's [`subject`](ferrum_core::Component::subject).
    pub subject: Option<String>,
    /// The HTML part.
    pub html: String,
    /// The text part.
    pub text: String,
}

impl RenderedEmail {
    /// Parts that were rendered elsewhere, to send from here.
    pub fn new(subject: Option<String>, html: String, text: String) -> Self {
        Self { subject, html, text }
    }
}
