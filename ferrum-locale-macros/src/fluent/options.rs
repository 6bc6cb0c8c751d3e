//! The options of `NUMBER` and `DATETIME`, which are those of JavaScript's `Intl`.

use super::pattern::Setting;
use crate::fault::{Fault, Place, listed, suggestion};

pub(super) struct Given<'a> {
    pub(super) name: &'a str,
    pub(super) value: &'a str,
    pub(super) at: Place,
}

type Fields = Vec<(&'static str, Setting)>;

/// Each option with its field, and its least and greatest value.
const DIGITS: [(&str, &str, u8, u8); 5] = [
    ("minimumIntegerDigits", "least_whole", 1, 21),
    ("minimumFractionDigits", "least_fraction", 0, 20),
    ("maximumFractionDigits", "most_fraction", 0, 20),
    ("minimumSignificantDigits", "least_significant", 1, 21),
    ("maximumSignificantDigits", "most_significant", 1, 21),
];

const NUMBER_WORDS: [(&str, &[&str]); 4] = [
    ("type", &["cardinal", "ordinal"]),
    ("style", &["decimal", "percent"]),
    ("useGrouping", &["true", "false"]),
    ("currencyDisplay", &["symbol", "narrowSymbol", "code"]),
];

const NUMERIC: &[&str] = &["numeric", "2-digit"];
const DATE_WORDS: [(&str, &[&str]); 11] = [
    ("dateStyle", &["full", "long", "medium", "short"]),
    ("timeStyle", &["long", "medium", "short"]),
    ("weekday", &["long", "short"]),
    ("year", &["numeric"]),
    ("month", &["long", "short", "numeric", "2-digit"]),
    ("day", NUMERIC),
    ("hour", NUMERIC),
    ("minute", NUMERIC),
    ("second", NUMERIC),
    ("timeZoneName", &["short"]),
    ("hour12", &["true", "false"]),
];

impl Given<'_> {
    fn check_word(
        &self,
        function: &str,
        known: &[(&str, &[&str])],
        others: &[&str],
    ) -> Result<(), Fault> {
        let Self { name, value, at } = *self;
        match known.iter().find(|it| it.0 == name) {
            Some((_, values)) if values.contains(&value) => Ok(()),
            Some((_, values)) => Err(at.fault(
                format_args!("`{name}` cannot be `{value}`"),
                format_args!("use one of {}", listed(*values)),
            )),
            None => {
                let names = || known.iter().map(|it| it.0).chain(others.iter().copied());
                let help = suggestion(name, names(), format_args!("it takes {}", listed(names())));
                Err(at.fault(format_args!("`{function}` has no option `{name}`"), help))
            }
        }
    }
}

pub(super) fn of_number(options: &[Given]) -> Result<Fields, Fault> {
    let mut fields = Fields::new();
    for option @ &Given { name, value, at } in options {
        if let Some(&(_, field, least, most)) = DIGITS.iter().find(|it| it.0 == name) {
            let count = value.parse().ok().filter(|count| (least..=most).contains(count));
            let help = format_args!("give a whole number from {least} to {most}");
            let count = count
                .ok_or_else(|| at.fault(format_args!("`{name}` cannot be `{value}`"), help))?;
            fields.push((field, Setting::Count(count)));
            continue;
        }
        if name == "currency" || (name, value) == ("style", "currency") {
            let help = "leave this option out, and give the message a `Money`";
            return Err(at.fault("a translation cannot choose a currency", help));
        }
        option.check_word("NUMBER", &NUMBER_WORDS, &DIGITS.map(|it| it.0))?;
        fields.push(match (name, value) {
            ("type", _) => ("is_ordinal", Setting::Flag(value == "ordinal")),
            ("style", _) => ("is_percent", Setting::Flag(value == "percent")),
            ("useGrouping", _) => ("is_grouped", Setting::Flag(value == "true")),
            (_, "symbol") => ("symbol", Setting::Variant("Symbol", "Usual")),
            (_, "narrowSymbol") => ("symbol", Setting::Variant("Symbol", "Narrow")),
            _ => ("symbol", Setting::Variant("Symbol", "Code")),
        });
    }
    let count = |name| {
        options
            .iter()
            .find(|it| it.name == name)
            .and_then(|it| Some((it.value.parse::<u8>().ok()?, it.at)))
    };
    for pair in DIGITS[1..].chunks(2) {
        if let (Some((least, at)), Some((most, _))) = (count(pair[0].0), count(pair[1].0))
            && least > most
        {
            return Err(
                at.fault(format_args!("`{}` is more than `{}`", pair[0].0, pair[1].0), "lower it")
            );
        }
    }
    Ok(fields)
}

