use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::resolve::{Cascade, Walker};
use ferrum_core::{Node, NodeKind, RenderError};

use super::Writer;
use super::flow::{Air, Decoration};
use crate::LinkStyle;

/// What a link's text is to its URL.
#[derive(Clone, Copy, PartialEq)]
enum Label {
    /// The link leads nowhere that text can follow.
    OfNothing,
    Empty,
    Url,
    /// The URL without `mailto:` or `tel:`.
    Address,
    Words,
}

impl Label {
    fn of(label: &str, url: &str) -> Self {
        let url = url.trim_ascii();
        match label {
            _ if url.is_empty() || url.starts_with('#') => Self::OfNothing,
            "" => Self::Empty,
            _ if label == url => Self::Url,
            _ if ["mailto:", "tel:"].iter().any(|it| url.strip_prefix(it) == Some(label)) => {
                Self::Address
            }
            _ => Self::Words,
        }
    }
}

impl From<Label> for u32 {
    fn from(label: Label) -> Self {
        label as Self
    }
}

impl Writer {
    #[inline(never)]
    pub(super) fn link(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let url = cascade.element().attr("href").unwrap_or_default().trim_ascii();
        let decoration = self.flow.decoration();
        let is_url = |text: &str, url: &str| {
            text.trim_ascii() == url.trim_ascii() || is_web_url(text.trim_ascii())
        };
        if first_text(cascade.element().children(), 8)
            .is_some_and(|it| Watch::decide([it, url], is_url))
        {
            // A mark would touch it.
            self.flow.decorate(Decoration::default());
            self.flow.close_decoration();
            self.before_url();
        }
        let start = self.flow.mark();
        walker.inside(cascade, self)?;
        self.flow.decorate(decoration);
        let label = self.flow.written_since(start);
        let length = label.map_or(0, str::len);
        let label = Watch::decide([label.unwrap_or("\n"), url], Label::of);
        let is_bare = match (label, self.options.link_style) {
            (Label::OfNothing, _) => false,
            (Label::Empty, _) => {
                self.before_url();
                self.flow.unbroken(["", url, ""]).map(|()| true)?
            }
            (Label::Url | Label::Address, _) => {
                self.flow.keep_whole(length);
                label == Label::Url
            }
            (Label::Words, LinkStyle::Parentheses) => {
                self.flow.append_unbroken(["(", url, ")"]).map(|()| false)?
            }
            (Label::Words, LinkStyle::Spaced) => {
                self.flow.append_unbroken(["( ", url, " )"]).map(|()| false)?
            }
        };
        if is_bare {
            let is_spaced = self.options.link_style == LinkStyle::Spaced;
            self.flow.keep_off(if is_spaced { Air::Everything } else { Air::AllButClosers });
        }
        Ok(())
    }

    /// A client takes whatever touches a URL for a part of it.
    fn before_url(&mut self) {
        let is_spaced = self.options.link_style == LinkStyle::Spaced;
        if self.flow.touches(move |it| it != ' ' && (is_spaced || !"([<\"".contains(it))) {
            self.flow.space();
        }
    }
}

fn is_web_url(text: &str) -> bool {
    ["https://", "http://", "www."].iter().any(|start| text.starts_with(start))
}

/// The text that `nodes` start with in the text part, if that is within `depth` of them.
fn first_text(nodes: &[Node], depth: u8) -> Option<&str> {
    nodes.iter().find_map(|node| match node.kind() {
        NodeKind::Text(text) | NodeKind::MergeTag(text) => Some(text.trim_ascii()),
        NodeKind::HtmlOnly(_) | NodeKind::Head(_) => None,
        _ => first_text(node.children(), depth.checked_sub(1)?),
    })
}
