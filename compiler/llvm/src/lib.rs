//! Concrete LIR to object files, through LLVM.