pub(super) fn of_date(options: &[Given]) -> Result<Fields, Fault> {
    options.iter().try_for_each(|option| option.check_word("DATETIME", &DATE_WORDS, &[]))?;
    let find = |name: &str| options.iter().find(|it| it.name == name);
    let (value, has) =
        (|name: &str| find(name).map(|it| it.value), |name: &str| find(name).is_some());
    let refuse = |names: &[&'static str], cause: &str, help: &str| {
        names.iter().find_map(|name| find(name)).map_or(Ok(()), |it| Err(it.at.fault(cause, help)))
    };
    let (date_pieces, time_pieces) =
        (["year", "month", "day", "weekday"], ["hour", "minute", "second"]);
    for (style, pieces) in [("dateStyle", &date_pieces[..]), ("timeStyle", &time_pieces)] {
        if has(style) {
            refuse(pieces, &format!("`{style}` has chosen this already"), "remove one of them")?;
        }
    }
    let time = match (value("timeStyle"), time_pieces.map(has)) {
        (Some("short"), _) | (None, [true, true, false]) => "Minute",
        (Some(_), _) | (None, [true, true, true]) => "Second",
        (None, [true, false, false]) => "Hour",
        _ => refuse(
            &time_pieces,
            "a time cannot have these pieces alone",
            "give `hour`, then `minute`, then `second`",
        )
        .map(|()| "Nothing")?,
    };
    let date = match (value("dateStyle"), date_pieces.map(has)) {
        (Some("full"), _) | (None, [true, true, true, true]) => "WeekdayAndDate",
        (Some(_), _) | (None, [true, true, true, false]) => "Date",
        (None, [false, true, true, true]) => "WeekdayDayAndMonth",
        (None, [false, true, true, false]) => "DayAndMonth",
        (None, [false, false, true, true]) => "WeekdayAndDay",
        (None, [false, false, true, false]) => "Day",
        (None, [false, false, false, true]) => "Weekday",
        (None, [true, true, false, false]) if time == "Nothing" => "MonthAndYear",
        (None, [false, true, false, false]) if time == "Nothing" => "Month",
        (None, [true, false, false, false]) if time == "Nothing" => "Year",
        _ => refuse(
            &date_pieces,
            "a date cannot have these pieces alone",
            "add the `month` or the `day` that is missing",
        )
        .map(|()| "Nothing")?,
    };
    if time == "Nothing" {
        refuse(
            &["timeZoneName", "hour12"],
            "this option is about a time, and none is shown",
            "add `timeStyle: \"short\"`",
        )?;
    }
    let length = match value("dateStyle").or(value("month")).or(value("weekday")) {
        Some("full" | "long") => "Long",
        Some("short") if has("dateStyle") => "Short",
        Some("numeric" | "2-digit") => "Short",
        _ => "Medium",
    };
    let mut fields = vec![
        ("length", Setting::Variant("Length", length)),
        ("has_whole_year", Setting::Flag(has("year"))),
        (
            "is_padded",
            Setting::Flag(["month", "day", "hour"].map(value).contains(&Some("2-digit"))),
        ),
        ("has_zone", Setting::Flag(has("timeZoneName") || value("timeStyle") == Some("long"))),
        ("time", Setting::Variant("Clock", time)),
    ];
    fields.extend((!options.is_empty()).then_some(("date", Setting::Variant("Pieces", date))));
    fields.extend(value("hour12").map(|it| {
        ("hours", Setting::Variant("Hours", if it == "true" { "Twelve" } else { "TwentyFour" }))
    }));
    Ok(fields)
}
