//! From what people write to a `Lang`.

use ferrum_components::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::Lang;

#[test]
fn a_tag_gives_the_nearest_language() {
    let cases = [
        ("de", "de"),
        ("DE", "de"),
        (" de ", "de"),
        ("de-CH", "de"),
        ("de_at", "de-AT"),
        ("de-Latn-AT-1996", "de-AT"),
        ("de_DE.UTF-8", "de"),
        ("de_AT@euro", "de-AT"),
        ("pl-PL-u-ca-gregory", "pl"),
        ("pt_BR", "pt-BR"),
        ("pt", "pt-BR"),
        ("pt-PT", "pt-BR"),
        ("zh-CN", "zh"),
        ("zh-Hans-TW", "zh"),
        ("zh-HK", "zh-TW"),
        ("zh-Hant", "zh-TW"),
        ("en-GB", "en"),
        ("ar-EG", "ar"),
        ("en-XA", "en-XA"),
    ];
    for (tag, wanted) in cases {
        assert_eq!((tag, Lang::find(tag).map(|it| it.tag())), (tag, Some(wanted)));
    }
}

#[test]
fn a_header_is_read_by_its_weights() {
    let cases = [
        ("fr-CH, fr;q=0.9, pl;q=0.8, de;q=0.7, *;q=0.5", Lang::PL),
        ("de;q=0.3,ja;q=0.8", Lang::JA),
        ("de, ja", Lang::DE),
        ("de;q=0, ja;q=0.1", Lang::JA),
        ("???, ar ; q = 0.5,", Lang::AR),
        ("*", Lang::EN),
    ];
    for (header, wanted) in cases {
        assert_eq!((header, header.parse()), (header, Ok(wanted)));
    }
}

#[test]
fn an_unknown_language_falls_back_and_what_is_no_tag_is_an_error() {
    assert_eq!(("fr".parse(), Lang::find("fr")), (Ok(Lang::EN), None));
    for text in ["", "German", "de AT", "1"] {
        assert!(text.parse::<Lang>().is_err(), "{text}");
    }
    insta::assert_snapshot!("German".parse::<Lang>().unwrap_err(), @r#""German" is not a language tag; write one such as `de` or `pt-BR`"#);
}

#[test]
fn it_is_stored_as_its_tag() {
    for lang in Lang::all().into_iter().chain([Lang::PSEUDO]) {
        assert_eq!(serde_json::from_value::<Lang>(serde_json::json!(lang)).unwrap(), lang);
    }
    assert_eq!(serde_json::to_string(&Lang::PT_BR).unwrap(), r#""pt-BR""#);
    assert_eq!(
        serde_json::from_str::<[Lang; 3]>(r#"["PL_pl", "fr", null]"#).unwrap(),
        [Lang::PL, Lang::EN, Lang::EN]
    );
    let schema = schemars::schema_for!(Lang).to_value();
    assert_eq!((&schema["type"], &schema["examples"][1]), (&"string".into(), &"ar".into()));
}

#[test]
fn it_sets_the_language_and_the_direction_of_an_email() {
    let render = |lang: Lang| {
        ferrum_render::Renderer::new().render_html(&html! { <Email lang={lang} /> }).unwrap()
    };
    assert_eq!(render(Lang::AR).matches(r#"lang="ar" dir="rtl""#).count(), 2);
    assert_eq!(render(Lang::DE_AT).matches(r#"lang="de-AT" dir="ltr""#).count(), 2);
    assert_eq!(crate::html(html! { <i lang={Lang::JA} /> }), r#"<i lang="ja"></i>"#);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_a_language_or_an_error(text in "([a-zA-Z]{0,4}|[-_,;.@* ]|q=|0\\.5|\\PC){0,12}") {
        prop_assert_eq!(text.parse().unwrap_or(Lang::EN), Lang::find(&text).unwrap_or_default());
    }
}
