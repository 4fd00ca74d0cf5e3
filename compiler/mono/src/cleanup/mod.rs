//! Passes that tidy a concrete function after it is written.

mod concat_chains;
mod copies;
mod dead_code;
#[cfg(test)]
mod tests;

use lambdac_concrete::Function;

pub fn clean_up(function: &mut Function, aliasing: bool) {
    copies::propagate_copies(function);
    concat_chains::fuse_concat_chains(function);
    dead_code::remove_dead_code(function, aliasing);
}
