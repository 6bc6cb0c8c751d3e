use std::fmt;
use std::str::FromStr;

use ferrum_core::Str;
use jiff::fmt::temporal::{Pieces, TimeZoneAnnotationKind};
use jiff::tz::{Offset, TimeZone};
use jiff::{Span, Timestamp, ZonedDateTime, civil};

use crate::ParseError;

const HOW_TO_WRITE: &str = "write it as in ISO 8601: `2026-05-11`, `2026-05-11 14:30`, or `2026-05-11T12:30Z[Europe/Berlin]`";

/// A day, a time of day, or both, with a time zone if that is known.
///
/// It converts from jiff's values, and parses and is stored as ISO 8601, with any zone in brackets. It is
/// shown as it is, never in the sending machine's zone, and whatever it lacks is left out.
///
/// ```
/// use ferrum_locale::prelude::*;
///
/// let paid: Date = "2026-12-31T23:30:00Z".parse()?;
/// let local = paid.in_time_zone("Europe/Warsaw")?;
/// assert_eq!(local.to_string(), "2027-01-01T00:30:00+01:00[Europe/Warsaw]");
/// assert_eq!(local.last_month().to_string(), "2026-12-01");
/// # Ok::<(), ferrum_locale::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Date {
    pub(super) day: Option<civil::Date>,
    pub(super) time: Option<civil::Time>,
    /// With its IANA name, or an empty one. Only a day with a time has a zone.
    pub(super) zone: Option<(Offset, Str)>,
}

impl Date {
    /// The same instant in a zone such as `Europe/Warsaw`. A day and time that had no zone are taken to be
    /// in that one, and a day or a time by itself stays as it is.
    ///
    /// # Errors
    ///
    /// If there is no such zone.
    pub fn in_time_zone(&self, name: &str) -> Result<Self, ParseError> {
        let zone = TimeZone::get(name.trim()).ok().filter(|zone| !zone.is_unknown());
        let zone = zone.ok_or_else(|| {
            ParseError::new(
                name,
                "is not a time zone",
                "give its IANA name, such as `Europe/Berlin`",
            )
        })?;
        let Some((day, time)) = self.day.zip(self.time) else { return Ok(self.clone()) };
        let zoned = match &self.zone {
            Some((offset, _)) => {
                offset.to_timestamp(day.to_datetime(time)).map(|it| it.to_zoned_datetime(zone))
            }
            None => zone.to_zoned_datetime(day.to_datetime(time)),
        };
        zoned.map(Self::from).map_err(|_| {
            ParseError::new(&self.to_string(), "is out of range", "give a year below 9999")
        })
    }

    /// The same day of the month before, or its last, with no time.
    #[must_use]
    pub fn last_month(&self) -> Self {
        self.months_before(1)
    }

    /// As [`last_month`](Self::last_month), three months before.
    #[must_use]
    pub fn last_quarter(&self) -> Self {
        self.months_before(3)
    }

    /// As [`last_month`](Self::last_month), a year before.
    #[must_use]
    pub fn last_year(&self) -> Self {
        self.months_before(12)
    }

    /// The quarter of its year, from 1 to 4, unless it is only a time.
    pub fn quarter(&self) -> Option<u8> {
        self.day.map(|day| day.month().unsigned_abs().div_ceil(3))
    }

    fn months_before(&self, months: i32) -> Self {
        self.day.map_or_else(
            || self.clone(),
            |day| day.saturating_sub(Span::new().months(months)).into(),
        )
    }

    /// As it is written, with no look at the zone's rules.
    pub(crate) fn read(text: &str) -> Option<Self> {
        let Ok(pieces) = Pieces::parse(text) else {
            let is_time = text.as_bytes().get(2) == Some(&b':') && !text.contains(['+', '-', '[']);
            return text.parse::<civil::Time>().ok().filter(|_| is_time).map(Self::from);
        };
        let (name, fixed) = match pieces.time_zone_annotation().map(|it| it.kind()) {
            Some(TimeZoneAnnotationKind::Named(name)) => (name.as_str(), None),
            Some(TimeZoneAnnotationKind::Offset(offset)) => ("", Some(*offset)),
            _ => ("", None),
        };
        let zone = pieces
            .time()
            .and(pieces.to_numeric_offset().or(fixed))
            .map(|offset| (offset, name.into()));
        Some(Self { day: Some(pieces.date()), time: pieces.time(), zone })
    }
}

impl FromStr for Date {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let text = text.trim();
        let date =
            Self::read(text).ok_or_else(|| ParseError::new(text, "is not a date", HOW_TO_WRITE))?;
        let pieces = Pieces::parse(text).ok();
        match pieces.as_ref().and_then(|it| it.time_zone_annotation()).map(|it| it.kind()) {
            // jiff knows that an old offset with seconds is written to the minute.
            Some(_)
                if date.zone.is_some()
                    && let Ok(zoned) = text.parse::<ZonedDateTime>() =>
            {
                Ok(zoned.into())
            }
            Some(TimeZoneAnnotationKind::Named(name)) => date.in_time_zone(name.as_str()),
            _ => Ok(date),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(day) = self.day else {
            return self.time.iter().try_for_each(|time| write!(f, "{time}"));
        };
        let pieces = self.time.into_iter().fold(Pieces::from(day), Pieces::with_time);
        match &self.zone {
            None => write!(f, "{pieces}"),
            Some((offset, name)) if name.is_empty() => write!(f, "{}", pieces.with_offset(*offset)),
            Some((offset, name)) => write!(f, "{}[{name}]", pieces.with_offset(*offset)),
        }
    }
}

impl fmt::Debug for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Date({self})")
    }
}

impl From<civil::Date> for Date {
    fn from(day: civil::Date) -> Self {
        Self { day: Some(day), time: None, zone: None }
    }
}

impl From<civil::Time> for Date {
    fn from(time: civil::Time) -> Self {
        Self { day: None, time: Some(time), zone: None }
    }
}

impl From<civil::DateTime> for Date {
    fn from(both: civil::DateTime) -> Self {
        Self { day: Some(both.date()), time: Some(both.time()), zone: None }
    }
}

/// In UTC.
impl From<Timestamp> for Date {
    fn from(instant: Timestamp) -> Self {
        Self {
            zone: Some((Offset::UTC, Str::default())),
            ..Offset::UTC.to_datetime(instant).into()
        }
    }
}

impl From<&ZonedDateTime> for Date {
    fn from(zoned: &ZonedDateTime) -> Self {
        let name = zoned.time_zone().iana_name().unwrap_or_default();
        Self { zone: Some((zoned.offset(), name.into())), ..zoned.datetime().into() }
    }
}

impl From<ZonedDateTime> for Date {
    fn from(zoned: ZonedDateTime) -> Self {
        Self::from(&zoned)
    }
}

ferrum_core::__stored_as_text!(Date, str::parse, {
    "description": "A date, a time or both, in ISO 8601, with any time zone in brackets.",
    "examples": ["2026-05-11", "2026-05-11T12:30:00Z[Europe/Berlin]"]
});
