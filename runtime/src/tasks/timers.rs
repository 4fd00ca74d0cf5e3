//! Sleeps and time-outs, in an order that a busy machine does not change.
//!
//! Timers fire in the order of a logical clock that stands still while tasks run, and never before their real time.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::task::Task;

/// How far the logical clock may trail the real one, and so how late a timer can be while other tasks have work.
const MAX_LAG: Duration = Duration::from_millis(50);

/// The logical time at which a timer is due, then the order in which timers were set.
pub(super) type TimerKey = (Duration, u64);

pub(super) struct Timers {
    origin: Instant,
    logical_time: Duration,
    set_count: u64,
    /// Each with the real time since `origin` at which it is due.
    pending: BTreeMap<TimerKey, (Duration, Rc<Task>)>,
}

impl Default for Timers {
    fn default() -> Timers {
        Timers { origin: Instant::now(), logical_time: Duration::ZERO, set_count: 0, pending: BTreeMap::new() }
    }
}

impl Timers {
    pub(super) fn set(&mut self, task: &Rc<Task>, delay: Duration) -> TimerKey {
        let now = self.origin.elapsed();
        if self.pending.is_empty() {
            self.logical_time = now;
        }
        self.logical_time = self.logical_time.max(now.saturating_sub(MAX_LAG));
        self.set_count += 1;
        let key = (self.logical_time + delay, self.set_count);
        self.pending.insert(key, (now + delay, Rc::clone(task)));
        key
    }

    pub(super) fn clear(&mut self, key: TimerKey) {
        self.pending.remove(&key);
    }

    /// How long it is until the next timer, if there is one.
    pub(super) fn time_to_next(&self) -> Option<Duration> {
        self.pending.first_key_value().map(|(_, (due, _))| due.saturating_sub(self.origin.elapsed()))
    }

    pub(super) fn is_overdue(&self) -> bool {
        self.pending.first_key_value().is_some_and(|(_, (due, _))| *due + MAX_LAG < self.origin.elapsed())
    }

    pub(super) fn take_next(&mut self) -> Option<Rc<Task>> {
        let ((due, _), (_, task)) = self.pending.pop_first()?;
        self.logical_time = self.logical_time.max(due);
        Some(task)
    }
}
