//! Tells blocks from what stands in a line, and gives each to whatever knows its kind.

use ferrum_core::__private::merge_tags::BlockTag;
use ferrum_core::{Length, Style};

use super::Lowering;
use super::dom::{Content, El, Screens, holds};
use super::flow::{Edges, Flow, padded, with_margins};
use super::look::{Look, Scope};
use crate::markup::{Marked, Role};
use crate::plan::{Call, Group, Grouping, Item, Kind, Name, Value, as_words};

pub(super) fn is_block(element: &El) -> bool {
    match (&element.role, element.css.keyword("display")) {
        (Some(Role::Badge | Role::Link { .. }), _) => false,
        (Some(_), _) | (_, Some("block" | "table" | "flex")) => !element.is(&["br"]),
        (_, Some("inline")) => element.children.iter().any(holds_block),
        _ => {
            element.tag.is_block()
                || element.is(&["style", "link", "meta", "title"])
                || element.children.iter().any(holds_block)
        }
    }
}

pub(super) fn holds_block(content: &Content) -> bool {
    match content {
        Content::Element(element) => is_block(element),
        Content::Group(group) => group.content().any(holds_block),
        _ => false,
    }
}

/// Whether it is a tag that shows nothing, or whose engine puts markup of any kind in its place.
fn is_statement(tag: &str) -> bool {
    !BlockTag::all_in(tag).is_empty()
        || tag.starts_with("{%")
        || tag.trim_start_matches(['{', '~', ' ']).starts_with('>')
}

/// Whether a line is drawn for it.
pub(super) fn shows(content: &Content) -> bool {
    match content {
        Content::Text(_) => !content.is_blank(),
        Content::Tag(tag) => !is_statement(&tag.text),
        Content::Markup(_) => false,
        Content::Brace => true,
        Content::Element(element) => {
            element.is(&["img", "br"])
                || element.role.is_some()
                || element.children.iter().any(shows)
                || element.tag.as_str().contains(':')
        }
        Content::Group(group) => match &group.kind {
            Grouping::Marked(_, marked) if matches!(**marked, Marked::Argument { .. }) => true,
            _ => group.content().any(shows),
        },
    }
}

fn tag_name(html: &str) -> &str {
    html.trim_start_matches(['<', '/']).split([' ', '>']).next().unwrap_or_default()
}

/// Whether it is a block's tag that had to stay as it was written.
fn is_block_markup(content: &Content) -> bool {
    matches!(content, Content::Markup(html) if ferrum_core::Tag::from(tag_name(html)).is_block())
}

/// Whether it only holds a width for Outlook, which a component does by itself.
pub(super) fn is_ghost(content: &Content) -> bool {
    let is_scaffold = |name: &str| ["table", "tbody", "tr", "td"].contains(&name);
    let is_content = |it: &Content| match it {
        Content::Markup(html) => !is_scaffold(tag_name(html)),
        Content::Element(element) => !is_scaffold(element.tag.as_str()),
        Content::Text(text) => !text.trim().is_empty(),
        _ => true,
    };
    matches!(content, Content::Group(Group { kind: Grouping::Conditional(condition), branches })
        if !condition.holds_elsewhere() && !holds(&branches[0], &is_content))
}

