//! Elements that hold blocks, and the components for those that draw something.

use ferrum_core::{Align, Length, Style, VerticalAlign};

use super::Lowering;
use super::css::has_merge_tags;
use super::dom::El;
use super::flow::{Flow, Panel, Piece, Stand, padded, with_margins};
use super::look::{Look, Scope};
use crate::markup::PHONE_HEIGHT;
use crate::markup::Role;
use crate::plan::{Call, Item, Kind, Name, Value, Word};

pub(super) type Inside<'a, 'l> = &'a mut dyn FnMut(&mut Lowering<'l>, &Scope) -> Vec<Flow>;

/// The panel, if that is all that `flows` are.
pub(super) fn only_panel(flows: &mut Vec<Flow>) -> Option<&mut Panel> {
    flows.retain(|it| !matches!(it, Flow::Gap(0.0)));
    match &mut flows[..] {
        [Flow::Piece([0.0, 0.0], Piece::Panel(panel))] => Some(panel),
        _ => None,
    }
}

impl<'l> Lowering<'l> {
    /// `element` around what `inside` makes.
    pub(super) fn boxed(
        &mut self,
        element: &El,
        mut look: Box<Look>,
        outer: &Scope,
        inside: Inside<'_, 'l>,
    ) -> Vec<Flow> {
        look.scope.is_on_page &= !matches!(element.role, Some(Role::Band { .. }));
        let flows = inside(self, &look.scope);
        self.around(element, look, outer, flows)
    }

    #[inline(never)]
    fn around(
        &mut self,
        element: &El,
        mut look: Box<Look>,
        outer: &Scope,
        mut flows: Vec<Flow>,
    ) -> Vec<Flow> {
        let is_rigid = !look.take_fluidity() && look.is_rigid;
        if look.display.as_deref().is_some_and(|it| it.starts_with("inline")) {
            look.side = Some(outer.text.align);
        }
        if look.background == Some(outer.background)
            && !outer.is_on_page
            && look.image.is_none()
            && !look.varies("background")
            && !outer.has_image
        {
            look.background = None;
        }
        if let Some(height) = look.height.filter(|_| flows.iter().all(Flow::is_space)) {
            let used = look.padding[0] + look.padding[2] + look.border[0] + look.border[2];
            let filled = flows
                .iter()
                .map(|it| if let Flow::Gap(gap) = it { *gap } else { 0.0 })
                .sum::<f32>();
            let is_table = element.is(&["td", "th", "tr", "table"]);
            (flows, look.height) =
                (vec![Flow::Gap((height - used).max(if is_table { filled } else { 0.0 }))], None);
        }
        let call = self.carrying(Call::new(Kind::Section, &element.at), element, &look.media);
        let stand = match element.role {
            Some(Role::Band { bleeds: true }) => Stand::Bleeding,
            Some(Role::Band { bleeds: false }) => Stand::Band,
            _ => Stand::Anywhere,
        };
        let is_cell = element.is(&["td", "th", "table"]);
        if !look.draws()
            && look.width.is_none()
            && look.height.is_none()
            && call.props.is_empty()
            && stand == Stand::Anywhere
        {
            return with_margins(padded(flows, look.padding, is_cell), look.margin);
        }
        let padding = look.varies("padding").then_some(look.padding);
        let mut style = look.rest.to_style();
        if let Some(height) = look.height {
            let valign = look.valign.unwrap_or(if is_cell {
                VerticalAlign::Middle
            } else {
                VerticalAlign::Top
            });
            style =
                style.set("box-sizing", "border-box").height(height.round()).vertical_align(valign);
        }
        let mut panel = Panel {
            call: call.styled(style),
            stand,
            width: look.width,
            is_rigid,
            side: look.side.filter(|_| look.width.is_some()),
            background: look.background,
            image: look.image.clone(),
            padding,
            behind: outer.background,
            flows: if padding.is_some() { flows } else { padded(flows, look.padding, false) },
        };
        absorb_only_child(&mut panel);
        with_margins(vec![Flow::panel(panel)], look.margin)
    }

    pub(super) fn panel_call(
        &mut self,
        panel: Panel,
        padding: [f32; 4],
        children: Vec<Item>,
    ) -> Call {
        let Panel { call: rest, stand, width, side, background, image, behind, .. } = panel;
        let own = rest.style();
        let has = |prefix: &str| {
            own.declarations().iter().any(|it| it.property().as_str().starts_with(prefix))
        };
        let kind = match stand {
            Stand::Container => Kind::Container,
            Stand::Anywhere | Stand::Band
                if width.is_none() && image.as_deref().is_some_and(|it| !has_merge_tags(it)) =>
            {
                Kind::Hero
            }
            Stand::Anywhere if background.is_some() && has("border") && image.is_none() => {
                Kind::Card
            }
            _ => Kind::Section,
        };
        let mut call =
            Call { name: Name::Library(kind), props: Vec::new(), children, ..rest.clone() };
        let mut style = own.clone();
        match (kind, image) {
            (Kind::Hero, Some(url)) => style = hero(&mut call, &url, &own),
            (_, image) => {
                style = image
                    .iter()
                    .fold(Style::new(), |it, url| it.background_image(url.as_str()))
                    .merge(style)
            }
        }
        call.set(
            "width",
            width.map(|it| {
                Value::Length(Length::new((it.value() * 10.0).round() / 10.0, it.unit()))
            }),
        );
        call.set(
            "background",
            background.or((kind == Kind::Hero).then_some(behind)).map(Value::Color),
        );
        let usual = match kind {
            Kind::Container if background.is_some_and(|it| it.to_rgba()[3] == 0) => u32::MAX,
            Kind::Container => 0,
            _ => self.theme.space(if kind == Kind::Card { 2.5 } else { 3.0 }),
        };
        call.set("padding", Self::padding_beyond(padding, usual));
        if kind == Kind::Card {
            let radius = style
                .get(&ferrum_core::Property::BORDER_RADIUS)
                .map_or("0".into(), ToString::to_string);
            let pixels =
                super::css::number(&radius).filter(|_| !radius.ends_with('%')).map(|it| it as u32);
            pixels.into_iter().for_each(|it| self.tally.card_radii.add(it, 1));
            style = match pixels == Some(self.theme.radius()) {
                true => without(&style, &["border-radius"]),
                false => style.set("border-radius", &radius),
            };
        }
        if kind != Kind::Container {
            hoist(&mut call);
            style = style.merge(super::look::side_margins(side));
        }
        if kind == Kind::Hero && call.get("align") == Some(&Value::Align(Align::Center)) {
            call.take("align");
        } else if kind == Kind::Hero && call.get("align").is_none() {
            call.set("align", Value::Align(Align::Start));
        }
        let mut call = call.with_flag("full_bleed", stand == Stand::Bleeding).styled(style);
        call.props.extend(rest.props.into_iter().filter(|(name, _)| name != "style"));
        call
    }
}

