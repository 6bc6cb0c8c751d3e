//! Menus, lines of icons and accordions.

use ferrum_core::__private::check::UrlUse;
use ferrum_core::{Length, Style};

use super::Lowering;
use super::blocks::screens;
use super::css::sides;
use super::dom::{Content, El, elements};
use super::flow::{Edges, Flow, padded, with_margins};
use super::lists::is_only;
use super::look::{Look, Scope};
use super::tally::Count;
use super::text::Line;
use crate::markup::Role;
use crate::plan::{Call, Item, Kind, Value, Word, as_words};

/// One item of a menu, as it is drawn.
#[derive(Clone, PartialEq)]
struct Measures {
    text: super::text::TextStyle,
    padding: [f32; 4],
    height: f32,
}

fn icon_in(item: &El) -> Option<&El> {
    elements(&item.children).into_iter().flat_map(El::chain).find(|it| it.is(&["img"]))
}

fn label_in(item: &El) -> Option<&El> {
    let is_label =
        |it: &&El| it.is(&["a", "span"]) && it.only_child().is_none_or(|it| !it.is(&["img"]));
    Some(item)
        .filter(|it| it.is(&["a"]))
        .or_else(|| elements(&item.children).into_iter().find(is_label))
}

fn measures(item: &El, outer: &Scope) -> Measures {
    let look = Look::of(item, outer);
    let label =
        label_in(item).filter(|it| !std::ptr::eq(*it, item)).map(|it| Look::of(it, &look.scope));
    let text = label.as_ref().unwrap_or(&look).scope.text.clone();
    let icon = icon_in(item)
        .map(|it| Look::of(it, &look.scope))
        .map(|it| it.width.map_or(0.0, Length::value) + it.padding[0] + it.padding[2]);
    let line = if label_in(item).is_some() { text.line_height() } else { 0.0 };
    let padding = std::array::from_fn(|side| {
        look.padding[side] + label.as_ref().map_or(0.0, |it| it.padding[side])
    });
    Measures { text, padding, height: line.max(icon.unwrap_or(0.0)) }
}

