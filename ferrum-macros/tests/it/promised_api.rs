//! Code that has to go on compiling as it is written.

mod without_macros {
    use ferrum_core::{Component, Node};
    use ferrum_render::{RenderConfig, Renderer};

    struct Hello;
    impl Component for Hello {
        fn render(&self) -> Node {
            Node::text("1 < 2")
        }
    }

    #[test]
    fn a_component_needs_no_macro() {
        let renderer = Renderer::default();
        let html = renderer.render_html(&Hello).unwrap();
        let text = renderer.render_text(&Hello).unwrap();
        assert_eq!((&*html, &*text), ("<!DOCTYPE html>1 &lt; 2", "1 < 2"));

        let renderer = Renderer::with_config(RenderConfig {
            include_doctype: true,
            pretty_print: false,
            indent: "  ".to_string(),
        });
        assert_eq!(renderer.render_html(&Hello).unwrap(), html);
    }
}

#[allow(unreachable_pub, reason = "as a user writes it")]
mod receipt {
    use ferrum_components::prelude::*;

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
}

use ferrum_components::prelude::*;
use ferrum_render::Renderer;

#[test]
fn the_receipt_renders() {
    let item = receipt::Item { name: "Tea".into(), quantity: 2, price: "£4".into() };
    let receipt: &dyn Component = &receipt::Receipt { name: "Ada".into(), items: vec![item] };
    let email = Renderer::default().render(receipt).unwrap();
    assert_eq!(email.subject.as_deref(), Some("Your receipt"));
    assert_eq!(Renderer::default().render_html(receipt).unwrap(), email.html);
    assert!(email.html.contains(r#"href="https://example.com/orders/1042?a=1&amp;b=2""#));
    assert!(email.text.starts_with("[Acme]\n\nThanks, Ada!\n\n"), "{}", email.text);
    assert!(email.text.contains("\nTea   2"), "{}", email.text);
}

#[test]
fn columns_markdown_and_languages() {
    let text = String::from("*Hello*");
    let node = html! {
        <Email lang="ar" class="a" style="margin: 0">
            <Row><Column><Markdown source={text} /></Column><Column /></Row>
        </Email>
    };
    let html = Renderer::default().render_html(&node).unwrap();
    assert!(html.contains(r#"lang="ar" dir="rtl""#) && html.contains("<em>Hello</em>"), "{html}");
}
