use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::{LONG_NAME, image};
use crate::brands::acme::Layout;

#[template(subject = text!("Welcome to Acme, {name}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Welcome(name: String, url: Url) -> Node {
    html! {
        <Layout title="Welcome to Acme" preview="Your account is ready. Here is where to begin." topic="Get started"
            reason="You get this email because you opened an Acme account.">
            <Heading>"Welcome, " {name}</Heading>
            <Text>"Your account is ready. Three steps will take you to your first green build:"</Text>
            <List ordered>
                <ListItem><b>"Connect a repository"</b> ", and we find its tests."</ListItem>
                <ListItem><b>"Push a branch"</b> " to get a preview of it."</ListItem>
                <ListItem><b>"Invite your team"</b> " and review it together."</ListItem>
            </List>
            <Spacer height=8 />
            <Button href={url}>"Set up your account"</Button>
            <Spacer height=20 />
            <Video href="https://example.com/tour" poster={image("tour.png")} title="See Acme in two minutes" />
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, Welcome); 3] {
    let to = |name: &str| Welcome { name: name.into(), url: "https://example.com/start".into() };
    [("default", to("Ada")), ("long-name", to(LONG_NAME)), ("cjk", to("山田 花子"))]
}
