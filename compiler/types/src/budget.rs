//! The budgets that keep inference linear. Past one a type gets coarser; no program is rejected for it (SI3).

/// Nodes in one type. Without it `{left: x, right: x}` doubles at every call. Real records stay far below.
pub const MAX_TYPE_SIZE: u32 = 200;

/// Constraints in one Scheme. Every call replays them, so this bounds the cost of a call and the length of a hover.
pub const MAX_CONSTRAINTS: usize = 24;

/// Constraints replayed for one operation in the source, through all the functions that it calls.
pub const MAX_SOLVER_STEPS: u32 = 256;

/// Calls that are followed into each other while one operation is solved: `(f) => f(f)` has no last one.
pub const MAX_CALL_DEPTH: u32 = 8;

/// Rounds in which the types of assigned variables or of recursive results may grow before they become `any`.
pub const MAX_ROUNDS: usize = 3;

/// Expression depth past which a local function is called by its signature instead of being inferred on the spot, so
/// that a long chain of them does not grow the stack.
pub const MAX_DEMAND_DEPTH: u32 = 500;

/// Bindings and operands that are followed to find out whether a type rests on literals and annotations alone.
pub const MAX_EVIDENCE_STEPS: u32 = 64;

/// Fields in a row, as in `a.b.c.d`, for which the lints keep what a function does with them.
pub const MAX_NEED_DEPTH: usize = 3;

/// Such paths under one variable. Each call copies them, so this bounds its cost.
pub const MAX_NEEDS: usize = 48;

/// Alternatives of a type that the arms of a `match` are compared with.
pub const MAX_CASES: usize = 256;

/// Names in a module that are compared with every field of the program, in search of a slip.
pub const MAX_SPELLING_SUSPECTS: usize = 256;
