use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::image;
use crate::brands::marlwick::{Label, Layout};

#[derive(Clone, Fields, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Parcel {
    name: String,
    detail: String,
    image: Url,
}

#[template(subject = text!("Order MW-{order} is on its way"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn ShippingUpdate(
    order: u32,
    arrives: String,
    address: Vec<String>,
    items: Vec<Parcel>,
) -> Node {
    html! {
        <Layout title="Your order is on its way" preview={text!("It arrives on {arrives}.")}
            footer="You get this email because you placed an order.">
            <Section padding=0><Image src={image("parcel.png")} alt="" /></Section>
            <Section align={Align::Center}>
                <Label>"Order MW-" {order}</Label>
                <Heading style="margin-top: 8px">"Packed in straw, and on its way"</Heading>
                <Spacer height=8 />
                <Button href={text!("https://example.com/track/{order}")}>"Track your parcel"</Button>
            </Section>
            <Section style="padding-top: 0; padding-bottom: 48px">
                <Card>
                    <Row>
                        <Column>
                            <Label>"Arrives"</Label>
                            <Text><b>{arrives}</b> <br /> "No signature needed"</Text>
                        </Column>
                        <Column>
                            <Label>"Going to"</Label>
                            <Text>for line in address { {line} <br /> }</Text>
                        </Column>
                    </Row>
                </Card>
                if !items.is_empty() {
                    <Heading level=2 style="margin-top: 32px">"In this parcel"</Heading>
                }
                for item in items {
                    <Row stack=false valign={VerticalAlign::Middle}>
                        <Column width=96><Image src={item.image} alt="" rounded /></Column>
                        <Column>
                            <Text style="margin: 0">{item.name}</Text>
                            <Text size={Size::Small} muted>{item.detail}</Text>
                        </Column>
                    </Row>
                }
            </Section>
        </Layout>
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
        parcel("Morning mug", "Two, in rust", "mug.png"),
        parcel("Supper bowl", "One, in moss", "bowl.png"),
        parcel("Milk jug", "One, in chalk", "jug.png"),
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
