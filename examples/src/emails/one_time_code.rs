use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brands::acme::{Layout, MONO};

#[template(subject = text!("{code} is your Acme code"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn OneTimeCode(code: String, minutes: u32) -> Node {
    html! {
        <Layout title="Your sign-in code" preview={text!("It works for {minutes} minutes.")} topic="Security"
            reason="You get this email because someone asked to sign in with your address.">
            <Heading>"Your sign-in code"</Heading>
            <Text>"Enter it within " {minutes} " minutes. It works once."</Text>
            <Card align={Align::Center} font={MONO} padding={(28, 12)} margin={(24, 0)}>
                <Text style="font-size: 42px; font-weight: 700; letter-spacing: 8px">{code}</Text>
            </Card>
            <Text muted>"Acme will never ask you for this code by phone or by email."</Text>
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, OneTimeCode); 1] {
    [("default", OneTimeCode { code: "048213".into(), minutes: 10 })]
}
