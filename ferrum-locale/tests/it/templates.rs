//! A template with a `Lang` gives what its tree does, and is compiled once for each language.

use ferrum_components::prelude::*;
use ferrum_locale::prelude::*;
use ferrum_render::{Dialect, Renderer};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Lang, t};

thread_local! {
    static RUNS: std::cell::Cell<u32> = const { std::cell::Cell::new(0) };
}

#[derive(Clone, Debug, Fields)]
struct Line {
    quantity: i32,
    price: Money,
}

#[component]
fn Farewell(lang: Lang, name: Str) -> Node {
    html! { <Text>{t!(lang, "bye", name)}</Text> }
}

#[template(subject = t!(lang, "hello", name))]
#[derive(Debug)]
fn Order(
    lang: Lang,
    name: String,
    plan: String,
    stars: f64,
    paid: Date,
    total: Money,
    photos: u8,
    is_gift: bool,
    lines: Vec<Line>,
) -> Node {
    RUNS.set(RUNS.get() + 1);
    html! {
        <Email lang={lang} title={t!(lang, "about")} preview={t!(lang, "paid", total, date = paid)}>
            <Heading>{t!(lang, "welcome", name)}</Heading>
            <Text>{t!(lang, "shared", name, count = photos, b = |it| html! { <b title={name}>{it}</b> })}</Text>
            <Text>{t!(lang, "plan", type = plan)} {t!(lang, "gift", is_gift)} {t!(lang, "stars", stars)}</Text>
            <Text>{t!(lang, "statement", date = paid)} {lang.time(paid, TimeStyle::Long)} {lang.percent(stars, 1)}</Text>
            <Table header={[t!(lang, "about"), t!(lang, "see", page = name)]}>
                for line in lines {
                    <TableRow><Cell>{t!(lang, "items", count = line.quantity)}</Cell><Cell>{lang.money(line.price)}</Cell></TableRow>
                }
            </Table>
            if lang == Lang::DE { <Text>"Impressum"</Text> }
            <Button href="https://example.com">{t!(lang, "see", page = html! { <i>{plan}</i> })}</Button>
            <Farewell lang={lang} name={name} />
        </Email>
    }
}

fn order(lang: Lang, quantities: &[i32]) -> Order {
    let line = |quantity: &i32| Line {
        quantity: *quantity,
        price: Money::new(i64::from(*quantity) * 999, Currency::EUR),
    };
    Order {
        lang,
        name: "Ada".into(),
        plan: "pro".into(),
        stars: 4.5,
        paid: "2026-05-11T12:00Z[Europe/Warsaw]".parse().unwrap(),
        total: Money::new(100, Currency::EUR),
        photos: 1,
        is_gift: true,
        lines: quantities.iter().map(line).collect(),
    }
}

#[test]
fn the_body_runs_once_for_each_language_whatever_the_plurals_in_a_loop() {
    let renderer = Renderer::new();
    for first in 0..40 {
        for lang in [Lang::EN, Lang::PL, Lang::AR] {
            let text = renderer.render(&order(lang, &[first, first * 7, -first, 2])).unwrap().text;
            assert!(text.contains(&t!(lang, "items", count = first * 7).to_string()), "{text}");
        }
    }
    assert_eq!(RUNS.get(), 3);
    for lang in Lang::all() {
        assert_eq!(renderer.compile_in::<Order>(lang).unwrap().slow_parts(), []);
    }
}

