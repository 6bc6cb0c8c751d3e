//! One language's dates and times, from ICU4X.

use std::fmt::Write;

use icu_calendar::Iso;
use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder};
use icu_datetime::fieldsets::enums::{
    CompositeDateTimeFieldSet, DateAndTimeFieldSet, TimeFieldSet,
};
use icu_datetime::fieldsets::{Combo, zone::SpecificShort};
use icu_datetime::options::{self, Alignment, TimePrecision, YearStyle};
use icu_datetime::preferences::HourCycle;
use icu_datetime::{DateTimeFormatter, DateTimeFormatterPreferences};
use icu_time::zone::{IanaParser, UtcOffset};
use icu_time::{DateTime, Time, TimeZone, TimeZoneInfo, ZonedDateTime};

use super::Date;
use crate::locale::Tools;
use crate::message::layout::{Clock, DateLayout, Hours, Length, Pieces};
use crate::shelf::Shelf;

/// One for any zone's style would bring in megabytes of long names.
enum Formatter {
    Local(DateTimeFormatter<CompositeDateTimeFieldSet>),
    ZonedTime(DateTimeFormatter<Combo<TimeFieldSet, SpecificShort>>),
    Zoned(DateTimeFormatter<Combo<DateAndTimeFieldSet, SpecificShort>>),
}

pub(crate) struct Formats(Shelf<DateLayout, Option<Formatter>>);

impl Formats {
    pub(crate) const fn new() -> Self {
        Self(Shelf::new())
    }
}

impl DateLayout {
    /// Without what `date` lacks. If that is everything, it is for what the date has.
    fn fitted(mut self, date: &Date) -> Self {
        let is_period = matches!(self.date, Pieces::Month | Pieces::MonthAndYear | Pieces::Year);
        match (date.day, date.time) {
            (None, _) if self.time == Clock::Nothing => {
                (self.date, self.time) = (Pieces::Nothing, Clock::Minute)
            }
            (None, _) => self.date = Pieces::Nothing,
            (_, None) if self.date == Pieces::Nothing => {
                (self.date, self.time) = (Pieces::Date, Clock::Nothing)
            }
            (_, None) => self.time = Clock::Nothing,
            // A month or a year takes no time, so it needs its day.
            _ if is_period && self.time != Clock::Nothing => self.date = Pieces::Date,
            _ => {}
        }
        self.has_zone &= date.zone.is_some();
        self
    }

    fn formatter(self, mut preferences: DateTimeFormatterPreferences) -> Option<Formatter> {
        let mut builder = FieldSetBuilder::new();
        builder.length = Some(match self.length {
            Length::Short => options::Length::Short,
            Length::Medium => options::Length::Medium,
            Length::Long => options::Length::Long,
        });
        builder.date_fields = match self.date {
            Pieces::Nothing => None,
            Pieces::Date => Some(DateFields::YMD),
            Pieces::WeekdayAndDate => Some(DateFields::YMDE),
            Pieces::WeekdayDayAndMonth => Some(DateFields::MDE),
            Pieces::DayAndMonth => Some(DateFields::MD),
            Pieces::WeekdayAndDay => Some(DateFields::DE),
            Pieces::Day => Some(DateFields::D),
            Pieces::Weekday => Some(DateFields::E),
            Pieces::MonthAndYear => Some(DateFields::YM),
            Pieces::Month => Some(DateFields::M),
            Pieces::Year => Some(DateFields::Y),
        };
        builder.time_precision = match self.time {
            Clock::Nothing => None,
            Clock::Hour => Some(TimePrecision::Hour),
            Clock::Minute => Some(TimePrecision::Minute),
            Clock::Second => Some(TimePrecision::Second),
        };
        let has_year = matches!(
            self.date,
            Pieces::Date | Pieces::WeekdayAndDate | Pieces::MonthAndYear | Pieces::Year
        );
        builder.year_style = (self.has_whole_year && has_year).then_some(YearStyle::Full);
        builder.alignment = self.is_padded.then_some(Alignment::Column);
        preferences.hour_cycle = match self.hours {
            Hours::Usual => None,
            Hours::Twelve => Some(HourCycle::H12),
            Hours::TwentyFour => Some(HourCycle::H23),
        };
        Some(match (self.has_zone, self.date) {
            (false, _) => Formatter::Local(
                DateTimeFormatter::try_new(preferences, builder.build_composite_datetime().ok()?)
                    .ok()?,
            ),
            (true, Pieces::Nothing) => {
                let fields = builder.build_time().ok()?.with_zone(SpecificShort);
                Formatter::ZonedTime(DateTimeFormatter::try_new(preferences, fields).ok()?)
            }
            (true, _) => {
                let fields = builder.build_date_and_time().ok()?.with_zone(SpecificShort);
                Formatter::Zoned(DateTimeFormatter::try_new(preferences, fields).ok()?)
            }
        })
    }
}

impl Date {
    fn local(&self) -> Option<DateTime<Iso>> {
        let (day, time) = (self.day.unwrap_or_default(), self.time.unwrap_or_default());
        let [month, day_of_month, hour, minute, second] =
            [day.month(), day.day(), time.hour(), time.minute(), time.second()]
                .map(i8::unsigned_abs);
        let date = icu_calendar::Date::try_new_iso(day.year().into(), month, day_of_month).ok()?;
        Some(DateTime { date, time: Time::try_new(hour, minute, second, 0).ok()? })
    }

    fn zoned(&self) -> Option<ZonedDateTime<Iso, TimeZoneInfo<icu_time::zone::models::AtTime>>> {
        let (local, (offset, name)) = (self.local()?, self.zone.as_ref()?);
        let id = match name.as_str() {
            "" if offset.seconds() == 0 => TimeZoneInfo::utc().id(),
            "" => TimeZone::UNKNOWN,
            name => IanaParser::new().parse(name),
        };
        let zone =
            id.with_offset(UtcOffset::try_from_seconds(offset.seconds()).ok()).at_date_time(local);
        Some(ZonedDateTime { date: local.date, time: local.time, zone })
    }
}

impl Tools {
    /// Where ICU4X has no data, the date stays in ISO 8601.
    pub(crate) fn write_date(&self, date: &Date, layout: DateLayout, out: &mut String) {
        let layout = layout.fitted(date);
        // ICU4X 2.4 has a faulty pattern for this one, on which a debug build panics.
        if (self.id.language.as_str(), layout.date, layout.length)
            == ("pt", Pieces::MonthAndYear, Length::Long)
        {
            self.write_date(date, DateLayout { date: Pieces::Month, ..layout }, out);
            out.push_str(" de ");
            return self.write_date(date, DateLayout { date: Pieces::Year, ..layout }, out);
        }
        let written = match self.dates.0.get(layout, || layout.formatter((&self.id).into())) {
            Some(Formatter::Local(it)) => {
                date.local().map(|date| write!(out, "{}", it.format(&date)))
            }
            Some(Formatter::ZonedTime(it)) => {
                date.zoned().map(|date| write!(out, "{}", it.format(&date)))
            }
            Some(Formatter::Zoned(it)) => {
                date.zoned().map(|date| write!(out, "{}", it.format(&date)))
            }
            None => None,
        };
        if written.is_none() {
            out.push_str(&date.to_string());
        }
    }
}
