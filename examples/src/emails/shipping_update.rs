use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{Layout, image};

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Parcel {
    name: String,
    detail: String,
    image: Url,
}

#[component(subject = format!("Order {order} is on its way"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn ShippingUpdate(
    order: u32,
    arrives: String,
    address: Vec<String>,
    items: Vec<Parcel>,
) -> Node {
    html! {
        <Layout title="Your order is on its way" preview={format!("It arrives on {arrives}.")}
            reason="You get this email because you placed an order with Acme.">
            <Heading>"Your order is on its way"</Heading>
            <Text>"Order " {order} " " <Badge tone={Tone::Success}>"Shipped"</Badge></Text>
            <Card>
                <Row>
                    <Column>
                        <Fact label="Arrives"><b>{arrives}</b> <br /> "No signature needed"</Fact>
                    </Column>
                    <Column>
                        <Fact label="Going to">
                            for (index, line) in address.iter().enumerate() {
                                if index > 0 { <br /> }
                                {line}
                            }
                        </Fact>
                    </Column>
                </Row>
            </Card>
            <Button href={format!("https://example.com/track/{order}")} full_width>"Track your parcel"</Button>
            if !items.is_empty() {
                <Heading level=2>"In this parcel"</Heading>
            }
            for item in items {
                <Row stack=false valign={VerticalAlign::Middle}>
                    <Column width=84><Image src={item.image} alt="" rounded /></Column>
                    <Column><Text><b>{item.name}</b> <br /> {item.detail}</Text></Column>
                </Row>
            }
        </Layout>
    }
}

#[component]
fn Fact(label: &str, children: Node) -> Node {
    html! {
        <Text size={Size::Small} muted style="margin: 0">{label}</Text>
        <Text>{children}</Text>
    }
}

pub(crate) fn samples() -> [(&'static str, ShippingUpdate); 2] {
    let parcel = |name: &str, detail: &str, file| Parcel {
        name: name.into(),
        detail: detail.into(),
        image: image(file),
    };
    let update = |address: [&str; 2], items| ShippingUpdate {
        order: 1042,
        arrives: "Thursday 14 May".into(),
        address: address.map(String::from).into(),
        items,
    };
    let items = vec![
        parcel("Ridge tent", "Two-person, moss", "tent.png"),
        parcel("Enamel mug", "Set of two", "mug.png"),
    ];
    [
        ("default", update(["12 Sample Road", "Exampleton EX1 2AB"], items)),
        (
            "cjk-empty",
            update(
                ["東京都見本区見本町一丁目二番三号 見本ビルディング四階", "〒100-0000"],
                Vec::new(),
            ),
        ),
    ]
}
