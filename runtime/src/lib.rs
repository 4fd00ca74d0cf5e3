//! Values, builtins, formats and tasks for Lambda programs.
