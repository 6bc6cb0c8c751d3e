//! Guards what the renderer's speed rests on. This binary counts with an allocator of its own.

use ferrum_components::prelude::*;
use ferrum_examples::IMAGE_HOST;
use ferrum_render::Renderer;

#[test]
fn nodes_stay_small() {
    assert_eq!(size_of::<Node>(), 3 * size_of::<usize>());
    assert!(size_of::<Element>() <= 104, "{}", size_of::<Element>());
}

struct Item {
    name: String,
    quantity: u32,
    price: String,
}

/// A plain receipt in the default theme, so that the limits do not move with the gallery's design.
struct Receipt {
    name: String,
    items: Vec<Item>,
}

impl Component for Receipt {
    fn render(&self) -> Node {
        html! {
            <Email title="Your receipt" preview="Thanks for your order">
                <Section padding={(32, 24)}>
                    <Image src={format!("{IMAGE_HOST}logo.png")} alt="Acme" width=120 height=32 />
                    <Heading>"Thanks, " {self.name} "!"</Heading>
                    <Text>"We have received your order & will ship it within two working days."</Text>
                    <Table header={["Item", "Qty", "Price"]}>
                        for item in &self.items {
                            <TableRow>
                                <Cell>{item.name}</Cell>
                                <Cell align={Align::End}>{item.quantity}</Cell>
                                <Cell align={Align::End}>{item.price}</Cell>
                            </TableRow>
                        }
                    </Table>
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

/// How often a receipt allocates on a new thread, and then how often it does again.
fn allocations(items: usize) -> [u64; 2] {
    let count = move || {
        let item = |_| Item { name: "Enamel mug".into(), quantity: 2, price: "$24.00".into() };
        let receipt = Receipt { name: "Ada".into(), items: (0..items).map(item).collect() };
        let renderer = Renderer::new();
        [(); 2].map(|()| {
            allocation_counter::measure(|| drop(renderer.render_html(&receipt).unwrap()))
                .count_total
        })
    };
    // The first thread also fills the theme's table of presets.
    std::thread::spawn(count).join().unwrap();
    std::thread::spawn(count).join().unwrap()
}

#[test]
fn the_receipt_allocates_little() {
    let ([first_10, again_10], [first_100, again_100]) = (allocations(10), allocations(100));
    assert!(first_10 <= 140, "{first_10} for 10 items, the first time");
    assert!(again_10 <= 30, "{again_10} for 10 items, again");
    assert!(
        first_100 - first_10 <= 90 * 5 + 20,
        "{first_100} for 100 items: over 4 elements and a list for each"
    );
    assert!(again_100 <= again_10 + 10, "{again_100} for 100 items, again");
}
