//! Columns side by side.

mod call;

use ferrum_core::__private::merge_tags::BlockTag;
use ferrum_core::{Align, Length, Unit, VerticalAlign};

use super::Lowering;
use super::blocks::{is_ghost, shows};
use super::boxes::only_panel;
use super::css::{number, pixels};
use super::dom::{Content, El, elements};
use super::flow::{Edges, Flow, Panel, Stand};
use super::look::{Look, Scope};
use crate::markup::{Role, Stacking};
use crate::plan::{Call, Group, Grouping, Kind, Value};

/// The width of Inky's container on a phone.
const PHONE: f32 = 356.0;

/// The cells of a block grid have a fixed width, which is this much less than their share.
const BLOCK_GRID_GUTTER: f32 = 16.0;

#[derive(Clone, Copy)]
pub(super) struct RowStyle {
    pub(super) stacking: Stacking,
    pub(super) is_reversed: bool,
    pub(super) is_centered: bool,
    /// The space between columns, which their shares leave out.
    pub(super) gutter: f32,
}

/// The width of an element that is a column.
pub(super) type WidthOf<'a> = &'a dyn Fn(&El) -> Option<Length>;

struct Column {
    call: Call,
    padding: [f32; 4],
    /// With its padding.
    width: f32,
    is_in_pixels: bool,
}

fn repeats(content: &[Content]) -> bool {
    content.iter().any(|it| match it {
        Content::Group(Group { kind: Grouping::Logic(tags), .. })
            if BlockTag::of(&tags[0].text) != Some(BlockTag::If) =>
        {
            true
        }
        Content::Group(group) => group.branches.iter().any(|it| repeats(it)),
        _ => false,
    })
}

/// Whether it is columns, and what takes no room between them.
fn is_columns(content: &Content, width_of: WidthOf) -> bool {
    match content {
        Content::Element(element) => width_of(element).is_some(),
        Content::Group(Group { kind: Grouping::Conditional(_), .. }) => is_ghost(content),
        Content::Group(group) => group.content().all(|it| is_columns(it, width_of)),
        Content::Tag(tag) => BlockTag::of(&tag.text) == Some(BlockTag::Statement),
        Content::Markup(_) => false,
        _ => !shows(content),
    }
}

