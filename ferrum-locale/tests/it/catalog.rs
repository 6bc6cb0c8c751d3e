//! Languages in a catalog, and in a list.

use ferrum_components::prelude::*;
use ferrum_locale::prelude::*;
use ferrum_render::Catalog;
use ferrum_send::{Bulk, Draft, MailingList, Outbox};
use serde::{Deserialize, Serialize};

use crate::{Lang, t};

#[derive(Clone, Serialize, Deserialize)]
struct Reader {
    #[serde(rename = "locale")]
    lang: Lang,
    name: String,
}

#[component]
#[derive(Serialize, Deserialize)]
fn Hello(reader: Reader) -> Node {
    html! { {t!(reader.lang, "hello", name = reader.name)} }
}

#[component]
#[derive(Serialize, Deserialize)]
fn Plain() -> Node {
    html! { "Hi" }
}

fn catalog() -> Catalog {
    let reader = Reader { lang: Lang::DE, name: "Ada".into() };
    Catalog::new()
        .with_email("hello", [("default", Hello { reader })])
        .with_email("plain", [("default", Plain {})])
}

#[test]
fn a_catalog_finds_and_replaces_a_language_anywhere_in_the_props() {
    assert_eq!(catalog().languages("hello").unwrap().tags(), Lang::all().map(|it| it.tag()));
    assert!(catalog().languages("plain").is_none());
    let text = |catalog: Catalog| catalog.samples().next().unwrap().render().unwrap().text;
    assert_eq!(text(catalog().with_language(Lang::PL)), "Cześć, Ada!");
    assert_eq!(text(catalog()), "Hallo, Ada!");
    let lacks = |tag| {
        catalog().lacks_language(
            "hello",
            &format!(r#"{{"reader": {{"locale": "{tag}", "name": "Ada"}}}}"#),
        )
    };
    assert_eq!(["fr", "de-CH", "en"].map(lacks), [true, false, false]);
}

#[test]
fn what_a_language_lacks_is_listed_with_its_place() {
    let gaps = catalog().languages("hello").unwrap().gaps().iter();
    let gaps: Vec<_> = gaps
        .map(|it| {
            format!("{}: {}; {} ({})", it.location(), it.cause(), it.help(), it.is_regional())
        })
        .collect();
    insta::assert_snapshot!(gaps.join("\n"));
}

#[template(subject = t!(lang, "about"))]
#[derive(Deserialize)]
fn Paid(lang: Lang, total: Money, date: Date) -> Node {
    html! { <Email lang={lang}><Text>{t!(lang, "paid", total, date)}</Text></Email> }
}

#[test]
fn each_row_has_its_language_and_the_unknown_ones_are_counted() {
    let rows = "Email;Lang;Total;Date
a@example.com;de_DE;12,50 EUR;2026-05-11T23:00Z[Europe/Berlin]
b@example.com;Klingon;1 USD;2026-05-11
c@example.com;;1 USD;2026-05-11
d@example.com;EN;1 USD;2026-05-11
e@example.com;fr;1 USD;11/05/2026
";
    let outbox = Outbox::new();
    let summary = Bulk::new(Draft::new("shop@example.com"), &outbox.mailer())
        .send::<Paid>(MailingList::from_reader(rows.as_bytes()).unwrap())
        .unwrap();
    let mut texts: Vec<_> =
        outbox.messages().iter().map(|it| format!("{}: {}", it.subject(), it.text())).collect();
    texts.sort();
    assert_eq!(texts[..3], ["About Acme: You paid $1.00 on May 11, 2026."; 3]);
    assert_eq!(texts[3], "Über Acme: Sie haben am 12. Mai 2026 12,50\u{a0}€ bezahlt.");
    assert_eq!(summary.unknown_language, 2);
    insta::assert_snapshot!(format!("{summary}\n{}", summary.problems[0]), @r#"
    5 rows: 4 sent (2 with an unknown language, in the fallback), 1 failed
    line 6 (e@example.com): `date` does not fit the email: "11/05/2026" is not a date; write it as in ISO 8601: `2026-05-11`, `2026-05-11 14:30`, or `2026-05-11T12:30Z[Europe/Berlin]`
    "#);
}

#[test]
fn a_list_with_no_column_of_languages_is_not_sent_in_the_fallback() {
    let list = MailingList::from_reader(
        &b"Email,Sprache,Total,Date\na@example.com,de,1 EUR,2026-05-11"[..],
    );
    let run = Bulk::new(Draft::new("shop@example.com"), &Outbox::new().mailer())
        .send::<Paid>(list.unwrap());
    assert!(run.unwrap().problems[0].to_string().contains("missing field `lang`"));
}
