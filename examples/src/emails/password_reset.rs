use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{LONG_NAME, Layout, long_url};

#[component(subject = "Reset your Acme password")]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn PasswordReset(name: String, url: Url) -> Node {
    let fallback = html! {
        <Text size={Size::Small} muted>
            "If the button does not work, paste this into your browser:" <br /> <Link href={&url} />
        </Text>
    };
    html! {
        <Layout title="Reset your password" preview="The link works for one hour."
            reason="You get this email because someone asked to reset your password.">
            <Heading>"Reset your password"</Heading>
            <Text>"Hello, " {name} ". Choose a new password within the next hour."</Text>
            <Button href={url} vml>"Choose a new password"</Button>
            <Callout tone={Tone::Warning} title="Did you not ask for this?">
                "Your password has not changed, and you can ignore this email."
            </Callout>
            {Node::html_only(fallback)}
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, PasswordReset); 2] {
    [
        (
            "default",
            PasswordReset {
                name: "Ada".into(),
                url: "https://example.com/reset?token=9f86d081".into(),
            },
        ),
        ("long-url", PasswordReset { name: LONG_NAME.into(), url: long_url() }),
    ]
}
