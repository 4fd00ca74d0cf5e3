//! The templates of trials in which loops could be fused, if only their parts had no effects.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `#producer`, `#source` | a pipe, a filter or a `for`, and what that goes over |
//! | `#stage`, `#step` | the work for one `ITEM`, in a pipe and in a `for` |
//! | `#action` | a function value, which a `fn` calls without knowing what it does |
//! | `#consumers`, `#reactions` | statements that use a producer, and those of a loop over one |

/// Declarations of a procedure called `NAME`. Under `--aliasing`, `record` sees each write to `twin`.
pub(crate) const TRIALS: &[&str] =
    &["fn NAME_both(first, second, items) => items |> call_with(first, ~) |> call_later(second, ~)
pn NAME($int, $index) {$$
    var shared = $2
    var plain = 1
    let record = {count: 1, items: [1, 2, 3]}
    var twin = record
    let reads = (x) => x + shared
    pn writes(x) { shared = shared * 2 + 1; return x }
    pn prints(x) { print(x, \"\"); return x }
    let both = NAME_both#consumers    return [shared, plain, record, twin]
}"];

pub(crate) const CONSUMERS: &[&str] = &[
    "for item in #producer {#reactions}",
    "for item in #producer {#reactions}",
    "for $index, item in #producer {$$#reactions}",
    "show(#producer |> #stage)",
    "show([for (each_item in #producer) #step])",
    "show(sum(#producer |> #stage))",
    "show([len(#producer), max(#producer)])",
    "show(both(#action, #action, #source))",
];

pub(crate) const REACTIONS: &[&str] = &[
    "show(item)",
    "show([item, shared])",
    "shared = shared + item",
    "writes(item)",
    "call_with(#action, item)",
    "plain = plain + item",
    "twin.count = twin.count + item",
    "twin.items[last] = item",
    "store(twin.items, 1, item + 1)",
    "if (item > #index) { break }",
    "if (item == #index) { continue }",
    "if (item > 3) { return [item, shared] }",
];

pub(crate) const PRODUCERS: &[&str] = &[
    "(#source |> #stage)",
    "(#source |> #stage)",
    "(#source that (#stage != #index))",
    "[for (each_item in #source) #step]",
    "[for (each_item in #source where #step > #index) #step]",
    "[for (each_item in #source, let $name = #step limit 2) $1]",
];

pub(crate) const SOURCES: &[&str] =
    &["[1, 2, 3]", "(1 to 3)", "[#index, 0.5, (-1)]", "record.items", "twin.items", "((0 to 2) |> #stage)"];

pub(crate) const STAGES: &[&str] = &[
    "(ITEM * 2)",
    "same(ITEM + #index)",
    "(ITEM + shared)",
    "(ITEM + plain)",
    "reads(ITEM)",
    "call_with(#action, ITEM)",
    "call_with(#action, ITEM)",
    "call_later(#action, ITEM)",
    "each([ITEM], #action)[0]",
    "(ITEM + count_of(record))",
    "(ITEM + twin.count)",
    "(ITEM + sum(record.items))",
    "(checked(2 - ITEM)^)",
];

pub(crate) const ACTIONS: &[&str] = &["reads", "writes", "prints", "same", "compose(reads, writes)"];
