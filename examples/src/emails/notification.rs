//! Quotes what a stranger typed. `Markdown` shows their HTML as text and drops an unsafe link.
//!
//! Since it reads the comment, this template is built as a tree for each reader, and cannot be exported.

use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::{LONG_NAME, image};
use crate::brands::acme::Layout;

#[template(subject = text!("{author} commented on {change}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn Notification(
    author: String,
    avatar: Url,
    change: String,
    comment: String,
    url: Url,
) -> Node {
    let reason = html! {
        "You opened this change. " <Link href={text!("{url}/mute")}>"Mute the thread"</Link>
    };
    html! {
        <Layout title="A new comment" preview={text!("{author} is waiting for your reply.")} topic="Code review" reason={reason}>
            <Text><Badge tone={Tone::Success}>"Checks passed"</Badge> " " <Badge tone={Tone::Warning}>"In review"</Badge></Text>
            <Heading style="margin: 0 0 24px">{change}</Heading>
            <Row stack=false gutter=12 valign={VerticalAlign::Middle}>
                <Column width=40><Image src={avatar} alt="" width=40 height=40 /></Column>
                <Column><Text><b>{author}</b> " left a comment"</Text></Column>
            </Row>
            <Blockquote><Markdown source={comment} line_breaks bare_links /></Blockquote>
            <Spacer height=12 />
            <ButtonGroup>
                <Button href={text!("{url}/reply")}>"Reply"</Button>
                <Button href={url} variant={ButtonVariant::Outline}>"View change"</Button>
            </ButtonGroup>
        </Layout>
    }
}

const COMMENT: &str = "\
This is **much** easier to follow. Two things before it goes in:

1. `retry` should give up after a minute.
2. The [runbook](https://example.com/runbook) still has the old limits.

```rust
let wait = Backoff::new()
    .limit(secs(60));
```";

const HOSTILE: &str = "\
<script>alert(1)</script> <img src=x onerror=alert(1)>

See [my fix](javascript:alert(1)) or </td></table> this:
https://example.com/a/very/long/path/that/has/no/end/9f86d081884c7d659a2feaa0c55ad015

> > > هذا تعليق من اليمين إلى اليسار";

pub(crate) fn samples() -> [(&'static str, Notification); 2] {
    let from = |author: &str, comment: &str| Notification {
        author: author.into(),
        avatar: image("avatar.png"),
        change: "Retry uploads that time out".into(),
        comment: comment.into(),
        url: "https://example.com/changes/482".into(),
    };
    [("default", from("Noor Haddad", COMMENT)), ("hostile", from(LONG_NAME, HOSTILE))]
}
