//! Styled by Tailwind. After changing a class, run `npm install && npm run build` in
//! `examples/tailwind`, which writes `output.css` there.

use std::sync::LazyLock;

use ferrum_components::prelude::*;
use ferrum_css::Stylesheet;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::brand::{Footer, LONG_NAME, image};

static TAILWIND: LazyLock<Stylesheet> = LazyLock::new(|| {
    let loader = Stylesheet::loader().with_file_name("tailwind/output.css").strict();
    loader.parse(include_str!("../../tailwind/output.css")).expect("Tailwind's CSS is valid")
});

#[component]
fn Figure(value: String, label: Str) -> Node {
    html! {
        <Card class="rounded-xl bg-emerald-50 px-2" align={Align::Center}>
            <Text class="m-0 text-3xl font-bold tracking-tight text-emerald-900">{value}</Text>
            <Text class="m-0 text-sm text-emerald-800">{label}</Text>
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
    TAILWIND.apply_to(html! {
        <Email title="Your year on the trail" preview={format!("{trails} trails, {kilometres} km, and one that you kept going back to.")}>
            // Padding is a prop, since the widths for Outlook are worked out before a sheet applies.
            // A prop beats a class, unless that ends in `!`.
            <Section padding={(40, 32)} class="bg-forest max-sm:px-5!">
                <Image src={image("logo-dark.png")} alt="Acme" width=120 height=32 />
                <Text class="mt-10 mb-2 text-xs font-semibold tracking-widest text-amber-300 uppercase">
                    "Your year on the trail"
                </Text>
                <Heading class="m-0 text-3xl font-extrabold tracking-tight text-white sm:text-5xl">
                    "You went a long way, " {name}
                </Heading>
                <Text class="mt-4 mb-0 text-lg text-emerald-100">"Here is where your boots took you."</Text>
            </Section>
            <Section padding=32 class="max-sm:p-5!">
                <Row gutter=12>
                    <Column><Figure value={trails.to_string()} label="trails walked" /></Column>
                    <Column><Figure value={kilometres.to_string()} label="kilometres" /></Column>
                    <Column><Figure value={nights.to_string()} label="nights in a tent" /></Column>
                </Row>
                <Heading level=2 class="mt-8 mb-4 text-xl font-bold text-slate-900">"The one you kept going back to"</Heading>
                <Image src={image("lake.png")} alt="A tent beside a lake" class="rounded-xl" />
                <Text class="mt-4 mb-6 leading-relaxed text-slate-600">
                    "You walked the "
                    <Link href="https://example.com/trails/heron-lake" class="font-semibold text-emerald-800 hover:text-emerald-950 hover:no-underline">
                        "Heron Lake loop"
                    </Link>
                    " in every season. We have picked five more like it for next year."
                </Text>
                <Button href="https://example.com/trails/for-you" class="rounded-full bg-forest text-white hover:bg-emerald-700 max-sm:block">
                    "See your five trails"
                </Button>
            </Section>
            <Footer>
                <Text muted>"We send this once a year. " <Link href={unsubscribe} class="text-emerald-800">"Unsubscribe"</Link></Text>
            </Footer>
        </Email>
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
