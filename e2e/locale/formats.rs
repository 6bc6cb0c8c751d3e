//! Prints, as JSON, what each language makes of some numbers, amounts and dates.

use ferrum_locale::prelude::*;
use serde_json::{Value, json};

locales!("locale/locales", fallback = "en");

const NUMBERS: [f64; 15] = [
    0.0,
    1.0,
    -1.0,
    0.5,
    1.5,
    2.0005,
    0.19,
    999.9995,
    1000.0,
    -1234.5,
    12345.678,
    100_000.0,
    1_000_000.0,
    1_234_567.891,
    9e15,
];
const AMOUNTS: [i64; 6] = [0, 1000, -1000, 1_234_000, -123_456_789_000, 5];
const CURRENCIES: &str = "USD EUR GBP JPY KWD INR PLN CHF BRL HUF CAD";
const INSTANTS: [(&str, &str); 5] = [
    ("2026-05-11T12:30:05Z", "Europe/Berlin"),
    ("2026-01-01T04:05:00Z", "America/New_York"),
    ("2028-02-28T18:30:00Z", "Asia/Kolkata"),
    ("2026-10-25T01:30:00Z", "Europe/London"),
    ("1999-09-03T23:59:59Z", "UTC"),
];

fn cases(lang: Lang) -> Vec<Value> {
    let mut all = Vec::new();
    let mut add = |format: &str, input: Value, phrase: Phrase| {
        all.push(json!({ "tag": lang.tag(), "format": format, "input": input, "output": phrase.to_string() }));
    };
    // Only English has the messages that try options.
    let has_options = lang.tag().starts_with("en");
    for n in (0..=125).chain([1000, 1001, 1_000_000]) {
        add("cardinal", json!(n), t!(lang, "cardinal", n));
        add("ordinal", json!(n), t!(lang, "ordinal", n));
    }
    for n in NUMBERS {
        add("cardinal", json!(n), t!(lang, "cardinal", n));
        add("number", json!(n), lang.number(n));
        add("decimal", json!(n), lang.decimal(n, 2));
        add("percent", json!(n), lang.percent(n, 1));
        if has_options {
            add("significant", json!(n), t!(lang, "significant", n));
            add("padded", json!(n), t!(lang, "padded", n));
        }
    }
    for currency in CURRENCIES.split(' ').map(|code| code.parse().unwrap()) {
        for n in AMOUNTS.map(|units| Money::new(units, currency)) {
            add("money", json!(n), lang.money(n));
            if has_options {
                add("code", json!(n), t!(lang, "code", n));
                add("narrow", json!(n), t!(lang, "narrow", n));
            }
        }
    }
    for (instant, zone) in INSTANTS {
        use DateStyle::*;
        let n = &instant.parse::<Date>().unwrap().in_time_zone(zone).unwrap();
        let mut add = |format: &str, phrase| add(format, json!([instant, zone]), phrase);
        for style in [Short, Medium, Long, Full, DayAndMonth, Weekday, Month, MonthAndYear, Year] {
            add(&format!("date {style:?}"), lang.date(n, style));
        }
        for style in
            [TimeStyle::Short, TimeStyle::Medium, TimeStyle::Long, TimeStyle::ShortWithZone]
        {
            add(&format!("time {style:?}"), lang.time(n, style));
        }
        add("both Long", lang.date_time(n, Long, TimeStyle::Short));
        add("both Medium", lang.date_time(n, Medium, TimeStyle::Short));
        if has_options {
            add("weekday", t!(lang, "weekday", n));
            add("numeric", t!(lang, "numeric", n));
            add("clock", t!(lang, "clock", n));
        }
    }
    all
}

fn main() {
    println!("{}", Value::from_iter(Lang::all().into_iter().flat_map(cases)));
}
