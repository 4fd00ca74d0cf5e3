//! The shapes of generated code, as templates.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `#int` | an expression of that [`Sort`] |
//! | `#block`, `#loop`, `#captured` | statements: plain, in a loop, or in a local procedure |
//! | `$int`, `$mut_int` | a new name of that sort; the second kind may be written |
//! | `$name` | a new name that only the template uses |
//! | `$$` | brings the new names into scope until the template ends; without it they are in scope after it |
//! | `$.` | takes them out of scope early |
//! | `&int` | a variable in scope that may be written; without one the template is passed over |
//! | `$1`, `$2` | the first or second name that the template made or chose |
//! | `#function`, `#writer` | a function, or a procedure that writes through its first parameter, made for this case |
//!
//! A sort is an intent and no more. A read out of range puts null in an `int`, and `#any` goes everywhere.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Int,
    Float,
    /// Either of those, or one of the rarer numbers.
    Number,
    Bool,
    Text,
    Ints,
    Floats,
    List,
    Grid,
    Record,
    /// From a number to a number. No other sort holds one, so no closure can end up in a cell that it captures.
    Closure,
    Any,
}

pub(crate) struct Forms {
    pub(crate) sort: Sort,
    pub(crate) name: &'static str,
    /// The first is the simplest, which a failing program is shrunk to.
    pub(crate) leaves: &'static [&'static str],
    pub(crate) compounds: &'static [&'static str],
}

impl Sort {
    pub(crate) fn named(name: &str) -> Option<Sort> {
        FORMS.iter().find(|forms| forms.name == name).map(|forms| forms.sort)
    }

    pub(crate) fn forms(self) -> &'static Forms {
        &FORMS[self as usize]
    }
}

