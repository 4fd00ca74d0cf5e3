//! The constructors of datetimes. The clock is read in UTC.

use std::time::{SystemTime, UNIX_EPOCH};

use chrono::{NaiveDate, NaiveTime, Timelike};

use super::{DateTime, Precision, Zone};
use crate::errors::wrong_argument;
use crate::number::exact_int;
use crate::value::{Map, codes};
use crate::{Item, builtins};

builtins! {
    /// `t'...'`, from the text between the quotes.
    op "datetime_literal" = datetime_literal(text) -> DATETIME | ERROR;
    /// The present moment, to the second.
    fn "datetime" = current_datetime() -> DATETIME, Effectful, ReadsWorld;
    /// The moment given by a text, by milliseconds since 1970, or by a map of `year`, `month`, `day`, `hour` and so on.
    fn "datetime" = datetime(value) -> DATETIME | ERROR;
    /// That day.
    fn "datetime" = datetime_of_day(year, month, day) -> DATETIME | ERROR;
    /// That minute.
    fn "datetime" = datetime_of_minute(year, month, day, hour, minute) -> DATETIME | ERROR;
    /// That second.
    fn "datetime" = datetime_of_second(year, month, day, hour, minute, second) -> DATETIME | ERROR;
    /// The present day.
    fn "date" = current_date() -> DATETIME, Effectful, ReadsWorld;
    /// The date of a datetime or a text, or the year with that number.
    fn "date" = date(value) -> DATETIME | ERROR;
    /// That month.
    fn "date" = date_of_month(year, month) -> DATETIME | ERROR;
    /// That day.
    fn "date" = date_of_day(year, month, day) -> DATETIME | ERROR;
    /// The present time of day, to the second.
    fn "time" = current_time() -> DATETIME, Effectful, ReadsWorld;
    /// The time of day of a datetime or a text.
    fn "time" = time(value) -> DATETIME | ERROR;
    /// That time of day.
    fn "time" = time_of_minute(hour, minute) -> DATETIME | ERROR;
    /// That time of day.
    fn "time" = time_of_second(hour, minute, second) -> DATETIME | ERROR;
    /// That time of day.
    fn "time" = time_of_millisecond(hour, minute, second, millisecond) -> DATETIME | ERROR;
    /// The present moment, to the millisecond.
    fn "justnow" = justnow() -> DATETIME, Effectful, ReadsWorld;
    /// The present moment, to the millisecond.
    pn "now" = now() -> DATETIME;
    /// The present day.
    pn "today" = today() -> DATETIME;
}

impl From<DateTime> for Item {
    fn from(value: DateTime) -> Item {
        Item::wrap(value)
    }
}

fn now() -> DateTime {
    let elapsed = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    DateTime::from_unix_milliseconds(elapsed.as_millis() as i64).expect("the clock shows a year of the calendar")
}

fn justnow() -> DateTime {
    now()
}

fn today() -> DateTime {
    now().date_part()
}

fn current_datetime() -> DateTime {
    let now = now();
    DateTime { local: now.local.with_nanosecond(0).unwrap_or(now.local), ..now }
}

fn current_date() -> DateTime {
    today()
}

fn current_time() -> DateTime {
    current_datetime().time_part()
}

fn datetime_literal(text: &Item) -> Result<DateTime, Item> {
    read("datetime", text)
}

fn datetime(value: &Item) -> Result<DateTime, Item> {
    if let Some(milliseconds) = exact_int(value) {
        return DateTime::from_unix_milliseconds(milliseconds).ok_or_else(|| no_such("moment"));
    }
    if let Some(fields) = value.as_map() {
        return datetime_of_fields(fields);
    }
    let read = read("datetime", value)?;
    Ok(if value.as_text().is_some() { DateTime { precision: Precision::Full, ..read } } else { read })
}

