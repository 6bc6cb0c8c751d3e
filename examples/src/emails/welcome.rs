use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{LONG_NAME, Layout, image};

#[component(subject = format!("Welcome to Acme, {name}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Welcome(name: String, url: Url) -> Node {
    html! {
        <Layout title="Welcome to Acme" preview="Your account is ready. Here is where to begin."
            reason="You get this email because you opened an Acme account.">
            <Heading>"Welcome, " {name}</Heading>
            <Text>"Your account is ready. Three things will get you out of the door:"</Text>
            <List ordered>
                <ListItem><b>"Save your sizes"</b> ", and we show only what fits."</ListItem>
                <ListItem><b>"Pick a trail"</b> " to get a packing list for it."</ListItem>
                <ListItem><b>"Invite a friend"</b> " and share one basket."</ListItem>
            </List>
            <Button href={url}>"Set up your account"</Button>
            <Hr />
            <Video href="https://example.com/tour" poster={image("tour.png")} title="See Acme in two minutes" />
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, Welcome); 3] {
    let to = |name: &str| Welcome { name: name.into(), url: "https://example.com/start".into() };
    [("default", to("Ada")), ("long-name", to(LONG_NAME)), ("cjk", to("山田 花子"))]
}
