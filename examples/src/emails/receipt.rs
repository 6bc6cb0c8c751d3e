//! A component written by hand, with the default theme and so with no `<style>`.

use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{LONG_NAME, image};

#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) struct Item {
    name: String,
    quantity: u32,
    price: String,
}

#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) struct Receipt {
    name: String,
    items: Vec<Item>,
}

impl Component for Receipt {
    fn subject(&self) -> Option<String> {
        Some("Your receipt".into())
    }

    fn render(&self) -> Node {
        html! {
            <Email title="Your receipt" preview="Thanks for your order">
                <Section padding={(32, 24)}>
                    <Image src={image("logo.png")} alt="Acme" width=120 height=32 />
                    <Heading>"Thanks, " {self.name} "!"</Heading>
                    <Text>"We have received your order & will ship it within two working days."</Text>
                    if self.items.is_empty() {
                        <Callout>"This order holds only a gift card, so there is nothing to ship."</Callout>
                    } else {
                        <Table header={["Item", "Qty", "Price"]}>
                            for item in &self.items {
                                <TableRow>
                                    <Cell>{item.name}</Cell>
                                    <Cell align={Align::End}>{item.quantity}</Cell>
                                    <Cell align={Align::End}>{item.price}</Cell>
                                </TableRow>
                            }
                        </Table>
                    }
                    <Button href="https://example.com/orders/1042?a=1&b=2">"View order"</Button>
                    <Hr />
                    <Text size={Size::Small} muted>
                        "Acme Ltd, 1 Example Street · "
                        <Link href="https://example.com/unsubscribe">"Unsubscribe"</Link>
                    </Text>
                </Section>
            </Email>
        }
    }
}

pub(crate) fn samples() -> [(&'static str, Receipt); 3] {
    let receipt = |name: &str, items: &[(&str, u32, &str)]| {
        let item = |&(name, quantity, price): &(&str, u32, &str)| Item {
            name: name.into(),
            quantity,
            price: price.into(),
        };
        Receipt { name: name.into(), items: items.iter().map(item).collect() }
    };
    let usual = [
        ("Ridge two-person tent", 1, "$249.00"),
        ("Enamel mug", 2, "$24.00"),
        ("Storm lantern", 1, "$39.50"),
    ];
    let awkward = [
        ("抹茶セット（茶筅付き）", 1, "¥4,800"),
        ("Rucksackregenschutzhüllenaufbewahrungsbeutel", 12, "1.204,00 €"),
        ("Pegs <10 cm> & \"guy\" lines", 100, "$9.00"),
    ];
    [
        ("default", receipt("Ada", &usual)),
        ("awkward", receipt(LONG_NAME, &awkward)),
        ("empty", receipt("Ada", &[])),
    ]
}
