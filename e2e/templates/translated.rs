//! A template with plurals and other selections, in each of three languages.

use ferrum_components::prelude::*;
use ferrum_render::Renderer;
use serde::Serialize;
use serde_json::Value;

ferrum_locale::locales!("templates/locales", fallback = "en");

#[template(subject = t!(lang, "photos", count))]
#[derive(Serialize)]
fn Shared(
    lang: Lang,
    name: String,
    count: i32,
    plan: String,
    is_gift: bool,
    albums: Vec<u32>,
) -> Node {
    html! {
        <Email lang={lang} title={t!(lang, "photos", count)}>
            <Text>{t!(lang, "shared", name, count, plan, b = |words| html! { <b>{words}</b> })}</Text>
            <Text>{t!(lang, "gift", is_gift)}</Text>
            for count in albums { <Text>{t!(lang, "photos", count)}</Text> }
        </Email>
    }
}

pub(crate) fn all() -> Vec<Value> {
    let of = |lang: Lang| {
        let samples =
            [(0, "pro"), (1, "team"), (-1, "other"), (2, ""), (21, "pro")].map(|(count, plan)| {
                Shared {
                    lang,
                    name: "Ada <&>".into(),
                    count,
                    plan: plan.into(),
                    is_gift: count == 1,
                    albums: vec![0, 1, 2],
                }
            });
        super::compiled(lang.tag(), Renderer::new().compile_in::<Shared>(lang).unwrap(), samples)
    };
    Lang::all().map(of).into()
}
