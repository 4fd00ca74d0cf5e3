//! Tests the `lambdac` command as a user meets it, each test in a folder with a cache of its own.

#![cfg(test)]

#[cfg(feature = "llvm")]
mod building;
#[cfg(feature = "llvm")]
mod caching;
#[cfg(feature = "llvm")]
mod debugging;
#[cfg(feature = "llvm")]
mod editing;
mod exhaustion;
mod fetching;
mod formatting;
mod limits;
mod manifests;
mod output;
#[cfg(all(feature = "llvm", debug_assertions))]
mod planted_faults;
mod project;
mod reporting;
mod testing;
mod usage;
mod watching;
