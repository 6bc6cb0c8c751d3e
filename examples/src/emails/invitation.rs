use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{LONG_NAME, Layout};

#[component(subject = format!("{inviter} invited you to {trip}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Invitation(inviter: String, trip: String, message: Option<String>, url: Url) -> Node {
    html! {
        <Layout title="You are invited" preview={format!("Join {trip} on Acme.")}
            reason="If you do not know the sender, you can ignore this email.">
            <Heading>"Join " {&trip}</Heading>
            <Text><b>{inviter}</b> " has invited you to plan this trip together."</Text>
            if let Some(message) = message {
                // A stranger typed this, and it stays text whatever it holds.
                <Blockquote><Markdown source={message} /></Blockquote>
            }
            <Row>
                <Column><Button href={&url} full_width>"Accept"</Button></Column>
                <Column>
                    <Button href={format!("{url}/decline")} variant={ButtonVariant::Outline} full_width>"Decline"</Button>
                </Column>
            </Row>
            <Heading level=2>"Before you go"</Heading>
            <Accordion>
                <AccordionItem title="What will the others see?" open>"Your name and your packing list."</AccordionItem>
                <AccordionItem title="Does it cost anything?">"No. You pay only for what you order."</AccordionItem>
            </Accordion>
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
                "Three days, two summits and **one** very large flask of tea. Are you in?",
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