fn orders() -> impl Strategy<Value = Order> {
    let text = "Ada|ليلى|Dana כהן|\\+1 5|<&>|| |\\{\\{ a \\}\\}|pro|team|[a-z]{30}";
    let languages: Vec<_> = Lang::all().into_iter().chain([Lang::PSEUDO]).collect();
    let dates = "2026-0[1-9]-[12]1|2027-01-01T10:00Z\\[Asia/Tokyo\\]|2026-05-11 23:59|10:30";
    let numbers = (prop_oneof![-2.0..2.0, Just(1.0), any::<f64>()], 0..4_u8, any::<i64>());
    (
        prop::sample::select(languages),
        text,
        text,
        dates,
        numbers,
        any::<bool>(),
        prop::collection::vec(-3..30, 0..3),
    )
        .prop_map(|(lang, name, plan, paid, (stars, photos, total), is_gift, quantities)| {
            Order {
                name,
                plan,
                stars,
                photos,
                is_gift,
                paid: paid.parse().unwrap(),
                total: Money::new(total, Currency::HUF),
                ..order(lang, &quantities)
            }
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..ProptestConfig::default() })]

    /// Each reader has the first one's shape as far as can be, and so meets a plan that was made for another.
    #[test]
    fn it_gives_what_its_tree_does(orders in prop::collection::vec(orders(), 12)) {
        let (renderer, lang, is_gift, lines) = (Renderer::new(), orders[0].lang, orders[0].is_gift, orders[0].lines.len());
        for mut order in orders {
            (order.lang, order.is_gift) = (lang, is_gift);
            order.lines.resize(lines, Line { quantity: 1, price: order.total });
            let (filled, tree) = (renderer.render(&order).unwrap(), renderer.render(&order.render()).unwrap());
            let unfolded = |html: &str| html.replace("<span\n></span>", "").split_ascii_whitespace().collect::<String>();
            prop_assert_eq!(unfolded(&filled.html), unfolded(&tree.html));
            prop_assert_eq!(filled.text, tree.text);
        }
    }
}

#[template(subject = t!(lang, "hello", name))]
fn Basket(lang: Lang, name: String, count: u32) -> Node {
    html! { {t!(lang, "hello", name)} " " {t!(lang, "items", count)} }
}

#[test]
fn an_export_is_in_one_language_and_has_a_plural_if_the_engine_can_compare() {
    let export =
        |lang: Lang, dialect| Renderer::new().compile_in::<Basket>(lang).unwrap().export(dialect);
    let english = export(Lang::EN, Dialect::Liquid).unwrap();
    insta::assert_snapshot!(english.text, @"Hello, {{ name }}! {% if count == 0 %}No items{% else %}{% if count == 1 or count == -1 %}{{ count }} item{% else %}{{ count }} items{% endif %}{% endif %}");
    assert!(!english.schema.contains("lang"));
    let japanese = export(Lang::JA, Dialect::Mustache).unwrap();
    assert_eq!(
        (&*japanese.subject.unwrap(), &*japanese.text),
        ("{{{name}}}様、こんにちは", "{{{name}}}様、こんにちは {{{count}}}点")
    );
    insta::assert_snapshot!(japanese.losses.iter().map(|it| it.cause()).take(2).collect::<Vec<_>>().join("\n"), @r#"
    `name` is not set apart from its sentence if it runs right to left
    `count` is written as the engine writes numbers, not as the language does
    "#);

    let refusals = [export(Lang::EN, Dialect::Handlebars), export(Lang::PL, Dialect::Jinja)]
        .map(Result::unwrap_err);
    assert!(
        refusals
            .iter()
            .all(|it| it.location().is_some_and(|it| it.file().ends_with("templates.rs")))
    );
    insta::assert_snapshot!(refusals.map(|it| it.message().to_owned()).join("\n"), @r#"
    cannot export: `count` chooses a message's plural form, which this engine cannot do; export to Liquid or Jinja, or word the message so that it has one form
    cannot export: `count` chooses a plural form in `pl`, which an export cannot work out; word that message so that it has one form, as in `Items: 5`
    "#);
}

#[template]
fn Statement(lang: Lang, date: Date) -> Node {
    html! { {lang.date(date, DateStyle::Month)} }
}

#[test]
fn an_export_refuses_a_piece_of_a_date() {
    let refusal =
        Renderer::new().compile::<Statement>().unwrap().export(Dialect::Liquid).unwrap_err();
    insta::assert_snapshot!(refusal.message(), @"cannot export: `date` is shown in part or as a percentage; give the template text that is formatted already");
}