/// In the order of [`Sort`].
#[rustfmt::skip]
pub(crate) const FORMS: &[Forms] = &[
    Forms {
        sort: Sort::Int,
        name: "int",
        leaves: &[
            "1", "0", "0", "1", "2", "2", "3", "5", "7", "(-1)", "(-3)", "64", "2147483648", "94906267",
            "9007199254740991", "(-9007199254740991)",
        ],
        compounds: &[
            "(#int + #int)", "(#int + #int)", "(#int - #int)", "(#int * #int)", "(#int div same(#int))",
            "(#int % same(#int))", "(#int div 2)", "(#int % 3)", "(0 - #int)", "(-same(#int))", "abs(#int)",
            "min(#int, #int)", "max(#int, #int)", "band(#int, #int)", "bxor(#int, #int)", "shl(#int, #int)",
            "shr(#int, #int)", "int(#float)", "as_int(same(#number))", "len(#list)", "len(#ints)", "len(#text)",
            "sum(#ints)", "#ints[#int]", "#ints[#int]", "#ints[last]", "(#ints[#int] or #int)", "#grid[#int][#int]",
            "#record.count", "#record.inner.count", "#record.items[#int]", "ord(#text)", "index_of(#text, #text)",
            "fold_from(#ints, 0, #int, ($int, $int) => $$#int)",
        ],
    },
    Forms {
        sort: Sort::Float,
        name: "float",
        leaves: &[
            "0.5", "0.0", "(-0.0)", "1.0", "2.0", "0.1", "(-2.5)", "3.75", "1.5e308", "5.0e-324", "1.0e-200",
            "9007199254740992.0", "inf", "(-inf)", "nan",
        ],
        compounds: &[
            "(#float + #float)", "(#float - #int)", "(#int * #float)", "(#float * #float)", "(#float / #float)",
            "(#int / #int)", "(#float % same(#float))", "(#float div same(#float))", "(#float ** 2)", "(-same(#float))",
            "float(#int)", "as_float(same(#int))", "math.sqrt(#float)", "floor(#float)", "round(#float)", "abs(#float)",
            "min(#float, #float)", "sum(#floats)", "#floats[#int]", "(#floats[#int] or #float)", "#record.weight",
        ],
    },
    Forms {
        sort: Sort::Number,
        name: "number",
        leaves: &["1", "2", "0.5", "(-1.5)", "3", "4.0", "100i8", "200u8", "7i32", "4000000000u32", "5i64", "1.5f32", "2.5m", "3n"],
        compounds: &[
            "#int", "#int", "#float", "#float", "pick(#bool, #int, #float)", "(#number + #number)", "(#number - #number)",
            "(#number * #number)", "max(#number, #number)", "#closure(#number)", "#closure(#int)", "#closure(#float)",
            "iterate(3, #closure, #number)", "(checked(#number) or #number)", "(checked(#number) ^ { #number })",
            "(checked(#int) ^ { ^.code } ~ { ~ + 1 })", "[#closure, #closure][#int](#number)",
            "({call: #closure}).call(#number)", "fold_from(#floats, 0, #int, ($number, $float) => $$#number)",
        ],
    },
    Forms {
        sort: Sort::Bool,
        name: "bool",
        leaves: &["true", "false", "(#int > 1)", "(#int != 2)", "(#float < 1)"],
        compounds: &[
            "(#int < #int)", "(#int >= #int)", "(#int == #int)", "(#float <= #float)", "(#float != #float)",
            "(#number > #number)", "(#int == #float)", "(#text < #text)", "(#text == #text)", "(#any == #any)",
            "(same(#any) < same(#any))", "(#bool and #bool)", "(#bool or #bool)", "(not #any)", "(#any is int)",
            "(#number is float)", "(#any is string)", "(#any is error)", "(#int == null)", "(#number is nan)",
            "(#list is int[])", "(#int in #ints)", "contains(#text, #text)",
        ],
    },
    Forms {
        sort: Sort::Text,
        name: "text",
        leaves: &["\"a\"", "\"\"", "\"b\"", "\"hello\"", "\"né日本\"", "\"a string too long to be kept inline\""],
        compounds: &[
            "(#text ++ #text)", "(#text ++ #int)", "(#text ++ #float)", "string(#number)", "#text[#int]",
            "slice(#text, #int, #int)", "upper(#text)", "#record.label", "join(split(#text, \"a\"), #text)",
            "string(type(#any))",
        ],
    },
    Forms {
        sort: Sort::Ints,
        name: "ints",
        leaves: &["[1]", "[]", "[1, 2, 3]", "[5, 0, (-4), 2]", "fill(4, 0)"],
        compounds: &[
            "[#int, #int, #int]", "(#ints ++ [#int])", "[*#ints, #int]", "(#ints + #int)", "fill(3, #int)",
            "[for ($int in #ints) $$#int]", "[for ($int in 0 to 3$$ where #bool) #int]",
            "[for ($int in #ints$$ order by #int limit 3) #int]", "(#ints |> ~ * #int + ~#)", "(#ints that (~ > #int))",
            "reverse(#ints)", "sort(#ints)", "slice(#ints, 1, #int)", "#grid[#int]", "#record.items",
            "each(#ints, ($int) => $$#int)",
        ],
    },
    Forms {
        sort: Sort::Floats,
        name: "floats",
        leaves: &["[0.5]", "[1.5, (-2.0), 0.0]", "fill(3, 0.25)"],
        compounds: &[
            "[#float, #float]", "[#float, #int, #float]", "(#floats ++ [#float])", "(#ints * #float)", "fill(4, #float)",
            "[for ($float in #floats) $$#float]", "each(#ints, #closure)", "each(#floats, #closure)",
        ],
    },
    Forms {
        sort: Sort::List,
        name: "list",
        leaves: &["[null]", "[1, \"a\", 2.5]", "[true, false]"],
        compounds: &[
            "#ints", "#floats", "#grid", "[#any, #any]", "[#text, #text]", "[#record, #record]", "(#list ++ [#any])",
            "[for ($any in #list) $$#any]", "[for ($any, $any in #record) $$#any]", "take(#list, 2)",
            "each(#list, ($any) => $$#any)",
        ],
    },
    Forms {
        sort: Sort::Grid,
        name: "grid",
        leaves: &["[[1]]", "[[1, 2], [3, 4]]", "fill(2, fill(3, 0))"],
        compounds: &["[#ints, #ints]", "fill(3, #ints)", "[for ($int in 1 to 2) $$[#int, #int]]"],
    },
    Forms {
        sort: Sort::Record,
        name: "record",
        leaves: &["({count: 1})", "({count: 2, weight: 0.5, label: \"r\", items: [1, 2], inner: {count: 3, items: [4]}})"],
        compounds: &[
            "({count: #int, weight: #float, label: #text, items: #ints, inner: {count: #int, items: #ints}})",
            "({items: #ints, count: #int, inner: #record})", "({*: #record, count: #int})", "#record.inner",
        ],
    },
    Forms {
        sort: Sort::Closure,
        name: "closure",
        leaves: &["same", "(($name) => $1 + 1)", "(($name) => $1 / 2)"],
        compounds: &[
            "(($number) => $$#number)", "(($number) => $$#number)", "(($int) => $$#int)", "(($float) => $$#float)",
            "(($int: int) => $$#int)", "(($float: float) => $$#float)", "compose(#closure, #closure)",
            "constant(#number)", "(($number) => ($number) => $$#number$.)(#number)",
        ],
    },
    Forms {
        sort: Sort::Any,
        name: "any",
        leaves: &["null", "'tag'", "(1 to 3)", "error(\"made\")"],
        compounds: &[
            "#int", "#float", "#number", "#bool", "#text", "#list", "#record", "#list[#int]", "#record.missing",
            "(same(#any) + same(#any))", "(#any or #any)", "(#any and #any)", "(if (#any) #any)",
            "(match #any { case int: ~ + 1 case float: ~ / 2 case string: #text case null: #any default: #any })",
            "(<node size: #int, #text>).size",
        ],
    },
];

