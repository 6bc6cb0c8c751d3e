//! The options of `DATETIME`. They are here without the feature, so that its lack gives one clear error.
#![allow(missing_docs)]

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DateLayout {
    pub date: Pieces,
    pub length: Length,
    pub time: Clock,
    pub hours: Hours,
    pub has_zone: bool,
    /// Never `26` for 2026.
    pub has_whole_year: bool,
    /// Numbers have two digits.
    pub is_padded: bool,
}

impl DateLayout {
    /// With no options.
    pub const PLAIN: Self = Self {
        date: Pieces::Date,
        length: Length::Medium,
        time: Clock::Nothing,
        hours: Hours::Usual,
        has_zone: false,
        has_whole_year: false,
        is_padded: false,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pieces {
    Nothing,
    Date,
    WeekdayAndDate,
    WeekdayDayAndMonth,
    DayAndMonth,
    WeekdayAndDay,
    Day,
    Weekday,
    MonthAndYear,
    Month,
    Year,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    Short,
    Medium,
    Long,
}

/// The smallest unit of the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    Nothing,
    Hour,
    Minute,
    Second,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hours {
    Usual,
    Twelve,
    TwentyFour,
}
