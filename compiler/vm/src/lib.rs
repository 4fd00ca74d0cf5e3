//! Bytecode and a virtual machine for generic LIR.
