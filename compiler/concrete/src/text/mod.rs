//! The text form of concrete LIR, as `--emit=mono` and `--emit=arc` print it. Parsing it gives an equal function.
//!
//! ```text
//! instance tree.ls::key<null|map>(&%0: item<null|map>) -> item<null|int> {
//!     %1: bool = is<map> %0 @1
//!     branch %1, b1, b2
//! b1:
//!     %3: int = get_field<slot 0> %0 as item<map>, 'key' @2
//!     %4: item<int> = box %3
//!     return %4
//! b2:
//!     return null
//! where
//!     unused %2: bool
//!     contents %0: #0
//!     #0 = {key: int, next: null|map #0}
//! }
//! ```
//!
//! | Text | Meaning |
//! |---|---|
//! | `&%0`, `owned %0` | a parameter is borrowed, or owned though it is not counted |
//! | `int?[0..9 nan]`, `item<int\|map>[0..]` | a lane, then the kinds and the ints where they are not the usual ones |
//! | `%0 as TYPE`, `1 as TYPE`, `1 as item` | an operand has another type than its register or its constant |
//! | `@2` | the site, unless it is 0 |
//! | `where` | all else that is not as usual: `origin`, `home`, `describes`, `checks_stack`, `unused`, `contents` |
//! | `// ...` | a comment |
//!
//! A name or a symbol is quoted if it could not be read back otherwise. The rare payloads, contracts and descriptions,
//! are JSON.

mod contents;
mod cursor;
mod inline;
mod parse;
mod print;
#[cfg(test)]
mod tests;
mod values;

use std::sync::LazyLock;

pub use cursor::ParseError;
use lambdac_lir::ItemId;
use lambdac_runtime::table::{self, Builtin, Role};
pub use parse::parse_functions;
use rustc_hash::FxHashMap;

/// The origin that goes without saying: `a.ls::f` for `a.ls::f<int>.1234` and for `a.ls::f.entry`.
fn origin_in(symbol: &str) -> ItemId {
    let (module, rest) = symbol.split_once("::").unwrap_or(("", symbol));
    let path = match rest.split_once('<') {
        Some((path, _)) => path,
        None => rest.strip_suffix(".entry").unwrap_or(rest),
    };
    ItemId::new(module, path)
}

/// The operands tell apart the rows of one name. Where they do not, the name means the operation, and the text has the
/// linker's name for the function.
fn builtin_named(name: &str, operand_count: usize) -> Option<&'static Builtin> {
    static ROWS: LazyLock<FxHashMap<&str, Vec<&Builtin>>> = LazyLock::new(|| {
        let mut rows: FxHashMap<&str, Vec<&Builtin>> = FxHashMap::default();
        for row in table::all() {
            rows.entry(row.name).or_default().push(row);
            rows.entry(row.symbol).or_default().push(row);
        }
        rows.values_mut().for_each(|rows| rows.sort_by_key(|row| row.role != Role::Operation));
        rows
    });
    let rows = ROWS.get(name)?;
    rows.iter().find(|row| row.parameters.len() == operand_count).or(rows.first()).copied()
}

fn name_of(builtin: &'static Builtin, operand_count: usize) -> &'static str {
    if builtin_named(builtin.name, operand_count) == Some(builtin) { builtin.name } else { builtin.symbol }
}