impl Lowering<'_> {
    /// For an element whose role is a row or a grid.
    pub(super) fn row_of(&mut self, element: &El, scope: &Scope) -> Vec<Flow> {
        let holder = element.only_row();
        let gutter =
            element.css.get("column-gap").and_then(|it| number(&it.to_string())).unwrap_or(0.0);
        match element.role {
            Some(Role::Grid { columns }) => {
                let stacking = Stacking::InLinesOf(
                    (PHONE / (scope.room / columns as f32 - BLOCK_GRID_GUTTER).max(1.0)).max(1.0)
                        as u32,
                );
                let style = RowStyle {
                    stacking,
                    is_reversed: false,
                    is_centered: false,
                    gutter: if element.is(&["table"]) { 0.0 } else { 8.0 },
                };
                self.rows(
                    &holder.children,
                    style,
                    &|_| Some(Length::percent(100.0 / columns as f32)),
                    scope,
                )
            }
            Some(Role::Row { stacking, is_reversed, is_centered }) => {
                let width_of = |it: &El| {
                    if let Some(Role::Column(width)) = it.role { Some(width) } else { None }
                };
                self.rows(
                    &holder.children,
                    RowStyle { stacking, is_reversed, is_centered, gutter },
                    &width_of,
                    scope,
                )
            }
            _ => Vec::new(),
        }
    }

    /// Makes a row of the inline blocks or the floats that `content` starts with. Returns how much of it that was.
    #[inline(never)]
    pub(super) fn side_by_side(
        &mut self,
        content: &[Content],
        scope: &Scope,
        flows: &mut Vec<Flow>,
    ) -> usize {
        let is_right = |it: &El| {
            it.attr("align").as_deref() == Some("right") || it.css.keyword("float") == Some("right")
        };
        let width_of = |it: &El| {
            let floats = it.is(&["table"])
                && matches!(it.attr("align").as_deref(), Some("left" | "right"))
                || it.css.get("float").is_some_and(|it| it.to_string() != "none");
            if it.role.is_some()
                || !it.is(&["div", "table"])
                || !floats && it.css.keyword("display") != Some("inline-block")
            {
                return None;
            }
            let wide = it
                .media
                .iter()
                .filter(|it| it.query.contains("min-width"))
                .find_map(|it| it.style.get(&ferrum_core::Property::WIDTH));
            match wide {
                Some(ferrum_core::Value::Length(width)) => Some(*width),
                _ => Some(Look::of(it, scope))
                    .filter(|it| it.is_sized && !it.is_hidden())
                    .map(|it| it.width.unwrap_or(Length::percent(100.0))),
            }
        };
        let Some(Content::Element(first)) = content.first().filter(|it| is_columns(it, &width_of))
        else {
            return 0;
        };
        let count = content.iter().take_while(|it| is_columns(it, &width_of)).count();
        let all = elements(&content[..count]);
        let used: f32 =
            all.iter().filter_map(|it| width_of(it)).map(|it| pixels(it, scope.room, 0.0)).sum();
        let is_pair = all.len() == 2 && is_right(first) != is_right(all[1]);
        if !is_pair && all.iter().any(|it| is_right(it)) {
            return 0;
        }
        let gutter = if is_pair { (scope.room - used).max(0.0).floor() } else { 0.0 };
        let is_centered = scope.text.align == Align::Center
            && first.css.keyword("display") == Some("inline-block");
        // Whatever leaves a phone no room for the next wraps there.
        let shrinks = all.iter().all(|it| {
            it.media.is_empty() && width_of(it).is_some_and(|it| it.unit() == Unit::Percent)
        });
        let stacking =
            if shrinks || used <= PHONE - 30.0 { Stacking::Never } else { Stacking::OnPhones };
        let style = RowStyle {
            stacking,
            is_reversed: is_right(first) || scope.text.start() != scope.given.start(),
            is_centered,
            gutter,
        };
        flows.extend(self.rows(&content[..count], style, &width_of, scope));
        count
    }

    /// As many rows as the columns fill, and whatever stands between those.
    pub(super) fn rows(
        &mut self,
        content: &[Content],
        style: RowStyle,
        width_of: WidthOf,
        scope: &Scope,
    ) -> Vec<Flow> {
        let (mut flows, mut rest) = (Vec::new(), content);
        let wraps =
            !matches!(style.stacking, Stacking::InLinesOf(_)) && style.stacking != Stacking::Never;
        while let Some(first) = rest.first() {
            let mut used = 0.0;
            let mut fits = |it: &Content| {
                let Content::Element(column) = it else { return true };
                let was_empty = used == 0.0;
                used += width_of(column).map_or(0.0, |it| pixels(it, scope.room, 0.0));
                !wraps || was_empty || used <= scope.room + 1.0
            };
            let count = match is_columns(first, width_of) {
                true => rest.iter().take_while(|it| is_columns(it, width_of) && fits(it)).count(),
                false => {
                    rest.iter().take_while(|it| !is_columns(it, width_of) || it.is_blank()).count()
                }
            };
            flows.extend(match first {
                _ if is_columns(first, width_of) => {
                    self.row(&rest[..count], style, width_of, scope)
                }
                Content::Group(group)
                    if elements(&rest[..1]).iter().any(|it| width_of(it).is_some()) =>
                {
                    flows.push(Flow::group(group.with(|it| self.rows(it, style, width_of, scope))));
                    rest = &rest[1..];
                    continue;
                }
                _ => self.flows(&rest[..count], scope),
            });
            rest = &rest[count..];
        }
        flows
    }

    /// What a column holds, in a place that is `width` wide.
    fn column_flows(
        &mut self,
        element: &El,
        width: f32,
        outer: &Scope,
    ) -> (Vec<Flow>, Option<VerticalAlign>) {
        let outer = Box::new(Scope {
            room: width.max(1.0),
            is_on_page: outer.is_on_page && width >= outer.room,
            ..outer.clone()
        });
        let mut look = Box::new(Look::of(element, &outer));
        let inset = look.padding[1] + look.padding[3] + look.border[1] + look.border[3];
        (look.scope.room, look.scope.is_on_page) = ((width - inset).max(1.0), outer.is_on_page);
        (look.width, look.is_sized, look.display) = (None, true, None);
        look.rest.remove(|name, _| name == "float" || name == "min-width");
        look.take_fluidity();
        let valign = look.valign.or(element.is(&["td", "th"]).then_some(VerticalAlign::Middle));
        let flows = match element.is(&["table"]) {
            true => self.table(element, look, &outer),
            false => self.boxed(element, look, &outer, &mut |this, scope| {
                this.flows(&element.children, scope)
            }),
        };
        (self.on_screens(element, flows), valign)
    }

    /// Columns that each have a line to themselves.
    fn stacked(&mut self, content: &[Content], scope: &Scope) -> Vec<Flow> {
        let mut flows = Vec::new();
        for content in content.iter().filter(|it| !is_ghost(it)) {
            match content {
                Content::Element(element) => {
                    flows.extend(self.column_flows(element, scope.room, scope).0)
                }
                Content::Group(group) => {
                    flows.push(Flow::group(group.with(|it| self.stacked(it, scope))))
                }
                _ => flows.extend(self.flows(std::slice::from_ref(content), scope)),
            }
        }
        flows
    }

    fn row(
        &mut self,
        content: &[Content],
        style: RowStyle,
        width_of: WidthOf,
        outer: &Scope,
    ) -> Vec<Flow> {
        let (all, room) = (elements(content), outer.room);
        let wanted: Vec<_> =
            all.iter().map(|it| width_of(it).unwrap_or(Length::percent(100.0))).collect();
        let mut widths: Vec<_> =
            wanted.iter().map(|it| pixels(*it, room, 0.0).clamp(2.0, room.max(2.0))).collect();
        let is_grid = repeats(content) || matches!(style.stacking, Stacking::InLinesOf(_));
        let is_crowded = !is_grid && all.len() as f32 * (style.gutter + 4.0) > room
            || widths.first().is_some_and(|it| *it < 12.0 + style.gutter && is_grid);
        if is_crowded
            || widths.iter().all(|it| *it >= room - 1.0)
                && (all.len() < 2 || style.stacking != Stacking::Never)
        {
            return self.stacked(content, outer);
        }
        let used: f32 = widths.iter().sum();
        if !is_grid && used > room {
            widths.iter_mut().for_each(|it| *it *= room / used);
        }
        let is_narrow = !is_grid && used + style.gutter * (all.len() - 1) as f32 <= room - 1.5;
        let mut scope = Box::new(outer.clone());
        if is_narrow && style.is_centered && style.stacking != Stacking::Never {
            scope.given.align = Align::Center;
        }
        let mut columns = Vec::new();
        for ((element, width), wanted) in all.iter().zip(&widths).zip(&wanted) {
            let (flows, valign) = self.column_flows(element, *width, &scope);
            columns.push(self.column(element, flows, valign, (*width, wanted.unit() == Unit::Px)));
        }
        self.row_call(content, columns, style, [is_grid, is_narrow], outer)
    }

    #[inline(never)]
    fn column(
        &mut self,
        element: &El,
        mut flows: Vec<Flow>,
        valign: Option<VerticalAlign>,
        (width, is_in_pixels): (f32, bool),
    ) -> Column {
        let mut call = Call::new(Kind::Column, &element.at).with(
            "valign",
            valign.filter(|it| *it != VerticalAlign::Top).map(Value::VerticalAlign),
        );
        let mut fixed = None;
        if let Some(panel) = only_panel(&mut flows)
            .filter(|it| it.width.is_none() && it.image.is_none() && it.stand == Stand::Anywhere)
        {
            let panel =
                std::mem::replace(panel, Panel::around(Vec::new(), panel.behind, &element.at));
            call.set("background", panel.background.map(Value::Color));
            call.props.extend(panel.call.props);
            (call.rules, fixed, flows) = (panel.call.rules, panel.padding, panel.flows);
        }
        let (padding, children) = match fixed {
            Some(padding) => (padding, self.unboxed(flows, Edges::WHOLE, &element.at)),
            None => self.in_box(flows),
        };
        Column { call: call.holding(children), padding, width, is_in_pixels }
    }
}

fn any_group(content: &[Content], test: fn(&Group<Content>) -> bool) -> bool {
    content.iter().any(|it| matches!(it, Content::Group(group) if test(group) || group.branches.iter().any(|it| any_group(it, test))))
}

fn has_conditions(content: &[Content]) -> bool {
    any_group(content, |it| matches!(it.kind, Grouping::Logic(_)))
}

/// The branches of a condition share their places in the row, so each column there takes what is left.
fn has_branches(content: &[Content]) -> bool {
    any_group(content, |it| it.branches.len() > 1)
}
