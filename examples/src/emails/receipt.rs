use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::{LONG_NAME, image};
use crate::brands::marlwick::{Label, Layout};

#[derive(Clone, Fields, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Item {
    name: String,
    quantity: u32,
    /// The price of the whole line.
    price: String,
    image: Url,
}

#[derive(Clone, Fields, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Charge {
    label: String,
    amount: String,
}

/// Keeps an amount such as `1.204,00 €` on one line.
#[component]
fn Amount(#[prop(default)] look: Style, children: Node) -> Node {
    html! { <Cell style={look.merge(style!("white-space: nowrap"))} align={Align::End}>{children}</Cell> }
}

/// Amounts come formatted, since the shop knows its customer's currency and locale.
#[template(subject = text!("Your Marlwick receipt, {number}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Receipt(
    name: String,
    number: String,
    date: String,
    items: Vec<Item>,
    /// The lines between the items and the total.
    charges: Vec<Charge>,
    total: String,
) -> Node {
    const CHARGE: Style = style!("border-bottom: 0; padding-bottom: 0");
    const TOTAL: Style = style!("border-bottom: 0; font-size: 20px; font-weight: 700");
    let footer = html! { "A question about your order? " <Link href="https://example.com/help">"Write to us"</Link> };
    html! {
        <Layout title="Your receipt" preview={text!("You paid {total} on {date}.")} footer={footer}>
            <Section style="padding-top: 12px; padding-bottom: 48px">
                <Heading align={Align::Center}>"Thank you, " {name}</Heading>
                <Text align={Align::Center} muted>
                    if items.is_empty() {
                        "This order holds only a gift card, so there is nothing to send."
                    } else {
                        "We will wrap & send your order within two working days."
                    }
                </Text>
                <Card margin={(28, 0, 12)}>
                    <Row stack=false>
                        <Column><Label>"Receipt"</Label><Text>{number}</Text></Column>
                        <Column align={Align::End}><Label>"Paid on"</Label><Text>{date}</Text></Column>
                    </Row>
                </Card>
                <Table>
                    for item in items {
                        <TableRow>
                            <Cell style="width: 80px"><Image src={item.image} alt="" width=80 height=60 rounded /></Cell>
                            <Cell>
                                <Text style="margin: 0; line-height: 1.3">{item.name}</Text>
                                <Text size={Size::Small} muted>"Qty " {item.quantity}</Text>
                            </Cell>
                            <Amount>{item.price}</Amount>
                        </TableRow>
                    }
                </Table>
                <Table>
                    for charge in charges {
                        <TableRow>
                            <Cell style={CHARGE}>{charge.label}</Cell>
                            <Amount look={CHARGE}>{charge.amount}</Amount>
                        </TableRow>
                    }
                    <TableRow>
                        <Cell style={TOTAL} header>"Total"</Cell>
                        <Amount look={TOTAL}>{total}</Amount>
                    </TableRow>
                </Table>
                <Spacer height=16 />
                <Button href={text!("https://example.com/orders/{number}")} align={Align::Center}>"View your order"</Button>
            </Section>
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, Receipt); 3] {
    let item = |name: &str, quantity, price: &str, file| Item {
        name: name.into(),
        quantity,
        price: price.into(),
        image: image(file),
    };
    let receipt = |name: &str, items, charges: &[(&str, &str)], total: &str| Receipt {
        name: name.into(),
        number: "MW-1042".into(),
        date: "11 May 2026".into(),
        items,
        charges: charges
            .iter()
            .map(|&(label, amount)| Charge { label: label.into(), amount: amount.into() })
            .collect(),
        total: total.into(),
    };
    let usual = vec![
        item("Morning mug", 2, "$56.00", "mug.png"),
        item("Supper bowl", 1, "$34.00", "bowl.png"),
        item("Milk jug", 1, "$48.00", "jug.png"),
    ];
    let awkward = vec![
        item("抹茶碗セット（茶筅付き）", 1, "48,00 €", "bowl.png"),
        item("Steinzeugfrühstücksmilchkännchensonderanfertigung", 14, "1.204,00 €", "jug.png"),
        item("Vases <10 cm> & \"seconds\"", 100, "900,00 €", "vase.png"),
    ];
    [
        (
            "default",
            receipt("Ada", usual, &[("Subtotal", "$138.00"), ("Delivery", "$6.00")], "$144.00"),
        ),
        (
            "awkward",
            receipt(
                LONG_NAME,
                awkward,
                &[("Subtotal", "2.152,00 €"), ("Delivery", "24,00 €")],
                "2.176,00 €",
            ),
        ),
        ("empty", receipt("Ada", Vec::new(), &[("Gift card", "$50.00")], "$50.00")),
    ]
}
