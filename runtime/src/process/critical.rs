//! Critical sections: code that a fault never abandons, because it holds a lock or a borrow that outlives its frames.
//!
//! An allocation that fails in one is served from the [reserve](super::reserve), and the fault comes with the first
//! allocation after it. If that is not enough, the program ends. So a section allocates little, does not recurse, and
//! calls no script.
//!
//! `clippy.toml` refuses the standard library's cells and locks, which open no section. The one lock that is left is
//! the environment's: it is only ever taken for reading, so it can block nobody.

#![expect(clippy::disallowed_types, reason = "this is the wrapper that makes it safe")]

use std::cell::{Cell, Ref, RefCell, RefMut};
use std::ops::{Deref, DerefMut};

thread_local! {
    /// How many sections are open on the running stack.
    pub(super) static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// Runs `work` as a critical section.
#[inline]
pub(crate) fn section<T>(work: impl FnOnce() -> T) -> T {
    let _section = Section::open();
    work()
}

#[inline]
pub(super) fn is_open() -> bool {
    DEPTH.get() > 0
}

struct Section;

impl Section {
    #[inline]
    fn open() -> Section {
        DEPTH.set(DEPTH.get() + 1);
        Section
    }
}

impl Drop for Section {
    #[inline]
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}

/// A `RefCell` each of whose borrows is a critical section.
#[derive(Default)]
pub(crate) struct CriticalCell<T>(RefCell<T>);

pub(crate) struct Borrow<R> {
    reference: R,
    _section: Section,
}

impl<T> CriticalCell<T> {
    pub(crate) const fn new(value: T) -> CriticalCell<T> {
        CriticalCell(RefCell::new(value))
    }

    #[inline]
    pub(crate) fn borrow(&self) -> Borrow<Ref<'_, T>> {
        Borrow { reference: self.0.borrow(), _section: Section::open() }
    }

    #[inline]
    pub(crate) fn borrow_mut(&self) -> Borrow<RefMut<'_, T>> {
        Borrow { reference: self.0.borrow_mut(), _section: Section::open() }
    }

    pub(crate) fn replace(&self, value: T) -> T {
        self.0.replace(value)
    }
}

impl<T: Default> CriticalCell<T> {
    pub(crate) fn take(&self) -> T {
        self.0.take()
    }
}

impl<R: Deref> Deref for Borrow<R> {
    type Target = R::Target;

    #[inline]
    fn deref(&self) -> &R::Target {
        &self.reference
    }
}

impl<R: DerefMut> DerefMut for Borrow<R> {
    #[inline]
    fn deref_mut(&mut self) -> &mut R::Target {
        &mut self.reference
    }
}
