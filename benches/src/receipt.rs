//! The email that every renderer writes.

use ferrum_components::prelude::*;

#[derive(Clone, Fields)]
pub struct Item {
    pub name: String,
    pub quantity: u32,
    pub price: String,
}

pub struct Receipt {
    pub name: String,
    pub items: Vec<Item>,
}

impl Component for Receipt {
    fn subject(&self) -> Option<String> {
        Some("Your receipt".into())
    }

    fn render(&self) -> Node {
        html! {
            <Email title="Your receipt" preview="Thanks for your order">
                <Section padding=24>
                    <Image src="https://example.com/logo.png" alt="Acme" width=120 />
                    <Heading>"Thanks, " {&self.name} "!"</Heading>
                    <Text>"We have received your order & will ship it within two working days."</Text>
                </Section>
                <Section padding=24>
                    <Table header={["Item", "Qty", "Price"]}>
                        for item in &self.items {
                            <TableRow>
                                <Cell>{&item.name}</Cell>
                                <Cell>{item.quantity}</Cell>
                                <Cell align={Align::End}>{&item.price}</Cell>
                            </TableRow>
                        }
                    </Table>
                </Section>
                <Section padding=24>
                    <Hr />
                    <Button href="https://example.com/orders/1042?a=1&b=2">"View order"</Button>
                    <Text style="font-size: 13px">"Acme Ltd, 1 Example Street"</Text>
                    <Link href="https://example.com/unsubscribe">"Unsubscribe"</Link>
                </Section>
            </Email>
        }
    }
}

impl Receipt {
    pub fn with_items(count: u32) -> Self {
        let item = |n: u32| Item {
            name: format!("Enamel mug no. {n:05}"),
            quantity: 1 + n % 9,
            price: format!("${}.{:02}", 5 + n % 90, n % 100),
        };
        Self { name: "Ada".into(), items: (0..count).map(item).collect() }
    }

    /// Panics unless `output` holds every item's name and price, in order.
    pub fn assert_in(&self, output: &str, writer: &str) {
        let mut output = output.replace("<span\n></span>", "");
        for (entity, character) in [
            ("&lt;", "<"),
            ("&#60;", "<"),
            ("&gt;", ">"),
            ("&#62;", ">"),
            ("&#38;", "&"),
            ("&amp;", "&"),
        ] {
            output = output.replace(entity, character);
        }
        let mut rest = output.as_str();
        for text in self.items.iter().flat_map(|item| [&item.name, &item.price]) {
            rest = rest.split_once(text).unwrap_or_else(|| panic!("{writer} left out {text}")).1;
        }
    }
}
