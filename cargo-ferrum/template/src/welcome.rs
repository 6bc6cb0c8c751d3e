use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::layout::Layout;

/// Sent when someone signs up.
#[template(subject = text!("Welcome to Acme, {name}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub fn Welcome(
    /// What to call them.
    name: String,
    /// Where they start.
    url: Url,
    /// The length of their trial, if they are on one.
    trial_days: Option<u32>,
) -> Node {
    html! {
        <Layout title="Welcome" preview="Your account is ready">
            <Heading>"Welcome, " {name} "!"</Heading>
            <Text>"Your account is ready. It takes about two minutes to set up."</Text>
            if let Some(days) = trial_days {
                <Callout title="Your trial">"Everything is free for " {days} " days."</Callout>
            }
            <Button href={url}>"Get started"</Button>
        </Layout>
    }
}

pub fn samples() -> [(&'static str, Welcome); 2] {
    let welcome = |name: &str, trial_days| Welcome {
        name: name.into(),
        url: "https://example.com/start".into(),
        trial_days,
    };
    [
        ("default", welcome("Ada", None)),
        ("on-trial", welcome("山田 花子", Some(14))),
    ]
}
