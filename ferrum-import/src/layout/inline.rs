//! What stands in a line of text.

use ferrum_core::{Condition, Location, Role as ColorRole, Style, TextDecoration};

use super::Lowering;
use super::blocks::{holds_block, is_ghost, screens};
use super::css::sides;
use super::dom::{Content, El};
use super::flow::Edges;
use super::look::{Look, Scope};
use crate::markup::Role;
use crate::plan::{Call, Group, Grouping, Item, Kind, Name, Value};

impl Lowering<'_> {
    /// A whole line, with no white space that a browser would not draw.
    pub(super) fn line_items(&mut self, content: &[Content], scope: &Scope) -> Vec<Item> {
        let mut items = self.inline(content, scope);
        if !scope.text.keeps_spaces() {
            trim(&mut items, true, true);
        }
        items
    }

    /// The children of an element that holds a line or blocks, and that draws text as `scope.given` does.
    pub(super) fn contents(&mut self, content: &[Content], scope: &Scope) -> Vec<Item> {
        let only = content.iter().filter(|it| !it.is_blank()).collect::<Vec<_>>();
        let is_figure =
            matches!(only[..], [Content::Element(it)] if it.chain().any(|it| it.is(&["img"])));
        if !is_figure && !content.iter().any(holds_block) {
            return self.line_items(content, scope);
        }
        let flows = self.flows(content, scope);
        self.unboxed(flows, Edges::WHOLE, &scope.at)
    }

    pub(super) fn inline(&mut self, content: &[Content], scope: &Scope) -> Vec<Item> {
        let mut items = Vec::new();
        for content in content.iter().filter(|it| !is_ghost(it)) {
            items.push(match content {
                Content::Text(text) if scope.text.keeps_spaces() => Item::Text(text.clone()),
                Content::Text(text) => Item::Text(collapsed(text)),
                Content::Tag(tag) => Item::Tag(tag.clone()),
                Content::Markup(html) => Item::Markup(html.clone()),
                Content::Brace => Item::Brace,
                Content::Group(group) => {
                    conditional(group.with(|branch| self.inline(branch, scope)), &scope.at)
                }
                Content::Element(element) => {
                    let call = self.inline_element(element, scope);
                    screens(element)
                        .into_iter()
                        .fold(call, |call, holder| holder.holding(vec![call.into()]))
                        .into()
                }
            });
        }
        items
    }

    fn inline_element(&mut self, element: &El, outer: &Scope) -> Call {
        if let Some(image) = self.image(element, outer) {
            return image.0;
        }
        let is_link =
            element.is(&["a"]) && element.words("href").is_some() && !element.children.is_empty();
        match &element.role {
            Some(Role::Badge) => self.badge(element, outer),
            _ if is_link && !element.children.iter().any(holds_block) => {
                self.link(element, outer, None)
            }
            _ => self.raw(element, outer),
        }
    }

    /// `in_menu` is the scope of a menu, whose links have its colour and no underline.
    #[inline(never)]
    pub(super) fn link(&mut self, element: &El, outer: &Scope, in_menu: Option<&Scope>) -> Call {
        let look = Look::of(element, outer);
        let scope = &look.scope;
        let usual = in_menu.map_or(self.theme.color(ColorRole::Link), |it| it.given.color);
        let color = match in_menu {
            Some(_) => Some(scope.text.color).filter(|it| *it != usual),
            None => scope.color_beyond(usual),
        };
        // A pale link is for some dark band.
        if in_menu.is_none() && scope.text.color.contrast(ferrum_core::Color::WHITE) >= 2.0 {
            self.tally.links.add(scope.text.color, 1);
        }
        let mut style = scope.text.beyond(&in_menu.unwrap_or(outer).given);
        let line =
            element.css.get("text-decoration").map_or("underline".into(), ToString::to_string);
        style = match (line.as_str(), in_menu.is_some()) {
            ("none", false) => style.text_decoration(TextDecoration::None),
            ("underline", true) => style.text_decoration(TextDecoration::Underline),
            _ => style,
        };
        let mut own = look.clone();
        own.rest
            .remove(|name, value| name == "text-decoration" && value.to_string() == "underline");
        let style = style.merge(if in_menu.is_some() { own.paint() } else { inline_box(&own) });
        let link = Call::new(Kind::Link, &element.at)
            .with("href", element.words("href").cloned().map(Value::Words));
        let link = link.with("color", color.map(Value::Color)).styled(style);
        let label = self.inline(&element.children, &scope.settled());
        self.carrying(link, element, &look.media).holding(label)
    }

    #[inline(never)]
    fn badge(&mut self, element: &El, outer: &Scope) -> Call {
        let look = Look::of(element, outer);
        let mut given = outer.given.clone().with_weight(600);
        given.size = self.theme.font_size_at(-1) as f32;
        let style =
            inline_box(&look).color(look.scope.text.color).merge(look.scope.text.beyond(&given));
        let badge = Call::new(Kind::Badge, &element.at).styled(style);
        self.carrying(badge, element, &look.media)
            .holding(self.line_items(&element.children, &look.scope.settled()))
    }
}

