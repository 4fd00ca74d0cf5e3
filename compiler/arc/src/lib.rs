//! Reference counting for concrete LIR.
