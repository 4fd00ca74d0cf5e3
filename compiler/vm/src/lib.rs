//! The virtual machine: generic LIR goes in, becomes register bytecode, and runs.
//!
//! It shares the runtime with native code, and none of specialization, reference-count insertion or LLVM, so it is the
//! oracle for all three. Frames live on the heap and tail calls reuse them.
//!
//! Always: a slot that holds no live value holds no reference. A value is moved out at its last use, or released on the
//! edge where it dies. So a write to a container that nothing else needs happens in place, and a frame needs neither
//! clearing when it starts nor cleaning when it ends.

mod bytecode;
mod calls;
mod compile;
mod fast_paths;
mod frame;
mod interpreter;
mod layout;
mod liveness;
mod machine;
mod selection;
mod slots;
mod tail_callers;
mod text;

pub use machine::{Entry, Machine};
