//! The document: its head, its page, and the sheets on that.

use ferrum_core::__private::css::MediaStyle;
use ferrum_core::{Align, Color, Direction, Length, Location, Style, Unit};

use super::css::sides;
use super::dom::{Content, El, elements};
use super::flow::{Edges, Flow, Panel, Piece, Stand, indent, least_inset};
use super::look::{Look, Scope};
use super::tally::Sheet;
use super::text::TextStyle;
use super::{Lowering, Plan};
use crate::Syntax;
use crate::plan::{Call, Group, Grouping, Item, Kind, ThemeUse, Value, Word, as_words, text_of};

/// For HTML that is as wide as its window.
const FLUID_WIDTH: f32 = 800.0;

/// Anything narrower is not the email's sheet.
const NARROWEST_SHEET: f32 = 280.0;

/// Content that is nearer than this to the edge of a phone looks cut off.
const LEAST_EDGE: f32 = 8.0;

/// The width of the first box that has one.
fn sheet_width(content: &[Content], scope: &Scope) -> Option<f32> {
    elements(content)
        .into_iter()
        .filter(|it| it.is(&["html", "body", "div", "center", "table", "tbody", "tr", "td"]))
        .find_map(|it| {
            let own =
                Look::of(it, scope).width.filter(|it| it.unit() == Unit::Px).map(Length::value);
            own.filter(|it| *it >= NARROWEST_SHEET).or_else(|| sheet_width(&it.children, scope))
        })
}

/// Of the panels that are as wide as the email, the one that has a colour and holds the most.
fn main_sheet(flows: &[Flow], width: f32) -> Option<&Panel> {
    let each = flows.iter().filter_map(|flow| match flow {
        Flow::Piece(_, Piece::Panel(panel)) => Some(&**panel).filter(|it| is_sheet(it, width)),
        Flow::Piece(_, Piece::Group(group)) => {
            group.branches.iter().find_map(|it| main_sheet(it, width))
        }
        _ => None,
    });
    each.rev().max_by_key(|it| (it.background.is_some(), it.flows.len()))
}

fn is_sheet(panel: &Panel, width: f32) -> bool {
    panel.width.is_some_and(|it| it.unit() == Unit::Px && (it.value() - width).abs() < 1.0)
}

