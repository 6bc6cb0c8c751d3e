//! The receipt as a template, and data that is harder on every renderer.

use ferrum_components::prelude::*;

use crate::receipt::{Item, Receipt};

#[template(subject = "Your receipt")]
pub fn Compiled(name: String, items: Vec<Item>) -> Node {
    html! {
        <Email title="Your receipt" preview="Thanks for your order">
            <Section padding=24>
                <Image src="https://example.com/logo.png" alt="Acme" width=120 />
                <Heading>"Thanks, " {name} "!"</Heading>
                <Text>"We have received your order & will ship it within two working days."</Text>
            </Section>
            <Section padding=24>
                <Table header={["Item", "Qty", "Price"]}>
                    for item in items {
                        <TableRow>
                            <Cell>{item.name}</Cell>
                            <Cell>{item.quantity}</Cell>
                            <Cell align={Align::End}>{item.price}</Cell>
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

impl From<&Receipt> for Compiled {
    fn from(receipt: &Receipt) -> Self {
        Self { name: receipt.name.clone(), items: receipt.items.clone() }
    }
}

/// Long names, other scripts, and characters that have to be escaped.
pub fn messy(count: u32) -> Receipt {
    const NAMES: [&str; 4] = [
        "Café crème bowls & saucers <set of 6>, glazed by hand in Saint-Rémy",
        "抹茶碗セット（茶筅付き） 京都・清水焼",
        "Чайник заварочный «Гжель» с ситечком & крышкой",
        "Mugs > 400 ml, for tea & coffee, in a box that is made from recycled card and is tied with string",
    ];
    let item = |n: u32| Item {
        name: format!("{} no. {n:05}", NAMES[n as usize % NAMES.len()]),
        quantity: 1 + n * 37 % 1200,
        price: format!("{}.{:03},{:02} €", 1 + n % 9, n * 53 % 1000, n % 100),
    };
    Receipt {
        name: "Zoë & François <Müller-Łukasiewicz>".into(),
        items: (0..count).map(item).collect(),
    }
}
