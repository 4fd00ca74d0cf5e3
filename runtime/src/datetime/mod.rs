//! Dates and times: one type whose values remember how much of a moment they state.

pub(crate) mod builtins;
mod format;
mod parse;

use std::cmp::Ordering;

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, Timelike};

use crate::value::{Item, Kind, Payload};

#[derive(Clone, Copy, Debug)]
pub struct DateTime {
    /// As a clock in `zone` shows it. Fields that are not stated are those of 1970-01-01 00:00.
    local: NaiveDateTime,
    precision: Precision,
    zone: Zone,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Precision {
    Year,
    Month,
    Date,
    /// A time of day without a date.
    Time,
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Zone {
    /// Counts as UTC.
    Unstated,
    Utc,
    /// Minutes east of UTC.
    Offset(i16),
}

impl Zone {
    fn offset_minutes(self) -> Option<i64> {
        match self {
            Zone::Unstated => None,
            Zone::Utc => Some(0),
            Zone::Offset(minutes) => Some(minutes.into()),
        }
    }
}

impl DateTime {
    /// A moment in UTC, unless its year is beyond the calendar.
    pub fn from_unix_milliseconds(milliseconds: i64) -> Option<DateTime> {
        let local = chrono::DateTime::from_timestamp_millis(milliseconds)?.naive_utc();
        Some(DateTime { local, precision: Precision::Full, zone: Zone::Utc })
    }

    fn of_date(date: NaiveDate, precision: Precision) -> DateTime {
        DateTime { local: date.and_time(NaiveTime::MIN), precision, zone: Zone::Unstated }
    }

    fn of_time(time: NaiveTime, zone: Zone) -> DateTime {
        DateTime { local: NaiveDate::default().and_time(time), precision: Precision::Time, zone }
    }

    /// The instant, by which datetimes compare (S6.1.1).
    pub fn unix_milliseconds(&self) -> i64 {
        self.local.and_utc().timestamp_millis() - self.zone.offset_minutes().unwrap_or(0) * 60_000
    }

    /// Whether the value is a `date`: it states no time of day.
    pub fn is_date(&self) -> bool {
        matches!(self.precision, Precision::Year | Precision::Month | Precision::Date)
    }

    /// Whether the value is a `time`: it states no date.
    pub fn is_time(&self) -> bool {
        self.precision == Precision::Time
    }

    /// `datetime.name`, or `null` if there is no such property.
    pub fn member(&self, name: &str) -> Item {
        let count = |value: u32| Item::int(value.into());
        let local = self.local;
        match name {
            "year" => Item::int(local.year().into()),
            "month" => count(local.month()),
            "day" => count(self.day()),
            "weekday" => count(local.weekday().num_days_from_sunday()),
            "yearday" => count(local.ordinal()),
            "week" => count(local.iso_week().week()),
            "quarter" => count(local.quarter()),
            "hour" => count(local.hour()),
            "minute" => count(local.minute()),
            "second" => count(local.second()),
            "millisecond" => count(self.millisecond()),
            "timezone" => self.zone.offset_minutes().into(),
            "utc_offset" => self.offset_text().map(|text| Item::symbol(&text)).into(),
            "is_utc" => (self.zone.offset_minutes() == Some(0)).into(),
            "unix" => self.unix_milliseconds().into(),
            "is_date" => self.is_date().into(),
            "is_time" => self.is_time().into(),
            "is_leap_year" => local.date().leap_year().into(),
            "days_in_month" => count(local.num_days_in_month().into()),
            "date" => Item::wrap(self.date_part()),
            "time" => Item::wrap(self.time_part()),
            "utc" => self.in_utc().map(Item::wrap).into(),
            "local" => Item::wrap(*self),
            _ => Item::NULL,
        }
    }

    /// 0 when a month is stated without a day.
    fn day(&self) -> u32 {
        if self.precision == Precision::Month { 0 } else { self.local.day() }
    }

    fn millisecond(&self) -> u32 {
        self.local.nanosecond() / 1_000_000
    }

    fn date_part(&self) -> DateTime {
        let precision = if self.precision == Precision::Month { Precision::Month } else { Precision::Date };
        DateTime::of_date(self.local.date(), precision)
    }

    fn time_part(&self) -> DateTime {
        DateTime::of_time(self.local.time(), self.zone)
    }

    /// Converting from an offset keeps whole seconds only, as the language's manual shows.
    fn in_utc(&self) -> Option<DateTime> {
        if matches!(self.zone, Zone::Unstated | Zone::Utc) {
            return Some(*self);
        }
        let moment = DateTime::from_unix_milliseconds(self.unix_milliseconds() - i64::from(self.millisecond()))?;
        Some(if self.is_time() { moment.time_part() } else { moment })
    }
}

impl Payload for DateTime {
    fn kind(&self) -> Kind {
        Kind::DateTime
    }

    fn print(&self, out: &mut String) {
        out.extend(["t'", &self.literal_text(), "'"]);
    }

    fn print_text(&self, out: &mut String) {
        out.extend(["t'", &self.complete_text(), "'"]);
    }

    fn order(&self, other: &dyn Payload) -> Ordering {
        Some(self.unix_milliseconds()).cmp(&other.downcast().map(DateTime::unix_milliseconds))
    }

    fn digest(&self) -> u64 {
        self.unix_milliseconds() as u64
    }
}
