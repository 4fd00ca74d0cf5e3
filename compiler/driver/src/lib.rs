//! The query database, build cache and linker of lambdac.
