//! What `t!` gives.

use ferrum_components::prelude::*;
use ferrum_render::Renderer;

use crate::{Lang, html, t};

#[test]
fn plurals_follow_each_language() {
    let items = |lang: Lang, counts: &[u32]| {
        counts
            .iter()
            .map(|count| t!(lang, "items", count).to_string())
            .collect::<Vec<_>>()
            .join("|")
    };
    assert_eq!(items(Lang::EN, &[0, 1, 2, 1200]), "No items|1 item|2 items|1,200 items");
    assert_eq!(
        items(Lang::PL, &[0, 1, 2, 5, 12, 22, 1022]),
        "0 produktów|1 produkt|2 produkty|5 produktów|12 produktów|22 produkty|1022 produkty"
    );
    assert_eq!(
        items(Lang::AR, &[0, 1, 2, 3, 11, 100]),
        "لا قطع|قطعة واحدة|قطعتان|3 قطع|11 قطعة|100 من القطع"
    );
    assert_eq!(t!(Lang::PL, "items", count = 1.5), "1,5 produktu");
    assert_eq!(t!(Lang::EN, "items", count = -0.0), "No items");
    assert_eq!(t!(Lang::EN, "items", count = -1), "-1 item");
    assert_eq!(t!(Lang::EN, "items", count = f64::NAN), "NaN items");
}

#[test]
fn a_plural_is_of_the_number_as_it_is_shown() {
    assert_eq!(t!(Lang::EN, "stars", stars = 1), "1.0 stars");
    assert_eq!(t!(Lang::EN, "items", count = 1.0001), "1 item");
}

#[test]
fn ordinals_have_their_own_rules() {
    let places = [1, 2, 3, 4, 11, 21, 1003].map(|rank| t!(Lang::EN, "place", rank).to_string());
    assert_eq!(places, ["1st", "2nd", "3rd", "4th", "11th", "21st", "1,003rd"]);
}

