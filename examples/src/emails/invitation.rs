use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::{LONG_NAME, image};
use crate::brands::tarnway::{Layout, VIOLET};

#[template(subject = text!("{inviter} invited you to {trip}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Invitation(inviter: String, trip: String, message: Option<String>, url: Url) -> Node {
    html! {
        <Layout title="You are invited" preview={text!("Join {trip} on Tarnway.")}
            reason="If you do not know the sender, you can ignore this email.">
            <Hero src={image("dusk.png")} background={VIOLET} color="#ffffff" height=320 valign={VerticalAlign::Top}>
                <Text style="margin: 0; font-weight: 700">"You are invited"</Text>
                <Heading style="margin-top: 4px; font-size: 46px">{trip}</Heading>
            </Hero>
            <Section style="padding-bottom: 44px">
                <Text size={Size::Large}><b>{inviter}</b> " has saved you a place."</Text>
                if let Some(message) = message {
                    // A stranger typed this, and it stays text whatever it holds.
                    <Card padding=24><Text style="white-space: pre-line">{message}</Text></Card>
                }
                <Spacer height=8 />
                <Row gutter=12>
                    <Column><Button href={&url} full_width>"Count me in"</Button></Column>
                    <Column>
                        <Button href={text!("{url}/decline")} variant={ButtonVariant::Outline} full_width>"Not this time"</Button>
                    </Column>
                </Row>
                <Heading level=2 style="margin-top: 40px">"Before you go"</Heading>
                <Accordion>
                    <AccordionItem title="What will the others see?" open>"Your name and your packing list."</AccordionItem>
                    <AccordionItem title="Does it cost anything?">"No. You pay only for what you book."</AccordionItem>
                </Accordion>
            </Section>
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, Invitation); 2] {
    let invitation = |inviter: &str, message: &str| {
        Invitation::builder()
            .inviter(inviter)
            .trip("Lakes in May")
            .message(message)
            .url("https://example.com/i/7f3a")
            .build()
    };
    [
        (
            "default",
            invitation(
                "Ada",
                "Three days, two summits and one very large flask of tea. The tent is packed, so all you need is boots. Are you in?",
            ),
        ),
        (
            "hostile",
            invitation(
                LONG_NAME,
                "Hi <script>alert(1)</script>, see [my plan](javascript:alert(1))",
            ),
        ),
    ]
}
