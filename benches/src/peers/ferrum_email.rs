//! `ferrum-email`, an unrelated project. It has no component for a table of data.

use ferrum_email_components::{
    Body, Button, Column, Container, Head, Heading, Hr, Html, Image, Link, Preview, Row, Section,
    Text,
};
use ferrum_email_core::{
    Border, Color, Component, Element, Node, Px, Spacing, Style, Tag, TextAlign,
};

use crate::receipt::Receipt;

pub struct Email<'a>(pub &'a Receipt, pub Lines);

/// How the items are written.
pub enum Lines {
    /// With its `Row`, `Column` and `Text`.
    Components,
    /// With bare elements styled by hand, which is quicker, and is the table that Ferrum writes.
    Elements,
}

fn component_row(texts: [&str; 3]) -> Node {
    let columns = texts.into_iter().zip([TextAlign::Left, TextAlign::Left, TextAlign::Right]);
    Row::new()
        .children(columns.map(|(text, align)| {
            Column::new().text_align(align).child(Text::new(text)).into_node()
        }))
        .into_node()
}

fn element_row(tag: &Tag, texts: [&str; 3]) -> Node {
    let cells =
        texts.into_iter().zip([None, None, Some(TextAlign::Right)]).map(|(text, text_align)| {
            let style = Style {
                padding: Some(Spacing::xy(Px(10), Px(6))),
                border_bottom: Some(Border::solid(Px(1), Color::hex("e2e5ea"))),
                text_align,
                ..Style::new()
            };
            Node::Element(Element::new(tag.clone()).style(style).child(Node::text(text)))
        });
    Node::Element(Element::new(Tag::Tr).children(cells))
}

impl Component for Email<'_> {
    fn render(&self) -> Node {
        let section = || Section::new().padding(Spacing::all(Px(24)));
        let (items, header) = (self.0.items.iter(), ["Item", "Qty", "Price"]);
        let lines = match self.1 {
            Lines::Components => {
                let rows = items.map(|item| {
                    component_row([&item.name, &item.quantity.to_string(), &item.price])
                });
                section().child_node(component_row(header)).children(rows)
            }
            Lines::Elements => {
                let rows = items.map(|item| {
                    element_row(&Tag::Td, [&item.name, &item.quantity.to_string(), &item.price])
                });
                let table = Element::new(Tag::Table)
                    .attr("width", "100%")
                    .child(element_row(&Tag::Th, header));
                section().child_node(Node::Element(table.children(rows)))
            }
        };
        let greeting = section()
            .child(Image::new("https://example.com/logo.png", "Acme", Px(120)))
            .child(Heading::h1(&format!("Thanks, {}!", self.0.name)))
            .child(Text::new(
                "We have received your order & will ship it within two working days.",
            ));
        let footer = section()
            .child(Hr::new())
            .child(Button::new("https://example.com/orders/1042?a=1&b=2", "View order"))
            .child(Text::new("Acme Ltd, 1 Example Street").font_size(Px(13)))
            .child(Link::new("https://example.com/unsubscribe", "Unsubscribe"));
        let sheet = Container::new().child(greeting).child(lines).child(footer);
        let body = Body::new().child(Preview::new("Thanks for your order")).child(sheet);
        Html::new().child(Head::new().title("Your receipt")).child(body).render()
    }
}