impl Lowering<'_> {
    /// With no theme, this is a trial that fills the tally.
    pub(super) fn email(&mut self, theme: Option<ThemeUse>) -> (Plan, Sheet) {
        let design = self.design;
        let html = elements(&design.content).into_iter().find(|it| it.is(&["html"]));
        let of_html = html.map_or(&design.content, |it| &it.children);
        let [head, body] =
            ["head", "body"].map(|name| elements(of_html).into_iter().find(|it| it.is(&[name])));
        let attribute = |name| {
            [html, body]
                .into_iter()
                .flatten()
                .find_map(|it| it.attr(name))
                .filter(|it| !["", "und", "auto"].contains(&&**it))
        };
        let is_rtl = attribute("dir").as_deref() == Some("rtl");
        self.is_rtl = is_rtl;
        let mut scope = Scope {
            text: TextStyle::of_browser(),
            given: TextStyle::of_theme(&self.theme, is_rtl),
            background: Color::WHITE,
            room: FLUID_WIDTH,
            side: None,
            is_on_page: design.syntax != Syntax::Mjml,
            has_image: false,
            has_quirks: design.has_quirks,
            at: self.top.clone(),
        };
        scope.room = design
            .facts
            .width
            .or_else(|| sheet_width(&design.content, &scope))
            .unwrap_or(FLUID_WIDTH)
            .round()
            .clamp(200.0, 2000.0);
        let (mut email, mut margin) = (Call::new(Kind::Email, &self.top), [0.0; 4]);
        let mut paint = Style::new();
        for element in [html, body].into_iter().flatten() {
            let mut look = Look::of(element, &scope);
            look.take_fluidity();
            look.rest.remove(|name, _| name.contains("height") || name.contains("width"));
            email = self.classed(email, element, &look.media);
            margin = std::array::from_fn(|side| {
                margin[side]
                    + look.padding[side]
                    + if design.syntax == Syntax::Html { look.margin[side] } else { 0.0 }
            });
            paint = paint.merge(Look { background: None, ..look.clone() }.paint());
            scope = Scope { room: scope.room, is_on_page: scope.is_on_page, ..look.scope };
        }
        let title = head.and_then(|it| self.read_head(&it.children, &scope));
        let flows = self.body_flows(&design.content, &scope);
        let (sheet, padding, children) =
            self.page(super::flow::padded(flows, margin, true), &scope);
        let words = |text: String| Value::Words(vec![Word::Text(text)]);
        let lang = attribute("lang");
        let is_implied = Direction::of_language(lang.as_deref().unwrap_or("en")) == Direction::Rtl;
        let dir =
            (is_rtl != is_implied).then_some(if is_rtl { Direction::Rtl } else { Direction::Ltr });
        let rest = std::mem::take(&mut email.props);
        let mut email = email
            .with("title", title.clone().map(Value::Words))
            .with("preview", self.preview.take().map(Value::Words))
            .with("lang", lang.filter(|it| it != "en").map(words))
            .with("dir", dir.map(Value::Direction))
            .with("theme", theme.map(Value::Theme))
            .with(
                "page_padding",
                Some(sides(padding))
                    .filter(|it| self.theme.space(3.0) > 0 || *it != 0.into())
                    .map(Value::Sides),
            )
            .styled(paint)
            .holding(std::mem::take(&mut self.head).into_iter().chain(children).collect());
        email.props.extend(rest);
        let mut items = vec![Item::from(email)];
        if let Some(mark) = design.facts.layout {
            items = vec![Item::Group(Group::of(
                Grouping::Marked(mark, design.marks[mark].clone()),
                items,
            ))];
        }
        items.extend((!design.kept_css.is_empty()).then(|| Item::Styles(design.kept_css.clone())));
        let subject = design
            .facts
            .subject
            .clone()
            .or(title.as_deref().map(text_of))
            .filter(|it| !it.is_empty());
        (
            Plan { items, subject: subject.map(|it| vec![Word::Text(it)]), top: self.top.clone() },
            sheet,
        )
    }

    /// A template may have content before its `<html>`, or between that and its `<body>`.
    fn body_flows(&mut self, content: &[Content], scope: &Scope) -> Vec<Flow> {
        let is_frame =
            |it: &Content| matches!(it, Content::Element(it) if it.is(&["html", "head", "body"]));
        let mut flows = Vec::new();
        for run in content.chunk_by(|a, b| !is_frame(a) && !is_frame(b)) {
            match &run[0] {
                Content::Element(it) if it.is(&["head"]) => {}
                Content::Element(it) if is_frame(&run[0]) => {
                    flows.extend(self.body_flows(&it.children, scope))
                }
                _ => flows.extend(self.flows(run, scope)),
            }
        }
        flows
    }

    /// Returns the title.
    fn read_head(&mut self, content: &[Content], scope: &Scope) -> Option<Vec<Word>> {
        let is_settings = |it: &Content| matches!(it, Content::Element(it) if it.tag.as_str().eq_ignore_ascii_case("o:OfficeDocumentSettings"));
        let mut title = None;
        for content in content.iter().filter(|it| !it.is_blank()) {
            match content {
                Content::Element(it) if it.is(&["title"]) => {
                    title =
                        as_words(&self.line_items(&it.children, scope)).filter(|it| !it.is_empty())
                }
                Content::Element(it) => self.for_head(it, scope),
                Content::Group(group)
                    if super::dom::holds(&group.branches[0], &is_settings)
                        && !super::dom::holds(&group.branches[0], &is_style) => {}
                Content::Group(group) => {
                    let outer = std::mem::take(&mut self.head);
                    let group = group.with(|branch| {
                        title = self.read_head(branch, scope).or(title.take());
                        std::mem::take(&mut self.head).into_iter().flat_map(out_of_head).collect()
                    });
                    self.head = outer;
                    let items = if group.is_marked() {
                        group.branches.concat()
                    } else {
                        vec![Item::Group(group)]
                    };
                    let is_empty = items.iter().all(|it| matches!(it, Item::Group(it) if it.content().next().is_none() && !matches!(it.kind, Grouping::Logic(_))));
                    self.head
                        .extend((!is_empty).then(|| Item::Group(Group::of(Grouping::Head, items))));
                }
                _ => {
                    let items = self.line_items(std::slice::from_ref(content), scope);
                    self.head.push(Item::Group(Group::of(Grouping::Head, items)));
                }
            }
        }
        title
    }

    /// The sheet, the page's padding, and the children of the `Email`.
    fn page(&mut self, mut flows: Vec<Flow>, scope: &Scope) -> (Sheet, [f32; 4], Vec<Item>) {
        let mut page = scope.background;
        // A band that holds all else is the page.
        while let [place] = flows
            .iter()
            .enumerate()
            .filter(|it| matches!(it.1, Flow::Piece(..)))
            .map(|it| it.0)
            .collect::<Vec<_>>()[..]
            && let Flow::Piece(inset, Piece::Panel(panel)) = &mut flows[place]
            && panel.stand == Stand::Anywhere
            && panel.width.is_none()
            && panel.is_plain()
        {
            let (inset, mut inner) = (*inset, std::mem::take(&mut panel.flows));
            page = panel.background.map_or(page, |it| it.over(page));
            indent(&mut inner, inset);
            flows.splice(place..=place, inner);
        }
        let surface = main_sheet(&flows, scope.room)
            .and_then(|it| it.background)
            .map_or(page, |it| it.over(page));
        let sheet = Sheet { width: scope.room as u32, surface, page };
        let [left, right] = least_inset(flows.iter()).unwrap_or_default().map(|it| it.max(0.0));
        indent(&mut flows, [-left, -right]);
        let (top, bottom) = (take_space(&mut flows, false), take_space(&mut flows, true));
        let beside = self.design.facts.margin;
        let flows = self.on_page(flows, sheet);
        (
            sheet,
            [top, right + beside, bottom, left + beside],
            self.unboxed(flows, Edges::WHOLE, &scope.at),
        )
    }

    /// `flows` as sections on the sheet, containers and bands that bleed.
    fn on_page(&mut self, flows: Vec<Flow>, sheet: Sheet) -> Vec<Flow> {
        let (mut placed, mut loose, at) = (Vec::new(), Vec::new(), self.top.clone());
        for flow in flows {
            let ready = match flow {
                Flow::Piece(_, Piece::Panel(panel))
                    if panel.width.is_none_or(|it| {
                        it.value() >= NARROWEST_SHEET || it.unit() != Unit::Px
                    }) =>
                {
                    self.panel_on_page(*panel, sheet)
                }
                Flow::Piece(_, Piece::Group(group)) if group.is_marked() || holds_panel(&group) => {
                    vec![Flow::group(group.map(|it| self.on_page(it, sheet)))]
                }
                _ => {
                    loose.push(flow);
                    continue;
                }
            };
            placed.extend(gathered(
                std::mem::take(&mut loose),
                sheet.page,
                sheet.page != sheet.surface,
                &at,
            ));
            placed.extend(ready);
        }
        placed.extend(gathered(loose, sheet.page, sheet.page != sheet.surface, &at));
        placed
    }

    fn panel_on_page(&mut self, mut panel: Panel, sheet: Sheet) -> Vec<Flow> {
        let (width, color) =
            (sheet.width as f32, panel.background.map_or(sheet.page, |it| it.over(sheet.page)));
        let is_rigid = panel.is_rigid && self.design.syntax == Syntax::Html;
        match (panel.stand, panel.width) {
            (Stand::Band, None) => {}
            (_, None) => {
                // Ferrum holds the content of such a band to the email's width.
                if unwrap_sheets(&mut panel.flows, width, color) {
                    let [left, right] = least_inset(
                        panel
                            .flows
                            .iter()
                            .filter(|it| matches!(it, Flow::Piece(_, Piece::Panel(_)))),
                    )
                    .unwrap_or_default();
                    indent(&mut panel.flows, [-left, -right]);
                    flatten_unseen(&mut panel.flows);
                    // There is room for that padding only on a phone, where the content would touch the edge.
                    let beside = left.min(right) + self.design.facts.margin;
                    if beside >= 1.0
                        && least_inset(panel.flows.iter()).is_none_or(|it| it[0] < LEAST_EDGE)
                    {
                        let style =
                            Style::new().padding_left(beside.round()).padding_right(beside.round());
                        let rule =
                            MediaStyle { query: format!("(max-width:{width}px)").into(), style };
                        panel.call = self.with_rules(panel.call, "edges", &[rule]);
                    }
                }
                panel.stand = Stand::Bleeding;
            }
            _ if is_sheet(&panel, width)
                && color == sheet.surface
                && panel.is_plain()
                && !is_rigid =>
            {
                return on_sheet(panel.flows, color, &panel.call.at);
            }
            (_, Some(own)) => {
                if is_rigid {
                    panel.call.add_style(Style::new().min_width(own));
                }
                panel.width = panel.width.filter(|_| !is_sheet(&panel, width));
                panel.background = Some(panel.background.unwrap_or(Color::TRANSPARENT))
                    .filter(|it| *it != sheet.surface);
                panel.stand = Stand::Container;
            }
        }
        vec![Flow::panel(panel)]
    }
}

