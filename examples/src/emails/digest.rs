//! An article that an editor wrote in Markdown, set in the brand's type.

use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::image;
use crate::brands::loudsheet::Layout;

#[component(subject = format!("Week {week}: Take back the street"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Digest(week: u32, body: String) -> Node {
    let cover =
        html! { <Image src={image("street.png")} alt="A cyclist passes a row of tall houses" /> };
    let reason = html! { "We write on Fridays. " <Link href="https://example.com/unsubscribe">"Unsubscribe"</Link> };
    html! {
        <Layout headline="Take back the street." preview="One road closed to cars, and we counted who came."
            kicker={format!("The digest / Week {week}")} cover={cover} reason={reason}>
            <Markdown source={body} />
            <Spacer height=12 />
            <Button href={format!("https://example.com/weeks/{week}")} full_width>"Read the whole issue"</Button>
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, Digest); 1] {
    [("default", Digest { week: 19, body: include_str!("digest.md").into() })]
}
