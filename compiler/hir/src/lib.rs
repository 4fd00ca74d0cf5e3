//! Modules, names, captures and effects of Lambda programs.
