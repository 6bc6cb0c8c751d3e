//! Reads rendered email as Outlook does, and as every other client does.

use ferrum_components::prelude::*;
use ferrum_render::Renderer;
use scraper::{ElementRef, Selector};

pub(crate) const URL: &str = "https://example.com/a";
pub(crate) const PNG: &str = "https://example.com/a.png";

#[track_caller]
pub(crate) fn html_of(node: &Node) -> String {
    Renderer::new().render_html(node).unwrap()
}

#[track_caller]
pub(crate) fn text_of(node: &Node) -> String {
    Renderer::new().render_text(node).unwrap()
}

/// `content` on the sheet of an email, where it has 552 px.
pub(crate) fn email(content: Node) -> Node {
    html! { <Email>{content}</Email> }
}

/// `html` without each stretch from `open` to `close`.
fn without(html: &str, open: &str, close: &str) -> String {
    let (mut kept, mut rest) = (String::new(), html);
    while let Some((before, after)) = rest.split_once(open) {
        kept.push_str(before);
        rest = after.split_once(close).unwrap().1;
    }
    kept + rest
}

/// What Outlook reads: its own conditionals opened, and those for others removed.
pub(crate) fn outlook_source(html: &str) -> String {
    // It drops a value that it cannot read, and keeps the one before.
    let html = without(html, ";width:calc(100% - ", ")");
    without(&html, "<!--[if !mso]><!-->", "<!--<![endif]-->")
        .replace("<!--[if mso]>", "")
        .replace("<![endif]-->", "")
}

/// Checks that tags balance in both views. A parser would repair them silently.
#[track_caller]
pub(crate) fn assert_balanced(html: &str) {
    for source in [html, &outlook_source(html)] {
        let (source, mut open) = (without(source, "<!--", "-->"), Vec::new());
        for tag in source.split('<').skip(1).map(|rest| rest.split_once('>').unwrap().0) {
            let name = tag.split_ascii_whitespace().next().unwrap();
            match name.strip_prefix('/') {
                Some(name) => assert_eq!(open.pop(), Some(name), "in {source}"),
                None if tag.ends_with('/') || tag.starts_with('!') => {}
                None => open.push(name),
            }
        }
        assert_eq!(open, [""; 0], "in {source}");
    }
}

/// A parsed email.
pub(crate) struct View(scraper::Html);

impl View {
    #[track_caller]
    pub(crate) fn standard(node: &Node) -> Self {
        Self::parse(&html_of(node))
    }

    #[track_caller]
    pub(crate) fn outlook(node: &Node) -> Self {
        Self::parse(&outlook_source(&html_of(node)))
    }

    pub(crate) fn parse(html: &str) -> Self {
        Self(scraper::Html::parse_document(html))
    }

    pub(crate) fn all(&self, selector: &str) -> Vec<ElementRef<'_>> {
        self.0.select(&Selector::parse(selector).unwrap()).collect()
    }

    #[track_caller]
    pub(crate) fn one(&self, selector: &str) -> ElementRef<'_> {
        let found = self.all(selector);
        assert_eq!(found.len(), 1, "`{selector}` in {}", self.0.html());
        found[0]
    }

    /// An attribute of each element that matches, empty where it has none.
    pub(crate) fn attrs(&self, selector: &str, name: &str) -> Vec<&str> {
        self.all(selector).iter().map(|it| it.attr(name).unwrap_or_default()).collect()
    }

    pub(crate) fn texts(&self, selector: &str) -> Vec<String> {
        self.all(selector).iter().map(|it| it.text().collect()).collect()
    }
}

pub(crate) trait Styled<'a> {
    /// Every value that the `style` attribute gives a property, in order.
    fn values(self, property: &str) -> Vec<&'a str>;

    /// The value that wins, or nothing.
    fn css(self, property: &str) -> &'a str;

    /// The nearest value on the element or above it. As in Outlook, none comes through a table.
    fn inherited(self, property: &str) -> &'a str;
}

impl<'a> Styled<'a> for ElementRef<'a> {
    fn values(self, property: &str) -> Vec<&'a str> {
        let declarations = self.attr("style").unwrap_or_default().split(';');
        declarations.filter_map(|it| it.strip_prefix(property)?.strip_prefix(':')).collect()
    }

    fn css(self, property: &str) -> &'a str {
        self.values(property).pop().unwrap_or_default()
    }

    fn inherited(self, property: &str) -> &'a str {
        match (self.css(property), self.parent().and_then(ElementRef::wrap)) {
            ("", Some(parent)) if self.value().name() != "table" => parent.inherited(property),
            (value, _) => value,
        }
    }
}
