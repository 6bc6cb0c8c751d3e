use ferrum_core::__private::resolve::{Cascade, Walker};
use ferrum_core::{Property, RenderError, Tag};

use super::Writer;
use super::flow::Gap;

#[derive(Clone, Copy)]
pub(super) struct List {
    marker: Marker,
    next: i64,
    step: i64,
    is_in_item: bool,
}

impl List {
    /// After a provider's loop or condition among the items, their numbers cannot be known. Returns
    /// whether they had any.
    pub(super) fn stop_counting(&mut self) -> bool {
        let is_counting = !self.is_in_item && !matches!(self.marker, Marker::None | Marker::Bullet);
        if is_counting {
            self.marker = Marker::Bullet;
        }
        is_counting
    }
}

#[derive(Clone, Copy)]
enum Marker {
    None,
    Bullet,
    Decimal,
    Letter { is_upper: bool },
    Roman { is_upper: bool },
}

impl Marker {
    /// What the element asks for, with CSS or with `type`.
    fn of(cascade: &Cascade) -> Option<Self> {
        let mut marker = cascade.element().attr("type").and_then(Self::named);
        cascade.for_each_declaration(|declaration| {
            if declaration.property().covers(&Property::LIST_STYLE_TYPE) {
                marker = declaration
                    .value()
                    .as_css()
                    .and_then(|css| css.split(' ').find_map(Self::named))
                    .or(marker);
            }
        });
        marker
    }

    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "none" => Self::None,
            "disc" | "circle" | "square" => Self::Bullet,
            "1" | "decimal" => Self::Decimal,
            "a" | "lower-alpha" | "lower-latin" => Self::Letter { is_upper: false },
            "A" | "upper-alpha" | "upper-latin" => Self::Letter { is_upper: true },
            "i" | "lower-roman" => Self::Roman { is_upper: false },
            "I" | "upper-roman" => Self::Roman { is_upper: true },
            _ => return None,
        })
    }

    fn text(self, number: i64) -> String {
        let (numeral, is_upper) = match self {
            Self::None => return String::new(),
            Self::Bullet => return "- ".into(),
            Self::Letter { is_upper } if number > 0 => (letters(number), is_upper),
            Self::Roman { is_upper } if (1..4000).contains(&number) => (roman(number), is_upper),
            _ => (number.to_string(), false),
        };
        format!("{}. ", if is_upper { numeral.to_uppercase() } else { numeral })
    }
}

fn letters(number: i64) -> String {
    let last = char::from(b'a' + ((number - 1) % 26) as u8);
    if number > 26 { format!("{}{last}", letters((number - 1) / 26)) } else { last.into() }
}

fn roman(mut number: i64) -> String {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut numeral = String::new();
    for (value, digits) in values.into_iter().zip("m cm d cd c xc l xl x ix v iv i".split(' ')) {
        numeral.push_str(&digits.repeat((number / value) as usize));
        number %= value;
    }
    numeral
}

impl Writer {
    pub(super) fn list(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let element = cascade.element();
        let usual = if *element.tag() == Tag::OL { Marker::Decimal } else { Marker::Bullet };
        let (first, step) = match element.attr("reversed") {
            Some(_) => (element.children().len() as i64, -1),
            None => (1, 1),
        };
        let next = element.attr("start").and_then(|start| start.parse().ok()).unwrap_or(first);
        let marker = Marker::of(cascade).unwrap_or(usual);
        let outer = self.list.replace(List { marker, next, step, is_in_item: false });
        let gap = if outer.is_some() { Gap::Line } else { Gap::Paragraph };
        self.flow.gap(gap);
        walker.inside(cascade, self)?;
        self.flow.gap(gap);
        self.list = outer;
        Ok(())
    }

    pub(super) fn list_item(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let mut stray = List { marker: Marker::Bullet, next: 1, step: 1, is_in_item: false };
        let list = self.list.as_mut().unwrap_or(&mut stray);
        let number = cascade
            .element()
            .attr("value")
            .and_then(|value| value.parse().ok())
            .unwrap_or(list.next);
        list.next = number.saturating_add(list.step);
        let marker = Marker::of(cascade).unwrap_or(list.marker).text(number);
        list.is_in_item = true;
        let outer = self.flow.indent(&marker, &" ".repeat(marker.len().max(2)));
        walker.inside(cascade, self)?;
        self.flow.outdent(outer);
        self.list.iter_mut().for_each(|list| list.is_in_item = false);
        Ok(())
    }
}