/// Expressions of any sort, which stands in for `SORT`.
pub(crate) const GENERIC_EXPRESSIONS: &[&str] = &[
    "(if (#bool) #SORT else #SORT)",
    "pick(#bool, #SORT, #SORT)",
    "same(#SORT)",
    "(($OTHER) => $$#SORT$.)(#OTHER)",
    "(let $OTHER = #OTHER, $$#SORT)",
    "({held: #SORT}).held",
    "#function",
];

/// `SORT` and `OTHER` stand for any two sorts, and `DATA` for any but a closure.
pub(crate) const STATEMENTS: &[&str] = &[
    "let $SORT = #SORT",
    "let $SORT = #SORT",
    "var $mut_SORT = #SORT",
    "var $mut_SORT = #SORT",
    "var $mut_ints = #ints",
    "var $mut_record = #record",
    "var $mut_int = #int",
    "var $mut_number = #int",
    "var $mut_int: int = same(#int) or 0",
    "var $mut_float: float = same(#number) or 0.5",
    "var $mut_ints: int[] = same([1, 2, 3])",
    "show(#DATA)",
    "show(#DATA)",
    // A value is shown before it is replaced, or a write into it would be a lost write.
    "show(&DATA)\n$1 = same(#DATA)",
    "&int = $1 + #int",
    "&int = $1 * 3 + 1",
    "&float = $1 * #float + 1",
    "&number = #number",
    "&number = $1 / 2",
    "&any = #any",
    "&text = $1 ++ #int",
    "&closure = compose($1, #closure)",
    "&ints[#int] = same(#int)",
    "&ints[last] = same(#int)",
    "&ints[1] = same(#number)",
    "&ints[0] = $1[1] + 1",
    "&ints[0] = same(#any)",
    "&floats[0] = #number",
    "&floats[last] = #float",
    "&list[0] = #any",
    "&grid[last][0] = #number",
    "&grid[0] = #ints",
    "&record.count = #number",
    "&record.added = #any",
    "&record.items[0] = #int",
    "&record.inner.items[0] = #number",
    "&record.inner = #record",
    "push(&ints, same(#int))",
    "push(&list, #any)",
    "push(&record.items, #int)",
    "store(&ints, 1, #int)",
    "store(&record.items, 0, #any)",
    "store(&grid[0], 0, #int)",
    "var $mut_any = #any\nvar $mut_any = #any\nexchange($1, $2)",
    "#writer",
    "let $number = checked(#number)^",
    "checked_step(#number) ^ { show(^.message) }",
    "if (#bool) { return #DATA }",
    "if (#bool) {#block}",
    "if (#bool) {#block} else {#block}",
    "fn $closure($name) => $2 + #number",
];

