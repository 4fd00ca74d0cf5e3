//! The SSA intermediate representation of lambdac.
