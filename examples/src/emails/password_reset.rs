use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::{LONG_NAME, long_url};
use crate::brands::loudsheet::Layout;

#[template(subject = "Reset your Loudsheet password")]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn PasswordReset(name: String, url: Url) -> Node {
    let fallback = html! {
        <Text size={Size::Small} muted>
            "If the button does not work, paste this into your browser:" <br /> <Link href={&url} />
        </Text>
    };
    html! {
        <Layout headline="Let’s get you back inside." preview="The link works for one hour." kicker="Your account"
            reason="You get this email because someone asked to reset your password.">
            <Text size={Size::Large}>"Hello, " {name} ". You have one hour to choose a new password."</Text>
            <Spacer height=8 />
            <Button href={url} vml>"Reset password"</Button>
            <Hr />
            <Text><b>"Did you not ask for this?"</b> " Your password has not changed, and you can ignore this email."</Text>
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