impl Lowering<'_> {
    pub(super) fn flows(&mut self, content: &[Content], scope: &Scope) -> Vec<Flow> {
        let has_line = content
            .iter()
            .any(|it| !matches!(it, Content::Group(_)) && !holds_block(it) && shows(it));
        let stands_alone = |it: &Content| match it {
            // What a part holds may be a block the next time.
            Content::Group(Group { kind: Grouping::Marked(_, marked), .. })
                if !matches!(**marked, Marked::Argument { .. }) =>
            {
                !has_line || holds_block(it)
            }
            Content::Group(Group { kind: Grouping::Conditional(_), .. }) => {
                !has_line || holds_block(it)
            }
            _ => holds_block(it),
        };
        let (mut flows, mut rest) = (Vec::new(), content);
        while let Some(first) = rest.first() {
            let mut taken = self.side_by_side(rest, scope, &mut flows);
            if taken == 0 {
                taken = rest.iter().position(stands_alone).unwrap_or(rest.len());
                flows.extend(self.line(&rest[..taken], scope));
            }
            match first {
                _ if taken > 0 || is_ghost(first) => {}
                Content::Element(element) => flows.extend(self.block(element, scope)),
                Content::Group(group) => {
                    flows.push(Flow::group(group.with(|branch| self.flows(branch, scope))));
                }
                _ => {}
            }
            rest = &rest[taken.max(1)..];
        }
        flows
    }

    /// What stands between two blocks.
    #[inline(never)]
    fn line(&mut self, content: &[Content], scope: &Scope) -> Vec<Flow> {
        let mut shown = content.iter().filter(|it| !it.is_blank() && !is_ghost(it));
        match (shown.next(), shown.next()) {
            (None, _) => return Vec::new(),
            (Some(Content::Element(only)), None) if let Some(flows) = self.figure(only, scope) => {
                return flows;
            }
            (Some(Content::Text(text)), None) if text.trim().is_empty() => {
                return vec![Flow::Gap(scope.text.line_height())];
            }
            (Some(Content::Element(only)), None) if only.is(&["br"]) => {
                return vec![Flow::Gap(scope.text.line_height())];
            }
            // Each branch is a paragraph, so that none is left empty.
            (Some(Content::Group(group @ Group { kind: Grouping::Logic(tags), .. })), None)
                if BlockTag::of(&tags[0].text) == Some(BlockTag::If) =>
            {
                return vec![Flow::group(group.with(|branch| self.flows(branch, scope)))];
            }
            _ => {}
        }
        if content.iter().any(shows) && content.iter().any(is_block_markup) {
            // A paragraph would end where that block starts.
            let holder = Call::named(Name::Html("div".into()), &scope.at);
            let items = self.line_items(content, &scope.settled());
            return vec![Flow::other(match Self::text_style(scope) {
                style if style.is_empty() => items,
                style => vec![holder.styled(style).holding(items).into()],
            })];
        }
        if content.iter().any(shows) {
            return vec![Flow::block(self.paragraph(
                Call::new(Kind::Text, &scope.at),
                content,
                scope,
            ))];
        }
        let items =
            self.line_items(content, scope).into_iter().filter(|it| !matches!(it, Item::Text(_)));
        let is_aside =
            |it: &Item| matches!(it, Item::Tag(tag) if !BlockTag::all_in(&tag.text).is_empty());
        items
            .map(|it| if is_aside(&it) { Flow::Aside(it) } else { Flow::other(vec![it]) })
            .collect()
    }

    /// An image or a button that has its line to itself.
    fn figure(&mut self, element: &El, outer: &Scope) -> Option<Vec<Flow>> {
        let flows = self.image_block(element, outer).or_else(|| self.button(element, outer))?;
        Some(self.on_screens(element, flows))
    }

    /// `call` is a `Text` or a `Heading`, and `scope.given` is how that draws by itself.
    pub(super) fn paragraph(&mut self, call: Call, content: &[Content], scope: &Scope) -> Call {
        if let Some((span, scope)) = styled_whole(content, scope) {
            return self.paragraph(call, &span.children, &scope);
        }
        let color = scope.color_beyond(scope.given.color).map(Value::Color);
        let call = call
            .with("color", color)
            .with("align", scope.align_beyond(scope.text.align).map(Value::Align));
        if call.kind() == Some(Kind::Text)
            && holds(content, &|it| matches!(it, Content::Text(_) | Content::Tag(_)) && shows(it))
        {
            self.tally.add_text(&scope.text, scope.background);
        }
        call.styled(scope.text.beyond(&scope.given))
            .holding(self.line_items(content, &scope.settled()))
    }

    pub(super) fn block(&mut self, element: &El, outer: &Scope) -> Vec<Flow> {
        let flows = match self.leaf(element, outer) {
            Some(flows) => flows,
            None => self.container(element, outer),
        };
        self.on_screens(element, flows)
    }

    fn container(&mut self, element: &El, outer: &Scope) -> Vec<Flow> {
        const BOXES: [&str; 12] = [
            "div", "p", "center", "td", "th", "tr", "tbody", "section", "article", "header",
            "footer", "main",
        ];
        let look = Box::new(Look::of(element, outer));
        let floats = look.rest.get("float").is_some() || look.rest.get("position").is_some();
        match &element.role {
            _ if look.is_hidden() => self.raw_block(element, outer),
            Some(Role::Row { .. } | Role::Grid { .. }) => {
                self.boxed(element, look, outer, &mut |this, scope| this.row_of(element, scope))
            }
            Some(Role::Links { .. }) => self.links(element, *look, outer),
            Some(Role::Accordion) => self.accordion(element, *look),
            Some(Role::Fallback(note)) => {
                let note = Flow::Aside(Item::Comment(note.clone()));
                [note].into_iter().chain(self.flows(&element.children, &look.scope)).collect()
            }
            _ if element.is(&["table"]) => self.table(element, look, outer),
            _ if element.is(&["ul", "ol"]) => self.list(element, *look, outer),
            _ if floats
                || look
                    .display
                    .as_deref()
                    .is_some_and(|it| it.contains("flex") || it.contains("grid")) =>
            {
                self.raw_block(element, outer)
            }
            _ if element.is(&BOXES)
                || element.is(&["blockquote", "figure", "span"])
                || element.tag.heading_level().is_some() =>
            {
                self.boxed(element, look, outer, &mut |this, scope| {
                    this.flows(&element.children, scope)
                })
            }
            _ => self.raw_block(element, outer),
        }
    }

    /// Gives nothing for an element that may hold blocks.
    #[inline(never)]
    fn leaf(&mut self, element: &El, outer: &Scope) -> Option<Vec<Flow>> {
        if element.is(&["style", "link", "meta", "title"]) {
            self.for_head(element, outer);
            return Some(Vec::new());
        } else if let Some(flows) =
            self.image_block(element, outer).or_else(|| self.button(element, outer))
        {
            return Some(flows);
        }
        let look = Look::of(element, outer);
        if self.take_preview(element, &look) {
            return Some(Vec::new());
        }
        let is_text = !element.children.iter().any(holds_block)
            && element.children.iter().any(shows)
            && !look.is_hidden();
        let level = element.tag.heading_level();
        match element.role {
            Some(Role::Spacer) => {
                let height = Value::Number(look.height.unwrap_or(0.0).round() as u32);
                let spacer = Call::new(Kind::Spacer, &element.at)
                    .with("height", height)
                    .styled(look.paint());
                Some(vec![Flow::block(self.carrying(spacer, element, &look.media))])
            }
            Some(Role::Rule) => Some(self.rule(element, &look)),
            None if element.is(&["hr"]) => Some(self.rule(element, &look)),
            None if is_text
                && (level.is_some()
                    || element.is(&["p", "div"])
                        && look.draws()
                        && look.height.is_none()
                        && look.image.is_none()) =>
            {
                Some(self.text_block(element, look, level))
            }
            _ => None,
        }
    }

    fn take_preview(&mut self, element: &El, look: &Look) -> bool {
        let is_marked = element.role == Some(Role::Preview);
        let is_hidden_html =
            look.is_hidden() && look.media.is_empty() && self.design.syntax == crate::Syntax::Html;
        if !is_marked && !is_hidden_html {
            return false;
        }
        let innermost = element.chain().last().unwrap_or(element);
        let Some(mut words) = as_words(&self.line_items(&innermost.children, &look.scope)) else {
            return false;
        };
        if let Some(crate::plan::Word::Text(last)) = words.last_mut() {
            let is_filler =
                |c: char| c.is_whitespace() || "\u{34f}\u{ad}\u{200b}\u{200c}\u{feff}".contains(c);
            last.truncate(last.trim_end_matches(is_filler).len());
        }
        words.retain(|it| *it != crate::plan::Word::Text(String::new()));
        let is_free = self.preview.as_deref().is_none_or(|it| crate::plan::text_of(it).is_empty());
        if is_free && !words.is_empty() {
            self.preview = Some(words);
            return true;
        }
        words.is_empty() || is_marked && crate::plan::text_of(&words).is_empty()
    }

    fn text_block(&mut self, element: &El, mut look: Look, level: Option<u8>) -> Vec<Flow> {
        let mut call =
            Call::new(if level.is_some() { Kind::Heading } else { Kind::Text }, &element.at);
        if let Some(level) = level {
            self.tally.add_heading(&look.scope.text, level);
            look.scope.given = self.heading_style(level, &look.scope.given);
            look.scope.text.take_line_if_near(&look.scope.given);
            call.set("level", (level > 1).then_some(Value::Level(level)));
        }
        // Padding can be space around it, unless something is drawn there.
        let is_padded = look.draws()
            && (look.paint() != Style::new() || look.varies("padding"))
            && look.padding != [0.0; 4];
        let style = if is_padded {
            Style::new().padding(super::css::sides(look.padding))
        } else {
            Style::new()
        };
        let style = look.width.into_iter().fold(style, Style::max_width).merge(look.side_margins());
        let call =
            self.paragraph(call, &element.children, &look.scope).styled(style.merge(look.paint()));
        let flows = vec![Flow::block(self.carrying(call, element, &look.media))];
        with_margins(
            padded(flows, if is_padded { [0.0; 4] } else { look.padding }, false),
            look.margin,
        )
    }

    fn heading_style(&self, level: u8, around: &super::text::TextStyle) -> super::text::TextStyle {
        let theme = &self.theme;
        let size = match level {
            1 => theme.headline_size(),
            2 | 3 => theme.font_size_at(4 - i32::from(level)),
            4 | 5 => theme.font_size(),
            _ => theme.font_size_at(-1),
        };
        let mut style = around.clone().with_weight(theme.heading_weight());
        style.font = theme
            .heading_font()
            .filter(|_| around.font == *theme.font())
            .unwrap_or(&around.font)
            .clone();
        style.size = size as f32;
        style.line =
            super::text::Line::Multiple(if size > theme.font_size_at(3) { 1.12 } else { 1.25 });
        style
    }

    fn rule(&mut self, element: &El, look: &Look) -> Vec<Flow> {
        let (mut rest, mut rule) = (look.rest.clone(), Call::new(Kind::Hr, &element.at));
        let is_thin = |value: &ferrum_core::Value| match value {
            ferrum_core::Value::Border(it) if *it == ferrum_core::Border::solid(1, it.color()) => {
                Some(it.color())
            }
            _ => None,
        };
        let thin = rest.take("border-top", is_thin).or_else(|| rest.take("border-bottom", is_thin));
        let color =
            thin.or(look.background).or(rest.get("border-top").and_then(ferrum_core::Value::color));
        rest.remove(|name, value| name == "border" && matches!(&*value.to_string(), "0" | "none"));
        if let Some(color) =
            color.or(element.is(&["hr"]).then_some(ferrum_core::Color::hex(0x9a9a9a)))
        {
            self.tally.rules.add(color, 1);
            let is_usual = color == self.theme.color(ferrum_core::Role::Border)
                && look.scope.background == self.theme.color(ferrum_core::Role::Surface);
            rule.set(
                "color",
                (!is_usual && rest.get("border-top").is_none()).then_some(Value::Color(color)),
            );
        }
        let thick = look.height.zip(look.background).filter(|it| it.0 > 1.0);
        let style = thick.into_iter().fold(rest.to_style(), |it, (height, color)| {
            it.border_top(ferrum_core::Border::solid(Length::px(height), color))
        });
        let rule = rule
            .styled(look.width.into_iter().fold(style, Style::width).merge(look.side_margins()));
        with_margins(vec![Flow::block(self.carrying(rule, element, &look.media))], look.margin)
    }

    #[inline(never)]
    pub(super) fn on_screens(&mut self, element: &El, flows: Vec<Flow>) -> Vec<Flow> {
        let Some(call) = screens(element) else { return flows };
        vec![Flow::other(vec![
            call.holding(self.unboxed(flows, Edges::UNKNOWN, &element.at)).into(),
        ])]
    }
}