/// All that an element in a line declares, but for its text.
pub(super) fn inline_box(look: &Look) -> Style {
    let style = look.display.iter().fold(Style::new(), |it, display| it.set("display", display));
    let style = look.width.into_iter().fold(style, Style::width);
    let style = if look.padding == [0.0; 4] { style } else { style.padding(sides(look.padding)) };
    let style = if look.margin == [0.0; 4] { style } else { style.margin(sides(look.margin)) };
    look.valign.into_iter().fold(style, Style::vertical_align).merge(look.paint())
}

/// A group, or the component that says the same.
pub(super) fn conditional(mut group: Group<Item>, at: &Location) -> Item {
    let kind = match &group.kind {
        Grouping::Conditional(condition) if *condition == Condition::OUTLOOK => Kind::OutlookOnly,
        Grouping::Conditional(condition) if *condition == Condition::NOT_OUTLOOK => {
            Kind::NotOutlook
        }
        _ => return Item::Group(group),
    };
    Call::new(kind, at).holding(group.branches.pop().unwrap_or_default()).into()
}

fn collapsed(text: &str) -> String {
    let edge = |is_space: bool| if is_space { " " } else { "" };
    let words = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
    let is_space = |c: char| c.is_ascii_whitespace();
    [edge(text.starts_with(is_space)), &words, edge(text.ends_with(is_space) && !words.is_empty())]
        .concat()
}

/// Removes the spaces at these ends of a line, and those beside a break or another space.
fn trim(items: &mut Vec<Item>, at_start: bool, at_end: bool) {
    let is_break =
        |item: &Item| matches!(item, Item::Call(call) if call.name == Name::Html("br".into()));
    let is_space = |item: &Item| matches!(item, Item::Text(text) if text.trim_ascii().is_empty());
    let mut follows_space = at_start;
    for index in 0..items.len() {
        let next = items[index + 1..].iter().take(8).find(|it| !is_space(it));
        let ends_line = next.map_or(at_end, is_break);
        match &mut items[index] {
            Item::Text(text) => {
                let kept = if follows_space { text.trim_ascii_start() } else { text.as_str() };
                *text = if ends_line { kept.trim_ascii_end() } else { kept }.into();
                follows_space = text.ends_with(' ') || text.is_empty() && follows_space;
                continue;
            }
            Item::Call(call) => trim(&mut call.children, follows_space, ends_line),
            // Each turn of a loop may follow another.
            Item::Group(group) if group.is_marked() => {
                trim(&mut group.branches[0], follows_space, ends_line)
            }
            Item::Group(group) => group.branches.iter_mut().for_each(|it| trim(it, false, false)),
            _ => {}
        }
        follows_space = is_break(&items[index]);
    }
    items.retain(|item| *item != Item::Text(String::new()));
}
