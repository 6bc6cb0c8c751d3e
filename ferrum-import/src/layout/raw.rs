//! Elements that no component says. They stay HTML, and what they hold may still be components.

use ferrum_core::{Align, Style};

use super::Lowering;
use super::blocks::holds_block;
use super::dom::{Content, El};
use super::flow::Flow;
use super::look::{Look, Scope};
use super::text::is_text_property;
use crate::markup::Role;
use crate::plan::{Call, Group, Grouping, Item, Kind, Name, Value, Word};

impl Lowering<'_> {
    pub(super) fn raw_block(&mut self, element: &El, outer: &Scope) -> Vec<Flow> {
        vec![Flow::other(vec![self.raw(element, outer).into()])]
    }

    pub(super) fn raw(&mut self, element: &El, outer: &Scope) -> Call {
        let (call, scope) = self.raw_tag(element, outer);
        let children = match element.tag.as_str() {
            "style" => element
                .children
                .iter()
                .filter_map(|it| {
                    if let Content::Markup(css) = it { Some(Item::Text(css.clone())) } else { None }
                })
                .collect(),
            "table" | "thead" | "tbody" | "tfoot" | "tr" | "colgroup" | "ul" | "ol" | "dl"
            | "map" => self.raw_children(&element.children, &scope),
            _ if element.tag.is_block()
                || element.children.iter().any(holds_block) && !element.is(&["a"]) =>
            {
                self.contents(&element.children, &scope)
            }
            _ => self.inline(&element.children, &scope),
        };
        call.holding(children)
    }

    /// Where a component could not stand.
    fn raw_children(&mut self, content: &[Content], scope: &Scope) -> Vec<Item> {
        let mut items = Vec::new();
        for content in content.iter().filter(|it| !it.is_blank()) {
            match content {
                Content::Element(element) => items.push(self.raw(element, scope).into()),
                Content::Group(group) => {
                    items.push(Item::Group(group.with(|branch| self.raw_children(branch, scope))))
                }
                _ => items.extend(self.inline(std::slice::from_ref(content), scope)),
            }
        }
        items
    }

    #[inline(never)]
    fn raw_tag(&mut self, element: &El, outer: &Scope) -> (Call, Box<Scope>) {
        let look = Look::of(element, outer);
        let is_anchor = ["href", "name", "id"].iter().any(|it| element.words(it).is_some());
        let name = if element.is(&["a"]) && !is_anchor || element.is(&["font"]) {
            "span"
        } else {
            element.tag.as_str()
        };
        let mut call = Call::named(Name::Html(name.into()), &element.at);
        let is_said =
            |name: &str| element.is(&["font"]) && ["color", "face", "size"].contains(&name);
        for (name, words) in element.attributes.iter().filter(|it| !is_said(&it.0)) {
            call.set(name, Value::Words(words.clone()));
        }
        let text = |text: &str| Value::Words(vec![Word::Text(text.into())]);
        if element.is(&["img"]) && element.words("alt").is_none() {
            call.set("alt", Value::Words(Vec::new()));
        } else if element.is(&["table"])
            && outer.side == Some(Align::Center)
            && element.words("align").is_none()
            && look.width.is_some() == look.is_sized
        {
            call.set("align", text("center"));
        }
        let mut own = element.css.clone();
        own.remove(|name, _| {
            is_text_property(name) || name.starts_with("-ms-") || name.ends_with("text-size-adjust")
        });
        let is_row = element.is(&["table", "tbody", "thead", "tfoot", "tr"]);
        own.remove(|name, value| {
            value.to_string() == "0"
                && (name == "margin" && (is_row || element.is(&["td", "th"]))
                    || name == "padding" && is_row)
        });
        let mut scope = Box::new(look.scope);
        scope.given = scope.given.clone().with_tag(name);
        if element.is(&["th"]) {
            scope.given.align = Align::Center;
        }
        let color = Some(scope.text.color).filter(|it| {
            (*it != scope.given.color || element.words("href").is_some())
                && scope.text.has_plain_color()
        });
        let style = color
            .into_iter()
            .fold(Style::new(), Style::color)
            .merge(scope.text.beyond(&scope.given));
        let align = scope
            .align_beyond(scope.text.align)
            .filter(|_| element.tag.is_block() || look.display.is_some());
        let style = if element.tag.is_html() {
            align.into_iter().fold(style, Style::text_align).merge(own.to_style())
        } else {
            element.css.to_style()
        };
        (scope.given, scope.is_on_page) = (scope.text.clone(), false);
        (self.classed(call.styled(style), element, &look.media), scope)
    }

    /// Sets aside an element of the head, unless every email of Ferrum's has its like.
    pub(super) fn for_head(&mut self, element: &El, outer: &Scope) {
        const SETTINGS: [&str; 5] = [
            "viewport",
            "x-apple-disable-message-reformatting",
            "color-scheme",
            "supported-color-schemes",
            "generator",
        ];
        let is_usual =
            element.attr("name").is_none_or(|it| SETTINGS.contains(&&*it.to_ascii_lowercase()))
                && element.words("property").is_none();
        match &element.role {
            Some(Role::Font { family }) => {
                let fonts =
                    self.theme.font().as_str().split(',').map(|it| it.trim().trim_matches('\''));
                let others: Vec<_> = fonts.filter(|it| it != family && *it != "Ubuntu").collect();
                let is_serif = others.last() == Some(&"serif");
                let font = Call::new(Kind::Font, &element.at)
                    .with("family", Value::Words(vec![Word::Text(family.clone())]));
                let font = font.with("href", element.words("href").cloned().map(Value::Words));
                self.head.extend(element.words("href").map(|_| {
                    font.with(
                        "fallback",
                        is_serif.then(|| Value::Font(ferrum_core::FontFamily::new(others))),
                    )
                    .into()
                }));
            }
            _ if element.is(&["title"]) || element.is(&["meta"]) && is_usual => {}
            _ => {
                let item = self.raw(element, &outer.settled()).into();
                self.head.push(Item::Group(Group::of(Grouping::Head, vec![item])));
            }
        }
    }
}
