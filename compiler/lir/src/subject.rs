//! What this thread is compiling, so that an internal error can name it.

use std::cell::RefCell;

use smol_str::SmolStr;

thread_local! {
    static CURRENT: RefCell<Option<SmolStr>> = const { RefCell::new(None) };
}

/// Names the subject for as long as it lives. It holds the one before.
#[must_use]
pub struct Subject(Option<SmolStr>);

impl Subject {
    pub fn enter(name: &SmolStr) -> Subject {
        Subject(CURRENT.replace(Some(name.clone())))
    }

    pub fn current() -> Option<SmolStr> {
        CURRENT.with_borrow(Clone::clone)
    }
}

impl Drop for Subject {
    fn drop(&mut self) {
        CURRENT.set(self.0.take());
    }
}
