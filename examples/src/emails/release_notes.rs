//! An email that is dark in every client, with highlighted code.

use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brands::acme::{Layout, MINT, NIGHT};

const SAMPLE: &str = "\
// Only what changed runs.
let build = Build::new(\"api\")
    .cache(Cache::Shared)
    .retries(3);";

#[component(subject = format!("Acme {version} is out"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn ReleaseNotes(version: String, changes: Vec<String>) -> Node {
    let reason = html! { <Link href="https://example.com/unsubscribe">"Unsubscribe"</Link> " from release notes." };
    html! {
        <Layout title="Release notes" preview="A shared cache, and builds in half the time." topic="Changelog"
            reason={reason} theme={&*NIGHT}>
            <Heading>"Acme " {&version} " cuts your build time in half"</Heading>
            <Text size={Size::Large} muted>"One shared cache, so nothing is compiled twice."</Text>
            <Spacer height=12 />
            <Grid columns=3 gutter=8 stack=false>
                for (figure, label) in [("2×", "as fast"), ("94%", "cached"), ("31", "fixes")] {
                    <Card align={Align::Center} padding={(20, 4)}>
                        <Text color={MINT} style="font-size: 30px; line-height: 1.2; font-weight: 700; margin: 0">{figure}</Text>
                        <Text size={Size::Small} muted>{label}</Text>
                    </Card>
                }
            </Grid>
            <Heading level=2 style="margin-top: 36px">"What is new"</Heading>
            <List items={changes} />
            <Text>"Sharing takes one call to " <Code>"cache"</Code> ":"</Text>
            <CodeBlock language="rust" code={SAMPLE} />
            <Callout tone={Tone::Warning} title="One thing breaks">"Runners from version 1 no longer connect."</Callout>
            <Spacer height=12 />
            <Button href={format!("https://example.com/releases/{version}")}>"Read the upgrade guide"</Button>
        </Layout>
    }
}

pub(crate) fn samples() -> [(&'static str, ReleaseNotes); 1] {
    let changes = [
        "Every branch shares one cache.",
        "A flaky test runs again by itself.",
        "Logs can be searched as they stream.",
    ];
    [("default", ReleaseNotes { version: "3.0".into(), changes: changes.map(String::from).into() })]
}
