//! The value layer: the 64-bit [`Item`], the heap behind it, and a safe handle for each kind of object.
//!
//! Cloning an item retains it and dropping it releases it. Every method that takes `&mut self` first makes its object
//! unique, so sharing is never observable (S9.1.2). Items belong to one thread.

mod array;
mod bytes;
mod closure;
mod cursors;
mod debug_heap;
mod destroy;
mod element;
mod error;
mod heap;
mod item;
mod key_table;
mod kind;
mod lane;
pub mod layout;
mod map;
mod payload;
mod range;
mod shape;
mod sized;
pub mod state;
mod string;

pub use array::Array;
pub(crate) use bytes::are_same_bytes;
pub use closure::{Cell, Closure, FunctionInfo};
pub use element::{Element, Object};
pub use error::{ErrorValue, codes};
pub use heap::live_objects;
pub use item::{INT_MAX, Item, View};
pub use kind::{Kind, Kinds};
pub use lane::{Elements, Lane};
pub use map::Map;
pub use payload::Payload;
pub use range::Range;
pub use shape::{Name, Shape};
pub use sized::{SizedKind, SizedNumber};
pub use string::{Str, hash_text};

/// Declares a handle: an [`Item`] known to be of the given kinds.
macro_rules! handle {
    ($(#[$doc:meta])* $name:ident, $kinds:pat, $borrow:ident, $borrow_mut:ident, $take:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[repr(transparent)]
        pub struct $name(Item);

        impl $name {
            #[inline]
            pub fn as_item(&self) -> &Item {
                &self.0
            }
        }

        impl From<$name> for Item {
            #[inline]
            fn from(handle: $name) -> Item {
                handle.0
            }
        }

        impl Item {
            #[inline]
            pub fn $borrow(&self) -> Option<&$name> {
                // SAFETY: the handle is a transparent wrapper, and the kind was just checked.
                matches!(self.heap_kind(), Some($kinds)).then(|| unsafe { &*std::ptr::from_ref(self).cast() })
            }

            #[inline]
            pub fn $borrow_mut(&mut self) -> Option<&mut $name> {
                // SAFETY: the handle is a transparent wrapper, and the kind was just checked.
                matches!(self.heap_kind(), Some($kinds)).then(|| unsafe { &mut *std::ptr::from_mut(self).cast() })
            }

            #[inline]
            pub fn $take(self) -> Result<$name, Item> {
                if matches!(self.heap_kind(), Some($kinds)) { Ok($name(self)) } else { Err(self) }
            }
        }
    };
}
use handle;
