//! The templates of trials that put a declared type under strain.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `TYPE`, `AKIN` | the declared type, which is also called `NAME_type` as a result must be, and any type of its [`Family`] |
//! | `NAME_kept` | what a variable of the declared type is sure to hold |
//! | `PART` | a type that a part of the value may have |
//! | `#value`, `#doubtful` | a value that fits most types of the family, and one that may fit none |
//! | `#scalar` | mostly an int, of which the compiler may know nothing |
//! | `#key` | an int or a range |
//! | `#changes`, `#inner_changes` | statements that change and read `IT`, which is `held` or `outer.held` |
//!
//! While a trial runs, nothing writes to its value through another reference. So its types hold under `--aliasing` too.

/// Types of much the same values, so that a value passes one and fails the next. The named ones are in `types.ls`.
pub(crate) struct Family {
    pub(crate) types: &'static [&'static str],
    pub(crate) values: &'static [&'static str],
    pub(crate) changes: &'static [&'static str],
    /// Each takes a part to a boundary, whose check may be left out only if the declared type proves it.
    pub(crate) reads: &'static [&'static str],
    pub(crate) parts: &'static [&'static str],
}

/// Declarations of a procedure called `NAME`. A field of an object may be `null` whatever its type.
pub(crate) const TRIALS: &[&str] = &[
    "pn NAME($int, $index) {$$\n    var held: TYPE = #value#changes    insist(held is NAME_kept)\n    return held\n}",
    "pn NAME($int, $index) NAME_type {$$\n    var held: AKIN = same(#value)#changes    show(held)\n    return held\n}",
    "pn NAME_callee(held: AKIN, $index) {$$#changes$.    show(held)\n}\n\
     pn NAME($int, $index) {$$\n    var held: TYPE = #value\n    show(NAME_callee(held, #index))\n    \
     insist(held is NAME_kept)#changes    return held\n}",
    "pn NAME_callee(var held: AKIN, $index) {$$#changes$.}\n\
     pn NAME($int, $index) {$$\n    var held: TYPE = #value\n    show(NAME_callee(held, #index))\n    \
     insist(held is NAME_kept)\n    return held\n}",
    "pn NAME_callee(var held, $index) {$$#changes$.}\n\
     pn NAME($int, $index) {$$\n    var outer: {held: TYPE} = {held: #value}\n    NAME_callee(outer.held, #index)\n    \
     insist(outer.held is NAME_kept)#inner_changes    return outer\n}",
    "pn NAME($int, $index) {$$\n    var held: TYPE = #value\n    pn attempt() {#changes    }\n    show(attempt())\n    \
     insist(held is NAME_kept or held is error)\n    return held\n}",
    "fn NAME_given(value) NAME_type => value\nfn NAME_passed(value: AKIN) NAME_type => value\n\
     pn NAME($int, $index) {$$\n    show(NAME_passed(NAME_given(#doubtful)))\n    show(NAME_passed(#doubtful))\n    \
     var held = NAME_given(#value)#changes    show(NAME_passed(held))\n    return held\n}",
    "type NAME_box {\n    held: TYPE,\n    pn change($index) {$$#changes$.    }\n}\n\
     pn NAME($int, $index) {$$\n    var outer = <NAME_box held: #value>\n    show(outer.change(#index))\n    \
     insist(outer is error or outer.held == null or outer.held is NAME_kept)#inner_changes    insist(outer is error or outer.held == null or outer.held is NAME_kept)\n    \
     return outer\n}",
];

pub(crate) const DOUBTFUL_VALUES: &[&str] = &[
    "#value",
    "same(#value)",
    "same(#any)",
    "same([#scalar, #text])",
    "same({x: #scalar, value: #scalar})",
    "[#value]",
];

pub(crate) const SCALARS: &[&str] = &[
    "#index",
    "#index",
    "same(#index)",
    "same(#int)",
    "same(2.0)",
    "same(#number)",
    "pick(#bool, 1, \"s\")",
    "same(#any)",
];

pub(crate) const KEYS: &[&str] =
    &["#index", "0", "(0 to 1)", "same(0 to 0)", "pick(#bool, 0, 0 to 1)", "(let $name = 0 to #index, $1)"];