/// A case starts with some of these, so that the statements which write have something to write to.
pub(crate) const OPENINGS: &[&str] = &[
    "var $mut_int = #int",
    "var $mut_float = #float",
    "var $mut_number = #int",
    "var $mut_text = #text",
    "var $mut_any = #any",
    "var $mut_ints = [#int, 2, 3]",
    "var $mut_floats = [0.5, #float, 2.5]",
    "var $mut_list = [#any, #text]",
    "var $mut_grid = [[1, #int], [3, 4]]",
    "var $mut_record = {count: #int, weight: 0.5, label: #text, items: [1, 2], inner: {count: 3, items: [4, 5]}}",
    "var $mut_closure = #closure",
];

/// Statements that run their block a few times. A program has only so many of them inside each other.
pub(crate) const LOOPS: &[&str] = &[
    "for $int in 0 to 3 {$$#loop}",
    "for $int in take(#ints, 4) {$$#loop}",
    "for $int, $any in take(#list, 3) {$$#loop}",
    "var $int = 0\nwhile ($1 < 4) {\n    $1 = $1 + 1$$#loop}",
    "for $name in (-1) to len(&ints) { &number = $3 + ($2[$1] or 0) }",
    "for $name in 0 to len(&floats) { &float = $3 + $2[$1] }",
    "for $name in 1 to len(&ints) - 1 { $2[$1] = $2[$1 - 1] + $2[$1] }",
    "for $name in 0 to 1 { for $name in 0 to 1 { &grid[$1][$2] = $3[$2][$1] + #int } }",
    "pn $name($int) {$$#captured$.}\nrepeat(2, $1)\n$1(#int)",
];

pub(crate) const LOOP_EXITS: &[&str] = &["if (#bool) { break }", "if (#bool) { continue }"];

/// Declarations of a function called `NAME`, from `OTHER` and `SORT` to `SORT`.
pub(crate) const FUNCTIONS: &[&str] = &[
    "fn NAME($OTHER, $SORT) => $$#SORT",
    "fn NAME($OTHER, $SORT) {\n    $$fn $name($name) => if (#bool) $4 else #SORT;\n    $3($2)\n}",
    "fn NAME($OTHER, $SORT, $name = 3) => $$if ($3 <= 0) $2 else NAME(#OTHER, #SORT, $3 - 1)",
    "fn NAME($OTHER, $SORT, $name = 2) => $$if ($3 <= 0) $2 else same(NAME($1, #SORT, $3 - 1))",
    "fn NAME($OTHER, $SORT, $name = 20000) => if ($3 <= 0) $2 else NAME_back($3 - 1, $2, $1)$$\n\
     fn NAME_back(count, kept, passed) => if (count <= 0) kept else NAME(passed, kept, count - 1)",
];

/// Declarations of a procedure called `NAME`, which may write to its first parameter, of sort `SORT`.
pub(crate) const WRITERS: &[&str] =
    &["pn NAME($mut_SORT, $OTHER) {$$#block}", "pn NAME(var $mut_SORT, $OTHER) {$$#block}"];