fn is_style(content: &Content) -> bool {
    matches!(content, Content::Element(it) if El::is(it, &["style"]))
}

fn out_of_head(item: Item) -> Vec<Item> {
    match item {
        Item::Group(Group { kind: Grouping::Head, branches }) => branches.concat(),
        _ => vec![item],
    }
}

fn holds_panel(group: &Group<Flow>) -> bool {
    group.content().any(|it| match it {
        Flow::Piece(_, Piece::Group(group)) => holds_panel(group),
        _ => matches!(it, Flow::Piece(_, Piece::Panel(_))),
    })
}

/// Removes the space at one end, and returns how much it was.
fn take_space(flows: &mut Vec<Flow>, is_at_end: bool) -> f32 {
    let height = |it: &Flow| {
        if let Flow::Gap(pixels) | Flow::Margin(pixels) = it { Some(*pixels) } else { it.spacer() }
    };
    let count = match is_at_end {
        true => flows.iter().rev().take_while(|it| height(it).is_some()).count(),
        false => flows.iter().take_while(|it| height(it).is_some()).count(),
    };
    let range = if is_at_end { flows.len() - count..flows.len() } else { 0..count };
    flows.drain(range).filter_map(|it| height(&it)).sum::<f32>().max(0.0)
}

/// Takes the width from each panel that is as wide as the email. Returns whether there was one.
fn unwrap_sheets(flows: &mut [Flow], width: f32, behind: Color) -> bool {
    let mut was_found = false;
    for flow in flows {
        match flow {
            Flow::Piece(_, Piece::Panel(panel))
                if is_sheet(panel, width) && panel.side == Some(Align::Center) =>
            {
                (panel.width, panel.side, was_found) = (None, None, true);
                panel.background = panel.background.filter(|it| *it != behind);
            }
            Flow::Piece(_, Piece::Group(group)) => group
                .branches
                .iter_mut()
                .for_each(|it| was_found |= unwrap_sheets(it, width, behind)),
            _ => {}
        }
    }
    was_found
}

