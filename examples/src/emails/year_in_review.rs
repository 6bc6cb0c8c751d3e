//! Styled by Tailwind. After changing a class, run `npm install && npm run build` in
//! `examples/tailwind`, which writes `output.css` there.

use std::sync::LazyLock;

use ferrum_components::prelude::*;
use ferrum_css::Stylesheet;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::assets::{LONG_NAME, image};
use crate::brands::tarnway::Layout;

static TAILWIND: LazyLock<Stylesheet> = LazyLock::new(|| {
    let loader = Stylesheet::loader().with_file_name("tailwind/output.css").strict();
    loader.parse(include_str!("../../tailwind/output.css")).expect("Tailwind's CSS is valid")
});

#[component]
fn Figure(value: String, label: Str) -> Node {
    html! {
        <Card class="rounded-3xl bg-white px-2" align={Align::Center}>
            <Text class="m-0 text-4xl font-extrabold tracking-tight text-rose-700">{value}</Text>
            <Text class="m-0 text-sm text-dusk">{label}</Text>
        </Card>
    }
}

#[component(subject = format!("Your year on the trail, {name}"))]
#[derive(Serialize, Deserialize, JsonSchema)]
pub(crate) fn YearInReview(
    name: String,
    trails: u32,
    kilometres: u32,
    nights: u32,
    unsubscribe: Url,
) -> Node {
    let reason = html! { "We send this once a year. " <Link href={unsubscribe} class="text-white">"Unsubscribe"</Link> };
    TAILWIND.apply_to(html! {
        <Layout title="Your year on the trail" reason={reason}
            preview={format!("{trails} trails, {kilometres} km, and one that you kept going back to.")}>
            // Padding is a prop, since the widths for Outlook are worked out before a sheet applies.
            // A prop beats a class, unless that ends in `!`.
            <Section padding=44 class="bg-orange-200 max-sm:px-7!">
                <Text class="mt-0 mb-2 text-xs font-bold tracking-widest text-dusk uppercase">"Your year on the trail"</Text>
                <Heading class="mt-0 mb-8 text-3xl text-dusk sm:text-5xl">{name} ", you went a very long way"</Heading>
                <Row gutter=12>
                    <Column><Figure value={trails.to_string()} label="trails walked" /></Column>
                    <Column><Figure value={kilometres.to_string()} label="kilometres" /></Column>
                    <Column><Figure value={nights.to_string()} label="nights in a tent" /></Column>
                </Row>
            </Section>
            <Section class="py-11">
                <Heading level=2 class="mb-4 text-2xl">"Your favourite trail"</Heading>
                <Image src={image("lake.png")} alt="A tent beside a lake" rounded />
                <Text class="mt-4 mb-6 leading-relaxed">
                    "You walked the "
                    <Link href="https://example.com/trails/heron-lake" class="font-semibold hover:no-underline">"Heron Lake loop"</Link>
                    " in every season. We have picked five more like it for next year."
                </Text>
                <Button href="https://example.com/trails/for-you" class="max-sm:block">"See your five trails"</Button>
            </Section>
        </Layout>
    })
}

pub(crate) fn samples() -> [(&'static str, YearInReview); 2] {
    let to = |name: &str, kilometres| YearInReview {
        name: name.into(),
        trails: 23,
        kilometres,
        nights: 11,
        unsubscribe: "https://example.com/unsubscribe".into(),
    };
    [("default", to("Ada", 312)), ("long-name", to(LONG_NAME, 10_482))]
}
