use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::Layout;

#[component(subject = format!("Your digest for week {week}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Digest(week: u32, body: String) -> Node {
    let reason = html! { "You follow this trip. " <Link href="https://example.com/unsubscribe">"Unsubscribe"</Link> };
    html! {
        <Layout title="Your weekly digest" preview="What your group planned this week." reason={reason}>
            <Heading>"Week " {week} " in brief"</Heading>
            <Markdown source={body} />
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, Digest); 1] {
    [("default", Digest { week: 19, body: include_str!("digest.md").into() })]
}
