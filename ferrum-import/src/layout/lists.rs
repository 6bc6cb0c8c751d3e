//! Lists.

use ferrum_core::Style;

use super::Lowering;
use super::css::sides;
use super::dom::{Content, El, elements};
use super::flow::{Flow, padded, with_margins};
use super::look::{Look, Scope};
use super::tally::Count;
use crate::plan::{Call, Grouping, Item, Kind, Value};

/// Whether `content` is only elements that pass `test`, with nothing that shows between them.
pub(super) fn is_only(content: &[Content], test: &impl Fn(&El) -> bool) -> bool {
    content.iter().all(|it| match it {
        Content::Element(element) => test(element),
        Content::Group(group) => {
            !matches!(group.kind, Grouping::Conditional(_))
                && group.branches.iter().all(|it| is_only(it, test))
        }
        Content::Tag(tag) => {
            !ferrum_core::__private::merge_tags::BlockTag::all_in(&tag.text).is_empty()
        }
        _ => it.is_blank(),
    })
}

impl<'l> Lowering<'l> {
    /// What `each` makes of the elements among `content`, with the groups and the tags that are between them.
    pub(super) fn each(
        &mut self,
        content: &[Content],
        each: &mut dyn FnMut(&mut Self, &El) -> Vec<Item>,
    ) -> Vec<Item> {
        let mut items = Vec::new();
        for content in content {
            match content {
                Content::Element(element) => items.extend(each(self, element)),
                Content::Group(group) => {
                    items.push(Item::Group(group.with(|branch| self.each(branch, each))))
                }
                Content::Tag(tag) => items.push(Item::Tag(tag.clone())),
                _ => {}
            }
        }
        items
    }

    /// The colour, the alignment and the rest of the text's style, for a component with no props for them.
    pub(super) fn text_style(scope: &Scope) -> Style {
        let style =
            scope.color_beyond(scope.given.color).into_iter().fold(Style::new(), Style::color);
        scope
            .align_beyond(scope.text.align)
            .into_iter()
            .fold(style, Style::text_align)
            .merge(scope.text.beyond(&scope.given))
    }

    #[inline(never)]
    pub(super) fn list(&mut self, element: &El, mut look: Look, outer: &Scope) -> Vec<Flow> {
        if !is_only(&element.children, &|it| it.is(&["li"]) && it.screens.is_none())
            || look.background.is_some()
        {
            return self.raw_block(element, outer);
        }
        look.scope.given.align = look.scope.given.start();
        let scope = look.scope.settled();
        self.tally.add_text(&scope.text, scope.background);
        let below = |item: &El| Look::of(item, &scope).margin[2];
        let gap =
            Count::of(elements(&element.children).into_iter().map(below)).unwrap_or(0.0).max(0.0);
        let children = self.each(&element.children, &mut |this, item| {
            let own = Look::of(item, &scope);
            let style = Self::text_style(&own.scope).merge(own.paint());
            let style = if own.margin == [0.0, 0.0, gap, 0.0] {
                style
            } else {
                style.margin(sides(own.margin))
            };
            let style =
                if own.padding == [0.0; 4] { style } else { style.padding(sides(own.padding)) };
            let call =
                this.carrying(Call::new(Kind::ListItem, &item.at).styled(style), item, &own.media);
            vec![call.holding(this.contents(&item.children, &own.scope.settled())).into()]
        });
        let start = element.attr("start").and_then(|it| it.parse().ok()).map(Value::Number);
        let gap = Some(gap as u32).filter(|it| *it != self.theme.space(2.0) / 4).map(Value::Number);
        let list = Call::new(Kind::List, &element.at)
            .with_flag("ordered", element.is(&["ol"]))
            .with("start", start)
            .with("gap", gap);
        let list = list.styled(Self::text_style(&look.scope).merge(look.paint())).holding(children);
        // The markers hang in its own margin, so that cannot be the padding of what is around it.
        let indent = Style::new().margin_left((look.padding[3] + look.margin[3]).round());
        let list = self.carrying(list.styled(indent), element, &look.media);
        let (padding, margin) = (
            [look.padding[0], look.padding[1], look.padding[2], 0.0],
            [look.margin[0], look.margin[1], look.margin[2], 0.0],
        );
        with_margins(padded(vec![Flow::block(list)], padding, false), margin)
    }
}