/// For a value of any family. It is shown before it is replaced, or a write into it would be a lost write.
pub(crate) const CHANGES: &[&str] = &[
    "show(IT)\nIT = #value",
    "show(IT)\nIT = #doubtful",
    "show(IT)\noverwrite(IT, #doubtful)",
    "show(IT)\nsame(overwrite)(IT, #doubtful)",
    "show(poke(IT, pick(#bool, 0, 'x'), #scalar))",
    "show((($name: AKIN) => $1)(IT))",
    "show((($name: AKIN) => $1)(if (#bool) IT else #doubtful))",
    "var $name: AKIN = IT\nshow($1)",
    "var $name = IT\nif (#bool) { $1 = #doubtful }\nshow((($name: AKIN) => $2)($1))",
];

pub(crate) const NESTED_CHANGES: &[&str] = &["if (#bool) {#changes}", "for $index in 0 to 2 {$$#changes}"];

const ITEM_READS: &[&str] = &[
    "show((($name: PART) => $1)(IT[#key]))",
    "let $name = #key\nshow((($name: PART) => $2)(IT[$1]))",
    "let $name = #key\nshow((($name: AKIN) => $2)(IT[$1]))",
    "var $name = 0\nif (#bool) { $1 = 0 to 1 }\nlet $name: PART = IT[$1]\nshow($2)",
    "for $name in [0, 0 to 0] { show((($name: PART) => $2)(IT[$1])) }",
    "for $name in 0 to 1 { show((($name: PART) => $2)(IT[$1])) }",
    "for $name in IT { show((($name: PART) => $2)($1)) }",
    "let $name = #key\nshow((($name: PART) => $2)(IT[$1][0]))",
];

