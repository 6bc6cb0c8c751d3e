use crate::message::layout::{Clock, DateLayout, Length, Pieces};

/// How much of a date to show. The examples are in American English.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DateStyle {
    /// 5/11/26
    Short,
    /// May 11, 2026
    Medium,
    /// With the month's whole name.
    Long,
    /// Monday, May 11, 2026
    Full,
    /// May 11
    DayAndMonth,
    /// Monday
    Weekday,
    /// May
    Month,
    /// May 2026
    MonthAndYear,
    /// 2026
    Year,
}

/// How much of a time to show. The examples are in American English.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TimeStyle {
    /// 2:30 PM
    Short,
    /// 2:30:05 PM
    Medium,
    /// 2:30:05 PM EDT
    Long,
    /// 2:30 PM EDT
    ShortWithZone,
}

impl DateLayout {
    pub(crate) fn of(date: Option<DateStyle>, time: Option<TimeStyle>) -> Self {
        let (date, length) = match date {
            None => (Pieces::Nothing, Length::Medium),
            Some(DateStyle::Short) => (Pieces::Date, Length::Short),
            Some(DateStyle::Medium) => (Pieces::Date, Length::Medium),
            Some(DateStyle::Long) => (Pieces::Date, Length::Long),
            Some(DateStyle::Full) => (Pieces::WeekdayAndDate, Length::Long),
            Some(DateStyle::DayAndMonth) => (Pieces::DayAndMonth, Length::Long),
            Some(DateStyle::Weekday) => (Pieces::Weekday, Length::Long),
            Some(DateStyle::Month) => (Pieces::Month, Length::Long),
            Some(DateStyle::MonthAndYear) => (Pieces::MonthAndYear, Length::Long),
            Some(DateStyle::Year) => (Pieces::Year, Length::Long),
        };
        let clock = match time {
            None => Clock::Nothing,
            Some(TimeStyle::Short | TimeStyle::ShortWithZone) => Clock::Minute,
            Some(TimeStyle::Medium | TimeStyle::Long) => Clock::Second,
        };
        let has_zone = matches!(time, Some(TimeStyle::Long | TimeStyle::ShortWithZone));
        Self { date, length, time: clock, has_zone, ..Self::PLAIN }
    }
}
