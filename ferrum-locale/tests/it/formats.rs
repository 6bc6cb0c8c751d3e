//! Numbers, money and dates. `e2e/locale` compares many more with Node's.

use ferrum_locale::jiff::{Timestamp, civil};
use ferrum_locale::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Lang, html, t};

fn money(text: &str) -> Money {
    text.parse().unwrap()
}

fn date(text: &str) -> Date {
    text.parse().unwrap()
}

#[test]
fn numbers_of_any_size_are_exact() {
    assert_eq!(Lang::DE.number(u128::MAX), "340.282.366.920.938.463.463.374.607.431.768.211.455");
    assert_eq!(Lang::EN.number(i64::MIN), "-9,223,372,036,854,775,808");
    assert_eq!(Lang::EN.number(f64::NEG_INFINITY), "-∞");
    assert_eq!(Lang::EN.number(f64::MIN_POSITIVE), "0");
    assert_eq!(Lang::EN.number(f64::MAX).to_string().len(), 411);
    assert_eq!(Lang::DE.decimal(0.1_f32, 2), "0,10");
    assert_eq!(Lang::DE.percent(0.075, 1), "7,5\u{a0}%");
}

#[test]
fn money_is_in_minor_units_and_is_never_rounded() {
    let shown = |units, currency| Lang::EN.money(Money::new(units, currency)).to_string();
    assert_eq!(shown(1250, Currency::EUR), "€12.50");
    assert_eq!(shown(1250, Currency::JPY), "¥1,250");
    assert_eq!(shown(1250, Currency::KWD), "KWD\u{a0}1.250");
    assert_eq!(shown(i64::MIN, Currency::USD), "-$92,233,720,368,547,758.08");
    // Forints have minor units, which are shown only if there are any.
    assert_eq!(shown(125_000, Currency::HUF), "HUF\u{a0}1,250");
    assert_eq!(shown(125_050, Currency::HUF), "HUF\u{a0}1,250.50");
    assert_eq!(t!(Lang::EN, "price", price = money("5 USD")), "From $5");
    assert_eq!(t!(Lang::EN, "price", price = money("5.5 USD")), "From $5.50");
}

#[test]
fn money_stays_on_one_line() {
    assert_eq!(
        html(Lang::PL.money(money("-12345.6 PLN"))),
        "<span style=\"white-space:nowrap\">-12\u{a0}345,60\u{a0}zł</span>"
    );
    let narrow = ferrum_render::Renderer::new().with_text_width(4);
    assert_eq!(narrow.render_text(&Lang::DE.money(money("1234 EUR"))).unwrap(), "1.234,00\u{a0}€");
}

#[test]
fn an_amount_is_read_without_a_guess() {
    for text in ["12.50 EUR", "12,5 EUR", "EUR 12.50", " eur12.5 ", "12.5000 EUR", "12.50\u{a0}EUR"]
    {
        assert_eq!(text.parse(), Ok(Money::new(1250, Currency::EUR)), "{text}");
    }
    assert_eq!(money("−1.200 KWD"), Money::new(-1200, Currency::KWD));
    let wrong = [
        "12.50",
        "€12.50",
        "EUR",
        "1,200 EUR",
        "1.200 EUR",
        "1,200 KWD",
        "1,200.50 EUR",
        "1.5 JPY",
        "--1 EUR",
        "1e3 EUR",
        "EUR 1 EUR",
        "99999999999999999 EUR",
    ];
    insta::assert_snapshot!(
        wrong.map(|text| text.parse::<Money>().unwrap_err().to_string()).join("\n")
    );
}

#[test]
fn a_message_formats_what_it_is_given() {
    let paid =
        |lang: Lang| t!(lang, "paid", total = money("1234.5 EUR"), date = civil::date(2026, 5, 11));
    assert_eq!(paid(Lang::EN), "You paid €1,234.50 on May 11, 2026.");
    assert_eq!(paid(Lang::DE), "Sie haben am 11. Mai 2026 1.234,50\u{a0}€ bezahlt.");
    assert_eq!(Lang::DE_AT.date(date("2026-01-11"), DateStyle::Month), "Jänner");
}

#[test]
fn a_statement_names_last_month_and_its_quarter() {
    let statement = |lang: Lang, day| t!(lang, "statement", date = date(day));
    assert_eq!(statement(Lang::EN, "2026-03-31"), "Statement for February 2026, in quarter 1");
    assert_eq!(
        statement(Lang::EN, "2027-01-01"),
        "Statement for December 2026, in the last quarter"
    );
    assert_eq!(statement(Lang::PL, "2026-06-01"), "Wyciąg: maj");
    let leap = date("2028-02-29 10:00");
    assert_eq!(
        [leap.last_month(), leap.last_quarter(), leap.last_year()],
        ["2028-01-29", "2027-11-29", "2027-02-28"].map(date)
    );
    assert_eq!(Lang::PT_BR.date(&leap, DateStyle::MonthAndYear), "fevereiro de 2028");
}

