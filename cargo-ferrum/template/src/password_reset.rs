use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::layout::Layout;

/// Sent when someone asks for a new password.
#[template(subject = "Reset your password")]
#[derive(Serialize, Deserialize, JsonSchema)]
pub fn PasswordReset(
    /// The page on which they choose it.
    url: Url,
    /// How long that works.
    minutes: u32,
) -> Node {
    html! {
        <Layout title="Reset your password" preview={text!("The link works for {minutes} minutes")}>
            <Heading>"Reset your password"</Heading>
            <Text>"The link works once, for " {minutes} " minutes."</Text>
            <Button href={url}>"Choose a new password"</Button>
            <Text muted>"If you did not ask for this, ignore it. Your password stays as it is."</Text>
        </Layout>
    }
}

pub fn samples() -> [(&'static str, PasswordReset); 1] {
    let url = "https://example.com/reset?token=9f86d081".into();
    [("default", PasswordReset { url, minutes: 30 })]
}
