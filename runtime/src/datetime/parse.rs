//! Reading `2025-04-26 10:30:45.123+05:30` and each of its shorter forms.

use chrono::{NaiveDate, NaiveTime};

use super::{DateTime, Precision, Zone};

/// Real zones lie within 14 hours of UTC; the language allows a margin.
const MAX_OFFSET_MINUTES: u32 = 1023;

impl DateTime {
    /// Reads the text between the quotes of a `t'...'` literal. The wrapper itself may be present.
    pub fn parse(text: &str) -> Option<DateTime> {
        let bare = text.strip_prefix("t'").and_then(|rest| rest.strip_suffix('\'')).unwrap_or(text);
        let mut reader = Reader { rest: bare.trim() };
        let value = if reader.rest.as_bytes().get(2) == Some(&b':') {
            let (time, zone) = reader.time_and_zone()?;
            DateTime::of_time(time, zone)
        } else {
            reader.date_and_time()?
        };
        reader.rest.is_empty().then_some(value)
    }
}

struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    fn date_and_time(&mut self) -> Option<DateTime> {
        let sign = if self.eat(&['-']) { -1 } else { 1 };
        self.rest = self.rest.trim_start();
        let year = sign * self.digits(4)? as i32;
        self.rest = self.rest.trim_start();
        let month = self.field('-');
        let day = self.field('-');
        let precision = match (month, day) {
            (None, _) => Precision::Year,
            (Some(_), None) => Precision::Month,
            (Some(_), Some(_)) => Precision::Date,
        };
        let date = DateTime::of_date(NaiveDate::from_ymd_opt(year, month.unwrap_or(1), day.unwrap_or(1))?, precision);
        if precision != Precision::Date || !self.eat(&[' ', 'T', 't']) {
            return Some(date);
        }
        self.rest = self.rest.trim_start();
        let (time, zone) = self.time_and_zone()?;
        Some(DateTime { local: date.local.date().and_time(time), precision: Precision::Full, zone })
    }

    fn time_and_zone(&mut self) -> Option<(NaiveTime, Zone)> {
        let hour = self.digits(2)?;
        let minute = self.field(':').unwrap_or(0);
        let second = self.field(':').unwrap_or(0);
        let millisecond = if self.eat(&['.']) { self.milliseconds()? } else { 0 };
        Some((NaiveTime::from_hms_milli_opt(hour, minute, second, millisecond)?, self.zone()?))
    }

    fn milliseconds(&mut self) -> Option<u32> {
        let count = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let kept = count.min(3);
        let value = self.digits(kept)?;
        self.rest = &self.rest[count - kept..];
        Some(value * 10u32.pow((3 - kept) as u32))
    }

    fn zone(&mut self) -> Option<Zone> {
        self.rest = self.rest.trim_start();
        if self.eat(&['Z', 'z']) {
            return Some(Zone::Utc);
        }
        let sign = if self.rest.starts_with('-') { -1 } else { 1 };
        if !self.eat(&['+', '-']) {
            return Some(Zone::Unstated);
        }
        let hours = self.digits(2)?;
        let minutes = self.field(':').or_else(|| self.digits(2)).unwrap_or(0);
        let offset = hours * 60 + minutes;
        (minutes < 60 && offset <= MAX_OFFSET_MINUTES).then_some(Zone::Offset(sign * offset as i16))
    }

    /// Two digits after `separator`. Nothing is consumed unless both are there.
    fn field(&mut self, separator: char) -> Option<u32> {
        let mut ahead = Reader { rest: self.rest.strip_prefix(separator)? };
        let value = ahead.digits(2)?;
        self.rest = ahead.rest;
        Some(value)
    }

    fn digits(&mut self, count: usize) -> Option<u32> {
        let (digits, rest) = self.rest.split_at_checked(count)?;
        let value = digits.parse().ok().filter(|_| !digits.starts_with('+'))?;
        self.rest = rest;
        Some(value)
    }

    fn eat(&mut self, any_of: &[char]) -> bool {
        self.rest.strip_prefix(any_of).inspect(|rest| self.rest = rest).is_some()
    }
}