#[test]
fn a_time_is_shown_in_its_own_zone() {
    let shown = |date: Date| {
        Lang::DE.date_time(date, DateStyle::Medium, TimeStyle::ShortWithZone).to_string()
    };
    let instant: Timestamp = "2026-12-31T23:30:00Z".parse().unwrap();
    assert_eq!(shown(instant.into()), "31.12.2026, 23:30 UTC");
    assert_eq!(shown(instant.in_tz("Europe/Berlin").unwrap().into()), "01.01.2027, 00:30 MEZ");
    assert_eq!(shown(date("2026-07-01T10:00Z[Europe/Berlin]")), "01.07.2026, 12:00 MESZ");
    assert_eq!(shown(date("2026-07-01 10:00[europe/berlin]")), "01.07.2026, 10:00 MESZ");
    assert_eq!(shown(date("2026-07-01T10:00+05:30")), "01.07.2026, 10:00 GMT+5:30");
    assert_eq!(Lang::DE.time(instant.in_tz("Asia/Tokyo").unwrap(), TimeStyle::Short), "08:30");
}

#[test]
fn what_a_date_lacks_is_left_out() {
    let shown = |text| {
        Lang::DE.date_time(date(text), DateStyle::Medium, TimeStyle::ShortWithZone).to_string()
    };
    assert_eq!(
        ["2026-07-01 10:00", "2026-07-01", "10:00"].map(shown),
        ["01.07.2026, 10:00", "01.07.2026", "10:00"]
    );
    assert_eq!(Lang::DE.time(date("2026-07-01"), TimeStyle::Short), "01.07.2026");
}

#[test]
fn only_iso_8601_is_a_date() {
    let wrong = [
        "",
        "05/11/2026",
        "11.05.2026",
        "2026-02-30",
        "2026-05",
        "1430",
        "2026-05-11T10:00[Mars/Base]",
    ];
    insta::assert_snapshot!(
        wrong.map(|text| text.parse::<Date>().unwrap_err().to_string()).join("\n")
    );
}

#[test]
fn every_style_takes_the_ends_of_time() {
    use DateStyle::*;
    let ends = [Timestamp::MIN, Timestamp::MAX]
        .map(|it| Date::from(it.in_tz("America/New_York").unwrap()));
    for (lang, date) in
        Lang::all().into_iter().flat_map(|lang| ends.iter().map(move |it| (lang, it)))
    {
        for style in [Short, Medium, Long, Full, DayAndMonth, Weekday, Month, MonthAndYear, Year] {
            for shown in
                [lang.date(date.last_year(), style), lang.date_time(date, style, TimeStyle::Long)]
            {
                assert!(
                    !shown.to_string().contains(&date.to_string()),
                    "{lang} {style:?}: {shown}"
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_amount_is_stored_and_shown_with_all_its_digits(units: i64, shift in 0..64_u32, code in "EUR|JPY|KWD|HUF|CLF|[A-Z]{3}") {
        let amount = Money::new(units >> shift, code.parse().unwrap());
        prop_assert_eq!(serde_json::from_value::<Money>(serde_json::json!(amount)).unwrap(), amount);
        let digits = |text: String| text.matches(char::is_numeric).collect::<String>().trim_matches('0').to_owned();
        for lang in Lang::all() {
            prop_assert_eq!(digits(lang.money(amount).to_string()), digits(amount.to_string()));
        }
    }

    #[test]
    fn a_date_is_stored_whole(second in -4_000_000_000..8_000_000_000_i64, zone in "Europe/Dublin|Asia/Kathmandu|America/Santiago|UTC") {
        let zoned = Timestamp::from_second(second).unwrap().in_tz(&zone).unwrap();
        for date in [Date::from(&zoned), zoned.timestamp().into(), zoned.datetime().into(), zoned.date().into(), zoned.time().into()] {
            prop_assert_eq!(serde_json::from_value::<Date>(serde_json::json!(date)).unwrap(), date);
        }
    }

    #[test]
    fn no_text_panics(text in "[0-9TZ:.,+ \\[\\]/a-zEUR€−-]{0,30}") {
        prop_assert!(text.parse::<Money>().is_err() || text.parse::<Date>().is_err());
    }
}