fn without(style: &Style, names: &[&str]) -> Style {
    style
        .declarations()
        .iter()
        .filter(|it| !names.contains(&it.property().as_str()))
        .cloned()
        .collect()
}

/// Gives `call` the props of a `Hero`, and returns the style that is left.
fn hero(call: &mut Call, url: &str, style: &Style) -> Style {
    let get = |name: &str| {
        style
            .declarations()
            .iter()
            .rfind(|it| it.property().as_str() == name)
            .map(|it| it.value().to_string())
    };
    call.set("src", Value::Words(vec![Word::Text(url.into())]));
    call.set(
        "height",
        Value::Number(get("height").and_then(|it| super::css::number(&it)).unwrap_or(0.0) as u32),
    );
    let on_phones = get(PHONE_HEIGHT).and_then(|it| super::css::number(&it));
    call.set("phone_height", on_phones.map(|it| Value::Number(it as u32)));
    let valign = [VerticalAlign::Top, VerticalAlign::Bottom]
        .into_iter()
        .find(|it| get("vertical-align").as_deref() == Some(it.as_str()));
    call.set("valign", valign.map(Value::VerticalAlign));
    let usual = [
        "background-size:cover",
        "background-repeat:no-repeat",
        "background-position:center",
        "background-position:center center",
    ];
    let rest = without(style, &["height", PHONE_HEIGHT, "vertical-align", "box-sizing"]);
    rest.declarations().iter().filter(|it| !usual.contains(&&*it.to_string())).cloned().collect()
}

/// Makes one panel of two, where the outer holds nothing else and they say different things.
fn absorb_only_child(outer: &mut Panel) {
    let is_styled = outer.call.get("style").is_some();
    let (has_props, has_width) =
        (outer.call.props.iter().any(|it| it.0 != "style"), outer.width.is_some());
    let (is_painted, has_padding) =
        (outer.background.is_some() || outer.image.is_some(), outer.padding.is_some());
    let is_bare = !is_styled && !has_props && !is_painted && outer.stand == Stand::Anywhere;
    let borders = |call: &Call| matches!(call.get("style"), Some(Value::Style(it)) if it.to_string().contains("px solid"));
    let has_border = borders(&outer.call);
    let Some(inner) = only_panel(&mut outer.flows) else { return };
    let clashes = has_padding
        || inner.stand != Stand::Anywhere
        || inner.width.is_some() && !(is_bare && has_width)
        || has_border && borders(&inner.call)
        || has_props && inner.call.props.iter().any(|it| it.0 != "style")
        || is_painted
            && (inner.image.is_some() || inner.background.is_some_and(|it| !it.is_opaque()))
        || outer.image.is_some() && inner.background.is_some();
    if clashes {
        return;
    }
    let inner = std::mem::replace(inner, Panel::around(Vec::new(), outer.behind, &outer.call.at));
    for (name, value) in inner.call.props {
        match value {
            Value::Style(style) => outer.call.add_style(style),
            value => outer.call.set(&name, value),
        }
    }
    outer.call.rules.extend(inner.call.rules);
    (outer.width, outer.side) = (inner.width.or(outer.width), inner.side.or(outer.side));
    (outer.background, outer.image) =
        (inner.background.or(outer.background), inner.image.or(outer.image.take()));
    (outer.padding, outer.flows) = (inner.padding, inner.flows);
}

/// Moves to a box the colour or the alignment that all of its content has.
pub(super) fn hoist(holder: &mut Call) {
    let (texts, figures) = ([Kind::Text, Kind::Heading], [Kind::Button, Kind::Image]);
    for (prop, followers) in [("color", texts.to_vec()), ("align", [texts, figures].concat())] {
        let mut values = Vec::new();
        for child in &holder.children {
            match child {
                Item::Call(call) if call.kind().is_some_and(|it| followers.contains(&it)) => {
                    values.push(call.get(prop))
                }
                Item::Call(call)
                    if matches!(
                        call.kind(),
                        Some(Kind::Spacer | Kind::Hr | Kind::Button | Kind::Image)
                    ) => {}
                Item::Comment(_) => {}
                _ => values.push(None),
            }
        }
        if let [Some(first), _, ..] = values[..]
            && values.iter().all(|it| *it == Some(first))
        {
            holder.set(prop, first.clone());
            for child in &mut holder.children {
                if let Item::Call(call) = child
                    && call.kind().is_some_and(|it| followers.contains(&it))
                {
                    call.take(prop);
                }
            }
        }
    }
}
