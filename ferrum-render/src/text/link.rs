use ferrum_core::__private::resolve::{Cascade, Walker};
use ferrum_core::{Node, NodeKind, RenderError};

use super::Writer;
use super::flow::{Air, Decoration};
use crate::LinkStyle;

impl Writer {
    #[inline(never)]
    pub(super) fn link(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let url = cascade.element().attr("href").unwrap_or_default().trim_ascii();
        let decoration = self.flow.decoration();
        if first_text(cascade.element().children(), 8).is_some_and(|it| it == url || is_web_url(it))
        {
            // A mark would touch it.
            self.flow.decorate(Decoration::default());
            self.flow.close_decoration();
            self.before_url();
        }
        let start = self.flow.mark();
        walker.inside(cascade, self)?;
        self.flow.decorate(decoration);
        let is_address =
            |label| ["mailto:", "tel:"].iter().any(|it| url.strip_prefix(it) == Some(label));
        let is_bare = match (self.flow.written_since(start), self.options.link_style) {
            _ if url.is_empty() || url.starts_with('#') => false,
            (Some(""), _) => {
                self.before_url();
                self.flow.unbroken(["", url, ""]).map(|()| true)?
            }
            (Some(label), _) if label == url || is_address(label) => {
                let (length, is_url) = (label.len(), label == url);
                self.flow.keep_whole(length);
                is_url
            }
            (_, LinkStyle::Parentheses) => {
                self.flow.append_unbroken(["(", url, ")"]).map(|()| false)?
            }
            (_, LinkStyle::Spaced) => {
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
        let may_touch = |it| "([<\"".contains(it) && self.options.link_style != LinkStyle::Spaced;
        if self.flow.touched().is_some_and(|it| it != ' ' && !may_touch(it)) {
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