impl Lowering<'_> {
    #[inline(never)]
    pub(super) fn links(&mut self, element: &El, mut look: Look, outer: &Scope) -> Vec<Flow> {
        let holder = element.only_row();
        let (toggles, items): (Vec<_>, Vec<_>) =
            elements(&holder.children).into_iter().partition(|it| it.role == Some(Role::Toggle));
        let Some(usual) = Count::of(items.iter().map(|it| measures(it, &look.scope)))
            .filter(|_| is_only(&holder.children, &|_| true))
        else {
            return self.flows(&holder.children, &look.scope);
        };
        let is_social = items.iter().any(|it| matches!(&it.role, Some(Role::Link { name }) if !name.is_empty() || icon_in(it).is_some()));
        // A rule that makes blocks of the links would leave a line for each gap.
        let has_rules = items.iter().flat_map(|it| it.chain()).any(|it| {
            it.media.iter().any(|it| it.style.get(&ferrum_core::Property::DISPLAY).is_some())
        });
        let mut line =
            Scope { text: usual.text.clone().aligned(look.scope.text.align), ..look.scope.clone() };
        let (is_bold, color) = (usual.text.weight() >= 600, usual.text.color);
        line.text = line.text.with_weight(outer.given.weight());
        line.text.line = Line::Pixels((usual.height + usual.padding[0] + usual.padding[2]).round());
        line.given.line = Line::Multiple(2.0);
        let mut inner = line.settled();
        inner.given = usual.text.clone().with_weight(if is_bold || is_social { 600 } else { 400 });
        inner.given.color = if is_social {
            self.theme.color(ferrum_core::Role::Link).legible_on(line.background)
        } else {
            color
        };
        look.scope.given = inner.given.clone();
        let children = self.each(&holder.children, &mut |this, item| {
            if item.role == Some(Role::Toggle) {
                return Vec::new();
            }
            let mut calls = this.menu_item(item, &look.scope, &inner);
            if has_rules {
                calls.iter_mut().for_each(|it| {
                    it.add_style(Style::new().padding((0, Length::px(usual.padding[1]))))
                });
            }
            let calls = calls.into_iter().map(Item::from).collect::<Vec<_>>();
            screens(item).map_or(calls.clone(), |it| vec![it.holding(calls).into()])
        });
        let is_vertical = element.role == Some(Role::Links { is_vertical: true });
        let gap = if has_rules { 0.0 } else { usual.padding[1] + usual.padding[3] };
        let call = Call::new(if is_social { Kind::Social } else { Kind::Menu }, &element.at);
        let call = call
            .with("align", line.align_beyond(line.text.align).map(Value::Align))
            .with_flag("vertical", is_vertical);
        let mut call =
            call.with("gap", (!is_vertical).then_some(Value::Number(gap.round() as u32)));
        if !is_social {
            let is_usual = color == self.theme.color(ferrum_core::Role::Link)
                && color.legible_on(line.background) == color;
            call = call
                .with("color", (!is_usual).then_some(Value::Color(color)))
                .without_flag("bold", !is_bold);
            let around = Scope { given: outer.given.clone(), ..look.scope.clone() };
            call.set(
                "phone_toggle",
                toggles.first().map(|it| Value::Nodes(vec![self.raw(it, &around).into()])),
            );
        }
        let call = call.styled(line.text.beyond(&line.given).merge(look.paint())).holding(children);
        with_margins(
            padded(
                vec![Flow::block(self.carrying(call, element, &look.media))],
                look.padding,
                false,
            ),
            look.margin,
        )
    }

    fn menu_item(&mut self, item: &El, outer: &Scope, menu: &Scope) -> Vec<Call> {
        let look = Look::of(item, outer);
        let (label, around) = (label_in(item), if item.is(&["a"]) { outer } else { &look.scope });
        if let Some(link) = self.social_link(item, &look.scope, menu) {
            return vec![self.classed(link, item, &look.media)];
        }
        let is_all = |label: &&El| std::ptr::eq(*label, item) || item.only_child().is_some();
        match label
            .filter(|it| it.is(&["a"]) && it.words("href").is_some() && !it.children.is_empty())
            .filter(is_all)
        {
            Some(label) => {
                let mut link = self.link(label, around, Some(menu));
                link.children =
                    self.line_items(&label.children, &Look::of(label, around).scope.settled());
                vec![if item.is(&["a"]) {
                    link
                } else {
                    self.carrying(link.styled(look.paint()), item, &look.media)
                }]
            }
            None => {
                let scope = Scope { given: menu.text.clone(), ..look.scope.clone() };
                let span = Call::named(crate::plan::Name::Html("span".into()), &item.at);
                let mut own = scope.clone();
                (own.text.line, own.text.align) = (own.given.line, own.given.align);
                vec![
                    span.styled(Self::text_style(&own))
                        .holding(self.line_items(&item.children, &scope.settled())),
                ]
            }
        }
    }

    /// An icon that is a link by itself, with or without a label beside it.
    fn social_link(&mut self, item: &El, scope: &Scope, menu: &Scope) -> Option<Call> {
        let (Some(Role::Link { name }), Some(icon)) = (&item.role, icon_in(item)) else {
            return None;
        };
        let link = *elements(&item.children)
            .first()
            .filter(|it| it.only_child().is_some_and(|it| it.is(&["img"])))?;
        let (look, label) = (Look::of(icon, scope), label_in(item));
        let words = match label {
            Some(label) => as_words(&self.line_items(&label.children, scope))?,
            None => icon
                .words("alt")
                .filter(|it| !it.is_empty())
                .cloned()
                .unwrap_or_else(|| vec![Word::Text(name.clone())]),
        };
        let size = look.width.map(|it| it.value().round() as u32).filter(|it| *it != 24);
        let style = if look.padding == [0.0; 4] {
            look.paint()
        } else {
            look.paint().padding(sides(look.padding))
        };
        let mut call = Call::new(Kind::SocialLink, &item.at)
            .with("href", Value::Words(link.words("href")?.clone()))
            .with("label", Value::Words(words))
            .with("icon", Value::Words(icon.words("src")?.clone()))
            .with("size", size.map(Value::Number))
            .with("icon_style", (!style.is_empty()).then_some(Value::Style(style)))
            .with_flag("show_label", label.is_some());
        if let Some(text) = label.map(|it| Look::of(it, scope).scope.text) {
            call.add_style(
                Style::new()
                    .color(text.color)
                    .merge(text.beyond(&menu.given.clone().with_weight(400))),
            );
        }
        Some(self.carrying(call, link, &[]))
    }

    #[inline(never)]
    pub(super) fn accordion(&mut self, element: &El, look: Look) -> Vec<Flow> {
        let is_item = |it: &El| {
            matches!(it.role, Some(Role::AccordionItem { .. }))
                && !elements(&it.children).is_empty()
        };
        if !is_only(&element.children, &is_item) {
            return self.flows(&element.children, &look.scope);
        }
        let items = self.each(&element.children, &mut |this, item| {
            vec![this.accordion_item(item, &look.scope).into()]
        });
        let style =
            if look.border[0] > 0.0 { look.paint() } else { look.paint().set("border-top", "0") };
        let call = self.carrying(
            Call::new(Kind::Accordion, &element.at).styled(style),
            element,
            &look.media,
        );
        with_margins(vec![Flow::block(call.holding(items))], look.margin)
    }

    /// Its first element is the title, whose padding and colour the whole item takes.
    fn accordion_item(&mut self, item: &El, outer: &Scope) -> Call {
        let look = Look::of(item, outer);
        let place =
            item.children.iter().position(|it| matches!(it, Content::Element(_))).unwrap_or(0);
        let heading = elements(&item.children)[0];
        let title = Look::of(heading, &look.scope);
        let mut inside = Scope {
            given: title.scope.text.clone().with_weight(outer.given.weight()),
            ..look.scope.clone()
        };
        inside.background = title.scope.background;
        let mut flows = self.flows(&item.children[place + 1..], &inside);
        super::flow::indent(&mut flows, [-title.padding[3], -title.padding[1]]);
        let above = title.padding[2] - self.theme.space(1.0) as f32;
        let flows = [Flow::Gap(above)]
            .into_iter()
            .chain(flows)
            .chain([Flow::Gap(-title.padding[2])])
            .collect();
        let own = Scope { text: inside.given.clone(), ..title.scope.clone() };
        let style = Self::text_style(&own)
            .padding(sides(title.padding))
            .merge(look.paint())
            .merge(title.paint());
        let call = Call::new(Kind::AccordionItem, &item.at).with(
            "title",
            Value::Nodes(self.line_items(&heading.children, &title.scope.settled())),
        );
        let mut call = call.with_flag(
            "open",
            matches!(item.role, Some(Role::AccordionItem { is_open: true, .. })),
        );
        if let Some(Role::AccordionItem { icons: Some((urls, size)), .. }) = &item.role {
            for (name, url) in ["icon", "open_icon"]
                .into_iter()
                .zip(urls)
                .filter(|it| !it.1.is_empty() && UrlUse::Image.check(it.1, &[]).is_ok())
            {
                call.set(name, Value::Words(vec![Word::Text(url.clone())]));
            }
            call.set("icon_size", Value::Number(*size));
        }
        let call =
            call.styled(if look.border[2] > 0.0 { style } else { style.set("border-bottom", "0") });
        self.carrying(call, item, &look.media).holding(self.unboxed(
            flows,
            Edges::UNKNOWN,
            &item.at,
        ))
    }
}
