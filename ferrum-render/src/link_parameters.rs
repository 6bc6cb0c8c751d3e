use std::fmt::Write;

use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::__private::template::Effect;
use ferrum_core::{Context, Element, Node, RenderError, Str, Transform};

/// The attribute with which an author exempts a link, or all the links in an element.
const OPT_OUT: (&str, &str) = ("data-track", "false");

/// A [`Transform`] that adds query parameters, such as `utm_source`, to `http:` and `https:` links,
/// in the HTML and in the text part.
///
/// A link keeps a parameter that it has already. It is left alone if its URL holds a merge tag, or if
/// it or anything around it has `data-track="false"`.
///
/// ```
/// use ferrum_components::prelude::*;
/// use ferrum_render::{LinkParameters, Renderer};
///
/// let campaign = LinkParameters::new().with("utm_source", "news").with("utm_campaign", "May sale");
/// let links = html! {
///     <Text><Link href="https://example.com/shop#new">"Shop"</Link></Text>
///     <Text><Link href="https://example.com/leave" data-track="false">"Unsubscribe"</Link></Text>
/// };
/// assert_eq!(
///     Renderer::new().with_transform(campaign).render_text(&links)?,
///     "Shop (https://example.com/shop?utm_source=news&utm_campaign=May%20sale#new)\n\n\
///      Unsubscribe (https://example.com/leave)",
/// );
/// # Ok::<(), RenderError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LinkParameters {
    /// Names and values, percent-encoded.
    pairs: Vec<(String, String)>,
}

impl LinkParameters {
    /// No parameters yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a parameter, in place of any of that name. Both parts are percent-encoded, apart from
    /// merge tags in the value.
    #[must_use]
    pub fn with(mut self, name: &str, value: &str) -> Self {
        let (mut encoded, mut copied) = (String::new(), 0);
        for tag in merge_tag_spans(value) {
            encoded.extend([&percent_encoded(&value[copied..tag.start]), &value[tag.clone()]]);
            copied = tag.end;
        }
        let (name, value) = (percent_encoded(name), encoded + &percent_encoded(&value[copied..]));
        self.pairs.retain(|(earlier, _)| *earlier != name);
        self.pairs.push((name, value));
        self
    }

    /// `None` if the URL stays as it is.
    fn added_to(&self, url: &str) -> Option<String> {
        let url = url.trim_ascii();
        let scheme = url.split_once("://")?.0;
        let is_web = ["http", "https"].iter().any(|web| web.eq_ignore_ascii_case(scheme));
        if !is_web || merge_tag_spans(url).next().is_some() {
            return None;
        }
        let (address, fragment) = url.split_at(url.find('#').unwrap_or(url.len()));
        let query = address.split_once('?').map(|(_, query)| query);
        let has = |name: &str| {
            query.unwrap_or_default().split('&').any(|pair| pair.split('=').next() == Some(name))
        };
        let mut joint = match query {
            None => "?",
            Some(query) if query.is_empty() || query.ends_with('&') => "",
            Some(_) => "&",
        };
        let mut added = address.to_owned();
        for (name, value) in self.pairs.iter().filter(|(name, _)| !has(name)) {
            added.extend([std::mem::replace(&mut joint, "&"), name, "=", value]);
        }
        (added.len() > address.len()).then(|| added + fragment)
    }

    /// As [`added_to`](Self::added_to), for the marker of a template's field.
    #[cold]
    fn added_to_field(&self, marker: &str) -> Option<Str> {
        let (asking, adding) = (self.clone(), self.clone());
        Watch::ask(marker, move |url| asking.added_to(url).is_some()).then_some(())?;
        Watch::note(Effect::Loss, marker, "gets no link parameters", "add them to the data");
        Watch::changed(marker, move |url, out| out.extend(adding.added_to(url)))
    }

    /// The tree is within the limit on nesting, so this may recurse.
    fn rewritten(&self, node: &Node) -> Node {
        if node.as_element().is_some_and(|it| it.attr(OPT_OUT.0) == Some(OPT_OUT.1)) {
            return node.clone();
        }
        let mut children = Node::empty();
        for child in node.children() {
            children.push(self.rewritten(child));
        }
        let node = node.with_children(children);
        node.as_element().and_then(|link| self.link(link)).unwrap_or(node)
    }

    #[inline(never)]
    fn link(&self, link: &Element) -> Option<Node> {
        let is_link = matches!(link.tag().as_str(), "a" | "area") || !link.tag().is_html();
        let old = link.attr("href").filter(|_| is_link)?;
        let new = match Watch::marker(old) {
            Some(_) => self.added_to_field(old)?,
            None => Str::from(self.added_to(old)?),
        };
        let tagged = Node::from(link.clone().with_attr("href", &new));
        Some(match link.children() {
            // The text part would otherwise have the URL twice.
            [label]
                if label.as_text().is_some_and(|label| {
                    Watch::decide([label, old], |label, url| label == url)
                }) =>
            {
                tagged.with_children(Node::fragment([Node::html_only(label), Node::text_only(new)]))
            }
            _ => tagged,
        })
    }
}

impl Transform for LinkParameters {
    fn apply(&self, tree: Node, _: &Context) -> Result<Node, RenderError> {
        let _library = Watch::library();
        Ok(self.rewritten(&tree))
    }
}

fn percent_encoded(text: &str) -> String {
    text.bytes().fold(String::new(), |mut encoded, byte| {
        match byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
            true => encoded.push(byte.into()),
            false => _ = write!(encoded, "%{byte:02X}"),
        }
        encoded
    })
}