/// Dissolves the panels that are left with nothing to say.
fn flatten_unseen(flows: &mut Vec<Flow>) {
    for flow in std::mem::take(flows) {
        match flow {
            Flow::Piece(inset, Piece::Panel(mut panel))
                if panel.is_plain() && panel.width.is_none() && panel.background.is_none() =>
            {
                indent(&mut panel.flows, inset);
                flows.extend(super::flow::padded(panel.flows, [0.0; 4], true));
            }
            _ => flows.push(flow),
        }
    }
}

/// `flows` as sections, since an `Email` would pad anything else.
fn on_sheet(flows: Vec<Flow>, color: Color, at: &Location) -> Vec<Flow> {
    let (mut placed, mut loose) = (Vec::new(), Vec::new());
    for flow in flows {
        let ready = match flow {
            Flow::Piece([0.0, 0.0], Piece::Panel(mut panel)) if panel.width.is_none() => {
                panel.stand = Stand::Band;
                Flow::Piece([0.0; 2], Piece::Panel(panel))
            }
            Flow::Piece([0.0, 0.0], Piece::Group(group))
                if group.is_marked() || holds_panel(&group) =>
            {
                Flow::group(group.map(|it| on_sheet(it, color, at)))
            }
            _ => {
                loose.push(flow);
                continue;
            }
        };
        placed.extend(gathered(std::mem::take(&mut loose), color, false, at));
        placed.push(ready);
    }
    placed.extend(gathered(loose, color, false, at));
    placed
}

/// What stands in no section, in one. That is a container if the page has to show behind it.
fn gathered(flows: Vec<Flow>, color: Color, is_off_sheet: bool, at: &Location) -> Vec<Flow> {
    let takes_room = |it: &Flow| !matches!(it, Flow::Aside(_) | Flow::Gap(0.0) | Flow::Margin(0.0));
    if !flows.iter().any(takes_room) {
        return flows;
    }
    let panel = Panel::around(flows, color, at);
    let container =
        |panel| Panel { stand: Stand::Container, background: Some(Color::TRANSPARENT), ..panel };
    vec![Flow::panel(if is_off_sheet { container(panel) } else { panel })]
}
