use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn pieces() -> impl Strategy<Value = String> {
    let words = "p|.a|#b|&|*|,| |>|+|{|}|{|}|;|:|:hover|::after|:not(|:is(|:has(|)|(|[|]|'|\"|\\|/*|*/|<|</style>|@media |@layer |@supports |@import |\
        (width<1px)|print|color:|margin:|content:|--a:|--b:|var(--a|var(--b)|calc(|min(|1rem|2px|3%|0|-| * | + |red|#123|oklch(|color-mix(in srgb,|\
        url(|javascript:|!important|{{x}}|é|\0|\u{85}|p{color:|p{margin:|.a:hover{";
    proptest::collection::vec(proptest::sample::select(words.split('|').collect::<Vec<_>>()), 0..40)
        .prop_map(|words| words.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_a_sheet_that_changes_only_styles(css in pieces()) {
        let sheet = Stylesheet::parse(&css).unwrap();
        let content = html! { <div id="b"><p class="a">"one"</p><p style="top: 0">"two"</p></div> };
        let html = render(sheet, &content);
        let body = html.split_once("</style>").map_or(&*html, |(_, body)| body);
        prop_assert_eq!(body.matches('<').count(), 6, "{}", html);
        prop_assert!(body.contains(">one</p>") && !html.to_lowercase().contains("url('javascript"), "{}", html);
        prop_assert!(!body.contains("var(--"), "{}", html);
    }

    #[test]
    fn any_bytes_are_a_sheet_or_an_error(bytes in proptest::collection::vec(any::<u8>(), 0..200)) {
        match Stylesheet::parse_bytes(&bytes) {
            Ok(sheet) => {
                let html = render(sheet, &html! { <p>"x"</p> });
                prop_assert!(html.ends_with(">x</p>"));
            }
            Err(error) => prop_assert!(error.message().contains("UTF-8")),
        }
    }
}
