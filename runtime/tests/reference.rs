//! Keeps `docs/builtins.md` equal to what the builtin table and the prelude say. `LAMBDAC_BLESS=1` rewrites it.

use std::path::{Path, PathBuf};
use std::{env, fs};

use lambdac_runtime::table::{self, Builtin, Items, Passing, Role, Trait};
use lambdac_runtime::value::Kinds;

const INTRODUCTION: &str = "\
# Builtins

Every function that a script can call without an import. A test generates this page from the runtime's table and from
`library/prelude.ls`; edit those, then run `./x.py bless`.

- A call can also be written as a method: `len(items)` is `items.len()`. A builtin's name is a function value.
- An argument that is an error is returned as the result, so the results below leave that case out. `type`, `print`,
  `push`, `set` and the two-argument `error` take errors as they are.
- `pn` marks a builtin with effects, `var` a parameter that it writes through, and `..` one that takes all remaining
  arguments. A result with `^` is a raised error, which the caller must handle or pass on.
- A builtin with a `var` parameter has the changed container as its value, but `null` as the last statement of a `pn`.
- `math.pi`, `math.e` and `math.max_int` are constants. In a function that ends its parameters with `...`, `varg()` is
  the array of the remaining arguments and `varg(n)` is one of them.
";

/// The sections in order, each with the runtime modules whose rows it lists. The longest match wins.
const SECTIONS: &[(&str, &[&str])] = &[
    ("Types, conversions and errors", &["types", "errors", "binary", "print", "number::convert"]),
    ("Text", &["text"]),
    ("Collections", &["access", "collections"]),
    ("Numbers", &["number"]),
    ("Numeric arrays and statistics", &["vector"]),
    ("Dates and times", &["datetime"]),
    ("Formats, files and commands", &["formats", "io", "paths"]),
    ("The process", &["process"]),
    ("Tasks", &["tasks"]),
];

#[test]
fn the_reference_page_is_current() {
    let (page, path) = (page(), repository().join("docs/builtins.md"));
    if env::var_os("LAMBDAC_BLESS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    assert!(fs::read_to_string(&path).unwrap() == page, "docs/builtins.md is out of date; run `./x.py bless`");
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn page() -> String {
    let mut rows: Vec<&Builtin> = table::all().filter(|row| row.role != Role::Operation).collect();
    rows.sort_by_key(|row| (row.name.contains('.'), row.name, row.parameters.len()));
    let mut page = INTRODUCTION.to_owned();
    for (title, _) in SECTIONS {
        page += &format!("\n## {title}\n\n| Call | Result | Meaning |\n|---|---|---|\n");
        for row in rows.iter().filter(|row| section(row) == *title) {
            page += &table_line(&[&format!("`{}`", call(row)), &format!("`{}`", result(row)), row.doc]);
        }
    }
    page + "\n## Functions that take a function\n\n| Call | Meaning |\n|---|---|\n" + &prelude_lines()
}

fn section(row: &Builtin) -> &'static str {
    let (_, module) = row.symbol.split_once("::").expect("a symbol starts with the crate");
    let candidates = SECTIONS.iter().flat_map(|(title, modules)| modules.iter().map(move |prefix| (*title, prefix)));
    let best = candidates.filter(|(_, prefix)| module.starts_with(*prefix)).max_by_key(|(_, prefix)| prefix.len());
    best.unwrap_or_else(|| panic!("no section lists `{module}`")).0
}

fn call(row: &Builtin) -> String {
    let parameters = row.parameters.iter().map(|parameter| match parameter.passing {
        Passing::Updated => format!("var {}", parameter.name),
        Passing::Borrowed | Passing::Owned => parameter.name.to_owned(),
    });
    let effect = if row.role == Role::Procedure { "pn " } else { "" };
    let rest = if row.has(Trait::Variadic) { ".." } else { "" };
    format!("{effect}{}({}{rest})", row.name, parameters.collect::<Vec<_>>().join(", "))
}

fn result(row: &Builtin) -> String {
    let array = match row.returns.items {
        Items::Of(kinds) if kinds.iter().count() == 1 => format!("{kinds}[]"),
        Items::Of(_) | Items::OfFirstArgument => "array".to_owned(),
    };
    let raises = row.has(Trait::Raises);
    let kinds = if raises { row.returns.kinds.without(Kinds::ERROR) } else { row.returns.kinds };
    if row.updates_first_argument() {
        // The lowering puts the updated argument in place of the row's `null`.
        return format!("{} | error", row.parameters[0].name);
    }
    let text = if kinds.or(Kinds::ERROR) == Kinds::ANY { "any".to_owned() } else { alternatives(kinds, &array) };
    if raises { text + "^" } else { text }
}

fn alternatives(kinds: Kinds, array: &str) -> String {
    let is_any_number = kinds.and(Kinds::NUMBER).iter().count() > 3;
    let named =
        kinds.without(Kinds::NULL | Kinds::ERROR).without(if is_any_number { Kinds::NUMBER } else { Kinds::NONE });
    let names = named.iter().chain(kinds.and(Kinds::NULL | Kinds::ERROR).iter()).map(|kind| match kind.name() {
        "array" => array,
        name => name,
    });
    is_any_number.then_some("number").into_iter().chain(names).collect::<Vec<_>>().join(" | ")
}

/// Each `pub fn` of the prelude, with the comment above it.
fn prelude_lines() -> String {
    let source = fs::read_to_string(repository().join("library/prelude.ls")).expect("the prelude is in the repository");
    let (mut lines, mut comment) = (String::new(), String::new());
    for line in source.lines() {
        if let Some(text) = line.strip_prefix("//") {
            comment += text.trim_start_matches('/');
            continue;
        }
        if let Some((head, _)) = line.strip_prefix("pub fn ").and_then(|declaration| declaration.split_once(')')) {
            lines += &table_line(&[&format!("`{head})`"), &comment]);
        }
        comment.clear();
    }
    lines
}

fn table_line(cells: &[&str]) -> String {
    let cells: Vec<String> = cells.iter().map(|cell| cell.trim().replace('|', "\\|")).collect();
    format!("| {} |\n", cells.join(" | "))
}
