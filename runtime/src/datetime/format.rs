//! The text forms of a datetime.

use chrono::{Datelike, Month, Timelike};

use super::{DateTime, Precision, Zone};

const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/// What each token of a pattern stands for. A token comes before its own prefixes.
type Expansion = fn(&DateTime) -> String;
const TOKENS: [(&str, Expansion); 19] = [
    ("YYYY", |at| format!("{:04}", at.local.year())),
    ("YY", |at| two_digits(at.local.year().unsigned_abs() % 100)),
    ("MMMM", |at| at.month_name().to_owned()),
    ("MMM", |at| at.month_name()[..3].to_owned()),
    ("MM", |at| two_digits(at.local.month())),
    ("M", |at| at.local.month().to_string()),
    ("DD", |at| two_digits(at.day())),
    ("D", |at| at.day().to_string()),
    ("dddd", |at| at.weekday_name().to_owned()),
    ("ddd", |at| at.weekday_name()[..3].to_owned()),
    ("HH", |at| two_digits(at.local.hour())),
    ("hh", |at| two_digits(at.local.hour12().1)),
    ("h", |at| at.local.hour().to_string()),
    ("mm", |at| two_digits(at.local.minute())),
    ("ss", |at| two_digits(at.local.second())),
    ("SSS", |at| format!("{:03}", at.millisecond())),
    ("A", |at| if at.local.hour12().0 { "PM" } else { "AM" }.to_owned()),
    ("ZZ", |at| at.offset_text().unwrap_or_default().replace(':', "")),
    ("Z", |at| at.offset_text().unwrap_or_default()),
];

impl DateTime {
    /// `format(datetime, pattern)`, where the pattern may also name a standard form.
    pub fn format(&self, pattern: &str) -> String {
        match pattern {
            "iso" | "iso8601" => self.iso_text(),
            "date" => self.expand("YYYY-MM-DD"),
            "time" => self.expand("HH:mm:ss"),
            "human" => self.expand("MMMM D, YYYY hh:mm A"),
            _ => self.expand(pattern),
        }
    }

    /// ISO 8601, as data formats write it.
    pub fn iso_text(&self) -> String {
        self.to_its_precision("YYYY-MM-DDTHH:mm:ss", "Z")
    }

    /// What stands between the quotes of the printed literal.
    pub fn literal_text(&self) -> String {
        self.to_its_precision("YYYY-MM-DD HH:mm:ss", "z")
    }

    /// What stands between the quotes of `string(datetime)`, which omits no field of a date or a time.
    pub(super) fn complete_text(&self) -> String {
        let zone = if self.zone == Zone::Offset(0) { Zone::Utc } else { self.zone };
        match self.precision {
            Precision::Year => self.expand("YYYY"),
            Precision::Month | Precision::Date => self.expand("YYYY-MM-DD"),
            Precision::Time => DateTime { zone, ..*self }.with_clock("HH:mm:ss", "z"),
            Precision::Full => DateTime { zone, ..*self }.with_clock("YYYY-MM-DDTHH:mm:ss", "z"),
        }
    }

    /// `+05:30`, if the zone is stated.
    pub(super) fn offset_text(&self) -> Option<String> {
        let minutes = self.zone.offset_minutes()?;
        let sign = if minutes < 0 { '-' } else { '+' };
        Some(format!("{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60))
    }

    fn to_its_precision(self, full_pattern: &str, utc_mark: &str) -> String {
        match self.precision {
            Precision::Year => self.expand("YYYY"),
            Precision::Month => self.expand("YYYY-MM"),
            Precision::Date => self.expand("YYYY-MM-DD"),
            Precision::Time if self.local.second() == 0 && self.millisecond() == 0 => {
                self.with_clock("HH:mm", utc_mark)
            }
            Precision::Time => self.with_clock("HH:mm:ss", utc_mark),
            Precision::Full => self.with_clock(full_pattern, utc_mark),
        }
    }

    /// The pattern, then any milliseconds, then any zone.
    fn with_clock(&self, pattern: &str, utc_mark: &str) -> String {
        let fraction = if self.millisecond() == 0 { "" } else { ".SSS" };
        let zone = if self.zone == Zone::Utc { utc_mark.to_owned() } else { self.expand("Z") };
        self.expand(pattern) + &self.expand(fraction) + &zone
    }

    fn expand(&self, mut pattern: &str) -> String {
        let mut text = String::new();
        while let Some(first) = pattern.chars().next() {
            if let Some((token, expansion)) = TOKENS.iter().find(|(token, _)| pattern.starts_with(token)) {
                text.push_str(&expansion(self));
                pattern = &pattern[token.len()..];
            } else {
                text.push(first);
                pattern = &pattern[first.len_utf8()..];
            }
        }
        text
    }

    fn month_name(&self) -> &'static str {
        Month::try_from(self.local.month() as u8).expect("a date has a valid month").name()
    }

    fn weekday_name(&self) -> &'static str {
        WEEKDAYS[self.local.weekday().num_days_from_sunday() as usize]
    }
}

fn two_digits(value: u32) -> String {
    format!("{value:02}")
}
