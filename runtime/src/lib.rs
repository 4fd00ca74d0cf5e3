//! The runtime of Lambda programs: values, builtins, formats and tasks.
//!
//! Native programs link it as a static library and the VM calls it as a crate, so an operation has one meaning on both
//! back ends. Values in, values out: a failure is an error value, and no builtin unwinds. `unsafe` stays in
//! [`value`], the [`table`]'s entry points and the process layer; builtins are safe Rust.

mod access;
mod binary;
mod collections;
pub mod compare;
mod content;
pub mod datetime;
mod errors;
pub mod formats;
mod io;
pub mod number;
pub mod paths;
pub mod print;
pub mod process;
pub mod table;
mod tasks;
mod text;
pub mod types;
pub mod value;
mod vector;

pub use value::Item;