fn datetime_of_fields(fields: &Map) -> Result<DateTime, Item> {
    let field = |name, default| fields.get_str(name).cloned().unwrap_or(Item::int(default));
    let year = fields.get_str("year").cloned().unwrap_or_default();
    let date = date_of_day(&year, &field("month", 1), &field("day", 1))?;
    let [hour, minute, second, millisecond] = ["hour", "minute", "second", "millisecond"].map(|name| field(name, 0));
    Ok(joined(date, time_of_millisecond(&hour, &minute, &second, &millisecond)?))
}

fn datetime_of_day(year: &Item, month: &Item, day: &Item) -> Result<DateTime, Item> {
    date_of_day(year, month, day)
}

fn datetime_of_minute(year: &Item, month: &Item, day: &Item, hour: &Item, minute: &Item) -> Result<DateTime, Item> {
    Ok(joined(date_of_day(year, month, day)?, time_of_minute(hour, minute)?))
}

fn datetime_of_second(
    year: &Item,
    month: &Item,
    day: &Item,
    hour: &Item,
    minute: &Item,
    second: &Item,
) -> Result<DateTime, Item> {
    Ok(joined(date_of_day(year, month, day)?, time_of_second(hour, minute, second)?))
}

fn joined(date: DateTime, time: DateTime) -> DateTime {
    DateTime { local: date.local.date().and_time(time.local.time()), precision: Precision::Full, zone: time.zone }
}

fn date(value: &Item) -> Result<DateTime, Item> {
    match exact_int(value) {
        Some(_) => Ok(DateTime { precision: Precision::Year, ..date_of_month(value, &Item::int(1))? }),
        None => Ok(read("date", value)?.date_part()),
    }
}

fn date_of_month(year: &Item, month: &Item) -> Result<DateTime, Item> {
    Ok(DateTime { precision: Precision::Month, ..date_of_day(year, month, &Item::int(1))? })
}

fn date_of_day(year: &Item, month: &Item, day: &Item) -> Result<DateTime, Item> {
    let date = NaiveDate::from_ymd_opt(field("date", year)?, field("date", month)?, field("date", day)?);
    Ok(DateTime::of_date(date.ok_or_else(|| no_such("date"))?, Precision::Date))
}

fn time(value: &Item) -> Result<DateTime, Item> {
    Ok(read("time", value)?.time_part())
}

fn time_of_minute(hour: &Item, minute: &Item) -> Result<DateTime, Item> {
    time_of_second(hour, minute, &Item::int(0))
}

fn time_of_second(hour: &Item, minute: &Item, second: &Item) -> Result<DateTime, Item> {
    time_of_millisecond(hour, minute, second, &Item::int(0))
}

fn time_of_millisecond(hour: &Item, minute: &Item, second: &Item, millisecond: &Item) -> Result<DateTime, Item> {
    let [hour, minute, second, millisecond] = [hour, minute, second, millisecond].map(|item| field("time", item));
    let millisecond = millisecond?;
    // chrono would read a larger count as a leap second.
    let time = NaiveTime::from_hms_milli_opt(hour?, minute?, second?, millisecond).filter(|_| millisecond < 1000);
    Ok(DateTime::of_time(time.ok_or_else(|| no_such("time"))?, Zone::Unstated))
}

/// A datetime as it is, or the one that a text spells.
fn read(builtin: &str, value: &Item) -> Result<DateTime, Item> {
    match value.as_str() {
        Some(text) => DateTime::parse(text).ok_or_else(|| {
            Item::error(codes::TYPE_MISMATCH, format!("`{text}` is not a date or a time like `2025-04-26 10:30:45`"))
        }),
        None => value.payload().copied().ok_or_else(|| wrong_argument(builtin, "a datetime or a text", value)),
    }
}

fn field<T: TryFrom<i64>>(builtin: &str, value: &Item) -> Result<T, Item> {
    let whole = exact_int(value).ok_or_else(|| wrong_argument(builtin, "whole numbers", value))?;
    whole.try_into().map_err(|_| no_such(builtin))
}

fn no_such(what: &str) -> Item {
    Item::error(codes::RUNTIME, format!("there is no such {what}"))
}
