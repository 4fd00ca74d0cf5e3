//! Specialization of generic LIR to concrete types.
