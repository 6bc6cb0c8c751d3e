/// How the HTML is laid out. Every other option is a method of [`Renderer`](crate::Renderer).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RenderConfig {
    /// Whether the HTML starts with `<!DOCTYPE html>`. It does by default.
    pub include_doctype: bool,
    /// Whether blocks go on lines of their own, wherever that changes nothing that is drawn. They
    /// do not by default.
    pub pretty_print: bool,
    /// One level of indentation when pretty-printing: spaces or tabs, two spaces by default.
    pub indent: String,
}

impl Default for RenderConfig {
    fn default() -> Self {
        Self { include_doctype: true, pretty_print: false, indent: "  ".into() }
    }
}

/// How the text part writes a link.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LinkStyle {
    /// `text (url)`
    #[default]
    Parentheses,
    /// `text ( url )`, for clients that would take the `)` into the link. Nothing touches a URL.
    Spaced,
}
