//! The email that the benchmarks render.

use ferrum_components::prelude::*;

use crate::support::*;

fn receipt() -> Node {
    html! {
        <Email title="Your receipt" preview="Thanks for your order">
            <Section padding=24>
                <Image src="https://example.com/logo.png" alt="Acme" width=120 />
                <Heading>"Thanks, " {"Ada"} "!"</Heading>
                <Text>"We have received your order & will ship it within two working days."</Text>
            </Section>
            <Section padding=24>
                <Table header={["Item", "Qty", "Price"]}>
                    for number in 1..=10 {
                        <TableRow>
                            <Cell>"Widget <" {number} "> & co"</Cell>
                            <Cell>{number}</Cell>
                            <Cell align={Align::End}>"$" {number * number} ".00"</Cell>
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

#[test]
fn it_is_small_and_has_no_style_block() {
    let html = html_of(&receipt());
    assert!(html.len() <= 13_000, "{} bytes", html.len());
    assert!(!html.contains("<style"));
}

#[test]
fn its_text_has_each_item_on_one_aligned_line() {
    let items = (1..=10).map(|number| {
        let (name, price) = (format!("Widget <{number}> & co"), format!("${}.00", number * number));
        format!("{name:<16}  {number:<3}  {price:>7}\n")
    });
    let expected = format!(
        "[Acme]\n\nThanks, Ada!\n\nWe have received your order & will ship it within two working days.\n\n\
         Item              Qty    Price\n------------------------------\n{}\n---\n\n\
         View order (https://example.com/orders/1042?a=1&b=2)\n\nAcme Ltd, 1 Example Street\n\n\
         Unsubscribe (https://example.com/unsubscribe)",
        items.collect::<String>()
    );
    assert_eq!(text_of(&receipt()), expected);
}
