//! An email that is dark in every client: a dark surface is enough, and the other colours follow.

use std::sync::LazyLock;

use ferrum_components::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{Footer, image};

static NIGHT: LazyLock<Theme> = LazyLock::new(|| {
    Theme::new()
        .with_color(Role::Surface, Color::hex(0x14162b))
        .with_brand(Color::hex(0xa78bfa))
        .with_radius(12)
});

#[component(subject = format!("Acme Maps {version} is out"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn ReleaseNotes(version: String, changes: Vec<String>) -> Node {
    let sample = "let map = Map::open(\"lakes\")?;\n\n// Keep it for when there is no signal.\nmap.save(Zoom::Trail, 30)?;";
    html! {
        <Email title="Release notes" preview="Offline maps, and routes in half the time." theme={&*NIGHT}>
            <Section background="#2e2466" padding={(40, 24)} align={Align::Center} full_bleed>
                <Image src={image("logo-dark.png")} alt="Acme" width=120 height=32 />
                <Heading>"Acme Maps " {&version}</Heading>
                <Text size={Size::Large}>"Offline maps, and routes in half the time."</Text>
            </Section>
            <Section padding={(32, 24)}>
                <Grid columns=3>
                    for (figure, label) in [("2×", "faster routes"), ("40 MB", "for a whole park"), ("31", "faults fixed")] {
                        <Card align={Align::Center}>
                            <Text style="font-size: 28px; font-weight: 700; margin: 0">{figure}</Text>
                            <Text muted>{label}</Text>
                        </Card>
                    }
                </Grid>
                <Heading level=2>"What is new"</Heading>
                <List items={changes} />
                <Text>"Saving a map takes one call to " <Code>"save"</Code> ":"</Text>
                <CodeBlock language="rust" code={sample} />
                <Callout tone={Tone::Danger} title="One thing breaks">"Tiles from version 1 no longer load."</Callout>
                <Button href={format!("https://example.com/maps/{version}")}>"Read the upgrade guide"</Button>
            </Section>
            <Footer>
                <Text muted><Link href="https://example.com/unsubscribe">"Unsubscribe"</Link> " from release notes."</Text>
            </Footer>
        </Email>
    }
}

pub(crate) fn samples() -> [(&'static str, ReleaseNotes); 1] {
    let changes = [
        "Maps work with no signal.",
        "Routes avoid closed paths.",
        "Heights come in metres or feet.",
    ];
    [("default", ReleaseNotes { version: "3.0".into(), changes: changes.map(String::from).into() })]
}