/// What shows `element` only on the screens that it is for.
pub(super) fn screens(element: &El) -> Option<Call> {
    let kind =
        if element.screens? == Screens::Phones { Kind::MobileOnly } else { Kind::DesktopOnly };
    Some(Call::new(kind, &element.at))
}

/// A `<span>` or a `<font>` that holds all of a paragraph and only styles its text, which the paragraph
/// can do. A line is still as tall as the paragraph's own text, unless the browser has its old quirks.
fn styled_whole<'a>(content: &'a [Content], outer: &Scope) -> Option<(&'a El, Box<Scope>)> {
    let mut shown = content.iter().filter(|it| !it.is_blank());
    let (Some(Content::Element(span)), None) = (shown.next(), shown.next()) else { return None };
    let look = Look::of(span, outer);
    let is_plain = span.is(&["span", "font"])
        && span.role.is_none()
        && span.screens.is_none()
        && span.classes.is_empty();
    let has_own = span.attributes.iter().any(|it| !["color", "face", "size"].contains(&&*it.0));
    let is_same = outer.has_quirks || look.scope.text.line_height() >= outer.text.line_height();
    let scope = Scope { text: look.scope.text.clone().aligned(outer.text.align), ..outer.clone() };
    (is_plain
        && !has_own
        && is_same
        && super::inline::inline_box(&look).is_empty()
        && look.media.is_empty())
    .then(|| (&**span, scope.into()))
}