#[test]
fn text_a_flag_or_a_display_chooses_a_variant() {
    assert_eq!(t!(Lang::EN, "plan", type = "team"), "Team");
    assert_eq!(t!(Lang::EN, "plan", r#type = format_args!("{}ro", 'p')), "Pro");
    assert_eq!(t!(Lang::EN, "plan", type = String::from("gold")), "Free");
    assert_eq!(t!(Lang::EN, "gift", is_gift = true), "Wrapped");
    // Only Polish needs to know.
    let invited = |lang: Lang| t!(lang, "invited", name = "Ada", gender = "female");
    assert_eq!(invited(Lang::PL), "Ada zaprosiła Cię.");
    assert_eq!(invited(Lang::EN), "Ada invited you.");
}

#[test]
fn terms_have_cases_and_genders_and_messages_refer_to_others() {
    assert_eq!(t!(Lang::PL, "about"), "O Akmie");
    assert_eq!(t!(Lang::PL, "welcome", name = "Ada"), "Nasza Akma wita. Cześć, Ada!");
    assert_eq!(t!(Lang::DE, "logo.alt"), "Das Logo von Acme");
    assert_eq!(t!(Lang::DE, "bye", name = "Ada"), "Tschüss");
}

#[test]
fn a_region_falls_back_to_its_language_and_then_to_the_fallback() {
    assert_eq!(
        t!(Lang::DE_AT, "welcome", name = "Ada"),
        "Servus, Ada! Willkommen bei Acme Österreich."
    );
    assert_eq!(t!(Lang::DE, "items", count = 12000), "12.000 Artikel");
    assert_eq!(t!(Lang::DE_AT, "items", count = 12000), "12\u{a0}000 Artikel");
    // An English sentence keeps English plurals, numbers and terms.
    assert_eq!(t!(Lang::JA, "only-english", count = 1), "1 thing");
    assert_eq!(t!(Lang::DE_AT, "only-english", count = 1200), "1,200 things");
    assert_eq!(t!(Lang::PL, "logo.alt"), "The logo of Acme");
    assert_eq!(html(t!(Lang::AR, "about")), r#"<span lang="en" dir="ltr">About Acme</span>"#);
}

#[test]
fn markup_stands_where_the_translator_put_it() {
    let terms = |lang: Lang, url: Url| {
        html(t!(lang, "terms", link = |words| html! { <a href={url}>{words}</a> }))
    };
    assert_eq!(
        terms(Lang::EN, "https://example.com".into()),
        r#"Read <a href="https://example.com">our terms</a>."#
    );
    assert_eq!(
        terms(Lang::DE, "https://example.com".into()),
        r#"<a href="https://example.com">Unsere Bedingungen</a> lesen."#
    );
    let both = t!(
        Lang::EN,
        "both",
        b = |it| html! { <b>{it}</b> },
        link = |it| html! { <u>{it}</u> },
        br = |_| html! { <br /> }
    );
    assert_eq!(html(&both), "<b>One</b> and <u>two <b>three</b></u><br />");
    assert_eq!(both, "One and two three");
}

#[test]
fn a_tree_or_another_message_can_be_an_argument() {
    let page = html! { <Link href="https://example.com">{t!(Lang::EN, "about")}</Link> };
    assert!(html(t!(Lang::EN, "see", page)).ends_with(">About Acme</a>."));
    assert_eq!(t!(Lang::EN, "see", page = &page), "See About Acme.");
    assert_eq!(t!(Lang::EN, "see", page = t!(Lang::EN, "items", count = 2)), "See 2 items.");
    assert_eq!(
        html(t!(Lang::AR, "hello", name = MergeTag::new("{{ name }}"))),
        "مرحبًا يا {{ name }}!"
    );
}

#[test]
fn a_translation_and_a_value_are_only_text() {
    assert_eq!(
        html(t!(Lang::EN, "hostile")),
        r#"&lt;script&gt;alert(1)&lt;/script&gt; &amp; &lt;b&gt;bold&lt;/b&gt; {{ "quoted""#
    );
    let shared = t!(
        Lang::EN,
        "shared",
        name = "<b>{ $count }</b>",
        count = 2,
        b = |it| html! { <i>{it}</i> }
    );
    assert_eq!(html(shared), "&lt;b&gt;{ $count }&lt;/b&gt; shared <i>2 photos</i><i></i>.");
}

#[test]
fn a_name_of_the_other_direction_is_isolated_by_markup_alone() {
    let hello = |lang: Lang, name: &str| html(t!(lang, "hello", name));
    assert_eq!(hello(Lang::EN, "Zoë"), "Hello, Zoë!");
    assert_eq!(hello(Lang::EN, "ليلى"), r#"Hello, <span dir="rtl">ليلى</span>!"#);
    assert_eq!(hello(Lang::EN, "Dana כהן"), r#"Hello, <span dir="ltr">Dana כהן</span>!"#);
    assert_eq!(hello(Lang::EN, "a\u{202e}b"), "Hello, <span dir=\"ltr\">a\u{202e}b</span>!");
    assert_eq!(hello(Lang::AR, "ليلى"), "مرحبًا يا ليلى!");
    assert_eq!(hello(Lang::AR, "C++ Ltd."), r#"مرحبًا يا <span dir="ltr">C++ Ltd.</span>!"#);
    assert_eq!(hello(Lang::AR, "+1 555"), r#"مرحبًا يا <span dir="ltr">+1 555</span>!"#);
    assert_eq!(
        Renderer::new().render_text(&t!(Lang::EN, "hello", name = "ليلى")).unwrap(),
        "Hello, ليلى!"
    );
}

#[component(subject = t!(lang, "long"))]
fn Greeting(lang: Lang, name: String) -> Node {
    html! {
        <Email lang={lang} title={t!(lang, "about")} preview={t!(lang, "hello", name)}>
            <Image src="https://example.com/logo.png" alt={t!(lang, "logo.alt")} width=10 />
            <Link href={t!(lang, "help-url")} title={t!(lang, "about")}>{t!(lang, "about")}</Link>
        </Email>
    }
}

#[test]
fn it_is_a_text_prop_and_a_subject_on_one_line() {
    let render = |lang| Renderer::new().render(&Greeting { lang, name: "ليلى".into() }).unwrap();
    let email = render(Lang::DE);
    for wanted in [
        "<title>Über Acme</title>",
        ">Hallo, ليلى!",
        r#"alt="Das Logo von Acme""#,
        r#"title="Über Acme""#,
    ] {
        assert!(email.html.contains(wanted), "{wanted}");
    }
    assert_eq!(email.subject.unwrap(), "One line, and another.");
    assert_eq!(render(Lang::JA).subject.unwrap(), "一行目、二行目。");
    assert_eq!(t!(Lang::EN, "long").to_string(), "One line,\nand another.");
}

#[test]
fn the_pseudo_language_stretches_words_and_spares_values_and_addresses() {
    insta::assert_snapshot!(t!(Lang::PSEUDO, "welcome", name = "Ada"), @"[Ĥééļļóó, Ada! Ŵééļçóóɱéé ţóó Åçɱéé.]");
    insta::assert_snapshot!(t!(Lang::PSEUDO, "items", count = 1200), @"[1,200 ííţééɱš]");
    assert_eq!(t!(Lang::PSEUDO, "help-url"), "https://example.com/help");
}