#[rustfmt::skip]
pub(crate) const FAMILIES: &[Family] = &[
    Family {
        types: &[
            "int[]", "int[]", "float[]", "number[]", "int[2]", "int[1, 3]", "int[2+]", "int[] | string[]", "(int | string)[]",
            "[int, number]", "(int[])?", "Small[]", "Nest", "array",
        ],
        values: &["[1, 2]", "[#index, 3]", "fill(2, #index)", "[for ($index in 0 to 1) $$#index]", "[#scalar, 1]"],
        changes: &[
            "IT[#index] = #scalar", "IT[0] = #scalar", "IT[last] = IT[0] + #index", "IT[0] = IT[#key]", "push(IT, #scalar)",
            "push(IT, #index)", "set(IT, 1, #scalar)", "splice(IT, 0, 1)", "splice(IT, #index, #index)",
            "store(IT, 0, #scalar)", "extend(IT, #scalar)", "same(extend)(IT, #scalar)", "overwrite(IT[1], #scalar)",
            "IT = IT ++ [#scalar]", "IT = [*IT, #scalar]", "IT = IT[#key]",
        ],
        reads: ITEM_READS,
        parts: &["int", "float", "int?", "int[]", "Small", "int | string[]"],
    },
    Family {
        types: &["(int[])[]", "(int[])[]", "(float[])[]", "(int[2])[]", "(int[] | string[])[]", "[int[], number[]]", "Nest", "Nest[]"],
        values: &["[[1, 2], [3, 4]]", "[[#index, 1], fill(2, #index)]", "[[1, 2], [#scalar, 0]]"],
        changes: &[
            "IT[#index][0] = #scalar", "IT[0] = [#scalar, 2]", "IT[1] = IT[#key] ++ []", "push(IT[0], #scalar)",
            "push(IT, [#scalar, 1])", "push(IT, #scalar)", "splice(IT[0], 0, 1)", "splice(IT, 0, 1)", "set(IT[1], 0, #scalar)",
            "store(IT[0], 1, #scalar)", "extend(IT[#index], #scalar)", "overwrite(IT[0], #doubtful)", "IT = IT[#key]",
        ],
        reads: ITEM_READS,
        parts: &["int[]", "int[]", "int[2]", "float[]", "Nest", "(int[])[]"],
    },
    Family {
        types: &["Spot[]", "Spots", "{x: int}[]", "{x: float, y: float}[]", "Shape[]", "Spot[1, 2]", "(Spot?)[]", "[Spot, Shape]"],
        values: &[
            "[{kind: 'circle', x: 1, y: 2}, {kind: 'box', x: #index, y: 0.5}]",
            "[for ($name in 0 to 1) {kind: 'circle', x: $1, y: 1.5}]",
            "[{kind: 'box', x: #scalar, y: 1.0}, {kind: 'circle', x: 2, y: 3}]",
        ],
        changes: &[
            "IT[#index].x = #scalar", "IT[0].y = #scalar", "IT[0].kind = pick(#bool, 'box', 'line')", "IT[0].added = #scalar",
            "IT[1] = {kind: 'circle', x: #scalar, y: 1}", "push(IT, {x: #scalar, y: 2})", "push(IT, same({x: 1}))",
            "set(IT, 0, same({kind: 'circle', x: #scalar, y: 0}))", "set(IT[0], 'x', #scalar)", "splice(IT, 0, #index)",
            "store(IT[1], 'y', #scalar)", "overwrite(IT[0].x, #scalar)", "extend(IT, same(null))", "IT = IT[#key]",
        ],
        reads: ITEM_READS,
        parts: &["Spot", "Spot", "Spot?", "Shape", "{x: int}", "{x: string}", "Spots", "Spot | string[]"],
    },
    Family {
        types: &[
            "Spot", "Spot?", "Shape", "{x: int, items: int[]}", "{x: float, items: number[2]}", "{x: Small, inner: Spot}",
            "{x: int, z?: string, inner: {x: int}}", "{x: int, items: int[]} | {x: string}", "Spot that (~.x < 3)", "map",
        ],
        values: &[
            "({kind: 'circle', x: 1, y: 2, items: [1, 2], inner: {x: 3, y: 4}})",
            "({kind: 'box', x: #index, y: 0.5, items: [#index, 2], inner: {x: #scalar, y: 0.5}})",
        ],
        changes: &[
            "IT.x = #scalar", "IT.x = IT.x + #index", "IT.z = #scalar", "IT.kind = pick(#bool, 'box', 'line')",
            "IT[pick(#bool, 'x', 'y')] = #scalar", "set(IT, 'x', #scalar)", "IT.inner.x = #scalar",
            "IT.inner = same({x: #scalar, y: 1})", "IT.items[#index] = #scalar", "push(IT.items, #scalar)",
            "splice(IT.items, 0, 1)", "extend(IT.items, #scalar)", "store(IT.inner, 'x', #scalar)", "overwrite(IT.x, #scalar)",
            "IT = {*: IT, x: #scalar}", "IT.items = IT.items ++ [#scalar]",
        ],
        reads: &[
            "show((($name: PART) => $1)(IT.inner))", "show((($name: PART) => $1)(IT.items))",
            "show((($name: PART) => $1)(IT.items[#key]))", "show((($name: PART) => $1)(IT.missing or IT.inner))",
        ],
        parts: &["Spot", "Shape", "{x: float}", "int[]", "string[]", "int[2]", "int"],
    },
    Family {
        types: &["Strand", "Strand?", "Fork", "{value: number, next: Strand?}", "{value: int, next: {value: int}}"],
        values: &[
            "({value: 1, next: {value: #index, next: null}})",
            "({value: #index, next: {value: 2, next: {value: #scalar, next: null}}})",
        ],
        changes: &[
            "IT.value = #scalar", "IT.next.value = #scalar", "IT.next.next = #doubtful", "IT.next = same(null)",
            "IT = {value: #scalar, next: IT}", "IT = IT.next", "IT.next = {value: #scalar, next: IT.next}",
            "store(IT.next, 'value', #scalar)", "overwrite(IT.next, #doubtful)", "set(IT.next, 'next', #scalar)",
        ],
        reads: &[
            "show((($name: PART) => $1)(IT.next))", "show((($name: PART) => $1)(IT.next.next))",
            "var $name = IT\nwhile ($1 is map) {\n    show((($name: PART) => $2.value)($1))\n    $1 = $1.next\n}",
        ],
        parts: &["Strand", "Strand?", "Fork?", "{value: string}"],
    },
    Family {
        types: &["int", "float", "number", "int?", "int | string", "Small", "0 to 3", "int that (~ != 2)", "i32"],
        values: &["1", "#index", "#scalar"],
        changes: &["IT = IT + #index", "IT = IT / 2", "IT = IT * #int", "IT = #scalar", "overwrite(IT, #scalar)"],
        reads: &["show((($name: PART) => $1)(IT))", "show((($name: PART) => $1)([IT, #scalar]))"],
        parts: &["int", "float", "int[]", "Small[]"],
    },
];
