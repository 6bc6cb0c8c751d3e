use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::Layout;

#[component(subject = format!("{code} is your Acme code"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn OneTimeCode(code: String, minutes: u32) -> Node {
    html! {
        <Layout title="Your sign-in code" preview={format!("It works for {minutes} minutes.")}
            reason="You get this email because someone asked to sign in with your address.">
            <Heading>"Your sign-in code"</Heading>
            <Text>"Enter it within " {minutes} " minutes. It works once."</Text>
            <Card align={Align::Center}>
                <Text style="font-size: 36px; font-weight: 700; letter-spacing: 6px">{code}</Text>
            </Card>
            <Text muted>"Acme will never ask you for this code by phone or by email."</Text>
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, OneTimeCode); 1] {
    [("default", OneTimeCode { code: "048213".into(), minutes: 10 })]
}
