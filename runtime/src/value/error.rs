//! Error values (S7.4.4).
//!
//! Making an error records one site, and never walks the stack. Its trace grows on its way out: each call that returns it
//! adds its own site, as does each `^` and `raise`.

use std::cmp::Ordering;

use super::{Item, Kind, Payload, state};
use crate::process::critical::CriticalCell;

/// A trace stops growing here, so that an error passing through a deep recursion stays small.
const MAX_TRACE: usize = 64;

/// The codes that a running program reports, numbered as Lambda numbers them.
pub mod codes {
    pub const TYPE_MISMATCH: i64 = 201;
    pub const UNDEFINED_NAME: i64 = 202;
    pub const UNDEFINED_FIELD: i64 = 205;
    pub const ARGUMENT_COUNT: i64 = 206;
    pub const NOT_CALLABLE: i64 = 212;
    pub const RUNTIME: i64 = 300;
    pub const NULL_REFERENCE: i64 = 301;
    pub const OUT_OF_RANGE: i64 = 302;
    pub const STACK_OVERFLOW: i64 = 308;
    pub const OUT_OF_MEMORY: i64 = 309;
    pub const TIMEOUT: i64 = 310;
    pub const INVALID_OPERATION: i64 = 312;
    pub const INVALID_PATTERN: i64 = 315;
    pub const USER: i64 = 318;
    pub const CANCELLED: i64 = 319;
    pub const MAILBOX_FULL: i64 = 320;
    pub const IO: i64 = 400;
    pub const FILE_NOT_FOUND: i64 = 401;
    pub const ACCESS_DENIED: i64 = 402;
    pub const FILE_READ: i64 = 403;
    pub const FILE_WRITE: i64 = 404;
    pub const NETWORK: i64 = 405;
    pub const NETWORK_TIMEOUT: i64 = 406;
    pub const PARSE: i64 = 407;
    pub const FORMAT: i64 = 408;
    pub const ENCODING: i64 = 409;
    pub const INVALID_URL: i64 = 410;
    pub const HTTP: i64 = 411;
    pub const NOT_IMPLEMENTED: i64 = 501;
    pub const INVALID_STATE: i64 = 502;
}

pub struct ErrorValue {
    pub code: i64,
    pub message: String,
    /// The error that this one wraps, or `null`.
    pub source: Item,
    /// The map that `error({...})` was given, or `null`.
    pub fields: Item,
    origin: u64,
    /// The sites that have passed it on. An error that is handled where it is made allocates nothing for them.
    route: CriticalCell<Vec<u64>>,
}

impl ErrorValue {
    /// An error made at the program's current site.
    pub fn new(code: i64, message: impl Into<String>) -> ErrorValue {
        let (origin, route) = (state::site(), CriticalCell::default());
        ErrorValue { code, message: message.into(), source: Item::NULL, fields: Item::NULL, origin, route }
    }

    /// The site where the error was made.
    pub fn origin(&self) -> u64 {
        self.origin
    }

    /// Where the error was made, then each site that passed it on.
    pub fn sites(&self) -> Vec<u64> {
        [&[self.origin], self.route.borrow().as_slice()].concat()
    }

    /// Adds the program's current site to the trace.
    pub fn trace(&self) {
        self.trace_at(state::site());
    }

    /// Adds a site to the trace, unless the error was last seen there.
    pub fn trace_at(&self, site: u64) {
        let mut route = self.route.borrow_mut();
        if 1 + route.len() < MAX_TRACE && *route.last().unwrap_or(&self.origin) != site {
            route.push(site);
        }
    }
}

impl Payload for ErrorValue {
    fn kind(&self) -> Kind {
        Kind::Error
    }

    fn print(&self, out: &mut String) {
        out.push_str("error");
    }

    fn order(&self, _: &dyn Payload) -> Ordering {
        Ordering::Equal
    }
}

impl Item {
    #[cold]
    pub fn error(code: i64, message: impl Into<String>) -> Item {
        Item::wrap(ErrorValue::new(code, message))
    }

    #[inline]
    pub fn as_error(&self) -> Option<&ErrorValue> {
        if self.is_error() { self.payload() } else { None }
    }
}
