//! The templates of expressions.

use super::{Forms, Sort};

/// In the order of [`Sort`].
#[rustfmt::skip]
pub(crate) const FORMS: &[Forms] = &[
    Forms {
        sort: Sort::Int,
        name: "int",
        leaves: &[
            "1", "0", "0", "1", "2", "2", "3", "5", "7", "(-1)", "(-3)", "64", "2147483648", "94906267",
            "9007199254740991", "(-9007199254740991)", "9007199254740990", "4503599627370496", "@index", "@index",
        ],
        compounds: &[
            "(#int + #int)", "(#int + #int)", "(#int - #int)", "(#int * #int)", "(#int div same(#int))",
            "(#int % same(#int))", "(#int div 2)", "(#int % 3)", "(0 - #int)", "(-same(#int))", "abs(#int)",
            "min(#int, #int)", "max(#int, #int)", "band(#int, #int)", "bxor(#int, #int)", "shl(#int, #int)",
            "shr(#int, #int)", "int(#float)", "as_int(same(#number))", "len(#list)", "len(#ints)", "len(#text)",
            "sum(#ints)", "#ints[#int]", "#ints[#int]", "#ints[last]", "(#ints[#int] or #int)", "#grid[#int][#int]",
            "#record.count", "#record.inner.count", "#record.items[#int]", "ord(#text)", "index_of(#text, #text)",
            "#pair[0]", "#pair[#index]", "len(#pair)", "#point.x", "(#table[#text] or #int)", "len(#table)", "total(#tree)", "#tree.left.value", "#element.size",
            "len(#element)", "(band(#int, 255) + 9007199254740800)", "(-9007199254740990 - #int % 4)",
            "(band(#int, 134217727) * 67108865)", "min(max(#int, -3), 9007199254740991)", "bor(#int, #int)", "bnot(#int)",
            "(let $int = #int, $$if ($1 >= 9007199254740990) $1 + #index else $1 - #index)", "trunc(#float)",
            "(let $int = #int, $$if ($1 < 0 or $1 >= len(@ints)) #int else $2[$1])", "(<Counter count: #index>).doubled()",
            "as_link({value: #index, next: {value: same(#int), next: null}}).next.value",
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
            "#point.y", "max(#float, #int)", "ceil(#float)",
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
            "#object.area()", "#object.size", "#object.turns", "(let $name = #object.area, $1())",
            "#light", "reduce(#ints, ($number, $int) => $$#number)",
            "sum(#ints |> ~ * #number that (~ != #int))", "({call: #closure}).call(#number)", "fold_from(#floats, 0, #int, ($number, $float) => $$#number)",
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
            "(#list is int[])", "(#int in #ints)", "contains(#text, #text)", "(#text at #table)", "(#point == #point)",
            "(#any is Link)", "(#record is {count: 0 to 2, label: string?, inner: {count: number}})",
            "(match #text[#index] { case \"a\" to \"h\": true default: #bool })",
            "(#object is Disc)", "(#any is Figure)", "(#object == #object)",
            "(#pair == #pair)", "(#tree == null)", "(#point is {x: int, y: int})", "(#text[#index] == \"a\")", "(#text[#index] < #text[#index])",
        ],
    },
    Forms {
        sort: Sort::Text,
        name: "text",
        leaves: &["\"a\"", "\"\"", "\"b\"", "\"hello\"", "\"né日本\"", "\"a string too long to be kept inline\""],
        compounds: &[
            "(#text ++ #text)", "(#text ++ #int)", "(#text ++ #float)", "string(#number)", "#text[#int]",
            "slice(#text, #int, #int)", "upper(#text)", "#record.label", "join(split(#text, \"a\"), #text)",
            "string(type(#any))", "chr(97 + #index)", "string(name(#element))", "(#text[#index] ++ #text[#index])",
            "(#text ++ string(#int) ++ #number ++ #text)", "(string(#int) ++ #bool ++ #text)",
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
            "each(#ints, ($int) => $$#int)", "[for ($index in 0 to 5) $$#light]", "[for ($index in #index to 4, $int in #ints) $$#int]",
            "[for ($int in #ints, let $int = #int$$ where #bool order by $2 desc, $1) #int]", "sort(#ints, ($int) => $$#int)",
            "[for ($name in #ints group by ($1 % 2) as parity into $name) len($2) + $2.parity]",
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
            "each(#list, ($any) => $$#any)", "[#point, #point, #point]", "[#bool, #bool]", "[200u8, u8(same(#int))]", "fill(3, #point)",
            "[for ($any, $any in #table) $$#any]", "[for ($any in #element) $$#any]", "([#point, #point] |> ~.x + #int)",
            "[for ($name in [#point, #point, #point] group by $1.x into $name order by len($2)) [$2.x, sum($2 |> ~.y)]]",
            "[for ($point in [#point, #point, #point]$$ order by $1.y desc limit 2) #point]",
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
        sort: Sort::Point,
        name: "point",
        leaves: &["({x: 1, y: 2})", "({x: 0, y: 0.5})", "({y: 3, x: 4})", "({x: 1, y: 2, z: \"far\"})"],
        compounds: &[
            "({x: #int, y: #int})", "({x: #int, y: #float})", "({x: #number, y: #number})", "({y: #light, x: #light})",
            "({x: #int, y: #float, z: #any})", "({x: #point.y, y: #point.x})", "({*: #point, y: #number})",
            "({z: #int, *: #point})", "({*: #point, *: #point})", "({*: pick(#bool, #point, #record), x: #int})",
            "({from: #point, until: #point}).until", "[#point, #point][#index]",
            "iterate(3, ($point) => $$#point$., #point)",
        ],
    },
    Forms {
        sort: Sort::Pair,
        name: "pair",
        leaves: &["[1, 2]", "[#light, #light]", "[#index, \"b\"]", "[#index, 0.5, null]"],
        compounds: &[
            "[#int, #int]", "[#int, #float]", "[#number, #any]", "[#int, #pair]", "[#int, #point, #text, #ints]",
            "[#pair[1], #pair[0]]", "[*#pair, #int]", "(#pair ++ [#number])", "[#pair, #pair][#index]",
            "[same, ($pair) => $$#pair$.][#index % 2](#pair)", "iterate(3, ($pair) => $$#pair$., #pair)",
            "steps_of_pair(3, #pair)", "divided(#int, #int)", "({held: #pair, x: #int}).held",
        ],
    },
    Forms {
        sort: Sort::Tree,
        name: "tree",
        leaves: &["({value: 1, left: null, right: null})", "grow(3, 1)", "grow(2, 0.5)"],
        compounds: &[
            "({value: #int, left: #tree, right: #tree})", "({value: #number, left: #tree, right: null})", "grow(3, #number)",
            "with_value(#tree, #int)", "map_tree(#tree, #closure)", "#tree.left", "(#tree.right or #tree)",
            "rotated(#tree)", "reversed_spine(#tree, #tree)", "(checked_tree(#tree) ^ { #tree })",
        ],
    },
    Forms {
        sort: Sort::Table,
        name: "table",
        leaves: &["({a: 1})", "map()", "({a: 1, b: 2, hello: 3})", "map([1, 10, \"a\", 20])"],
        compounds: &["map([#text, #int, #index, #int])", "({*: #table, b: #number})", "({a: #int, b: #int})"],
    },
    Forms {
        sort: Sort::Element,
        name: "element",
        leaves: &["(<node size: 1>)", "(<leaf size: 2, \"text\">)"],
        compounds: &[
            "(<node size: #int, #text>)", "(<node size: #number, label: #text, #element>)", "(<group #element; #int>)",
            "(<list size: #int, for ($int in #ints) $$<item size: #int>>)",
        ],
    },
    Forms {
        sort: Sort::Object,
        name: "object",
        leaves: &["(<Figure>)", "(<Figure size: 2.5>)", "(<Disc size: 2>)", "(<Disc size: 0.5, turns: 1>)", "(<Chain size: 3>)"],
        compounds: &[
            "(<Figure size: same(#number), mark: #any>)", "(<Figure size: #float, parts: same(#ints)>)",
            "(<Disc turns: same(#int), size: same(#light), mark: #object>)", "(<Disc *: #object, mark: #point>)",
            "(<Figure *: #object>)", "(<Figure *: pick(#bool, #object, #record), size: same(#any)>)",
            "(<Chain size: same(#int), link: <Chain size: #index, mark: 'b'>>)", "(<Chain size: #index, link: same(#object)>)",
            "#object.larger(same(#object))", "as_figure(same(#object))", "[#object, #object][#index]",
            "(#object.link or #object)", "iterate(3, ($object) => $$#object$., #object)",
            "(match #object { case Disc: ~ case Figure: #object default: ~.link })",
        ],
    },
    Forms {
        sort: Sort::Closure,
        name: "closure",
        leaves: &["same", "(($name) => $1 + 1)", "(($name) => $1 / 2)"],
        compounds: &[
            "(($number) => $$#number)", "(($number) => $$#number)", "(($int) => $$#int)", "(($float) => $$#float)",
            "(($int: int) => $$#int)", "(($float: float) => $$#float)", "compose(#closure, #closure)",
            "constant(#number)", "(($name) => $1 * @point.x + @point.y)", "(($name) => @ints[$1])", "(($number) => ($number) => $$#number$.)(#number)",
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
            "#pair", "#pair[last]", "#point", "#tree", "#table", "#element", "#element[#index]", "#record[#text]", "#table[#any]",
            "#object", "#object.mark", "({*: #object, extra: #int})", "pick(#bool, #object, #element).size",
            "pick(#bool, #point, #record).x", "pick(#bool, #element, #record).label", "(#number ++ #number ++ string(#int))",
        ],
    },
    Forms {
        sort: Sort::Index,
        name: "index",
        leaves: &["0", "1", "2"],
        compounds: &["(#index + 1)", "(#index - 1)", "(#index % 3)", "(#index div 2)", "band(#index, 3)", "(3 - #index)"],
    },
    Forms {
        sort: Sort::Light,
        name: "light",
        leaves: &[
            "1", "3", "0.5", "3002399751580331", "@index", "@index", "@int", "@int", "@int", "@float", "@float", "@number",
            "@number", "@any", "@ints[#index]", "@ints[#index]", "@floats[#index]", "@floats[#index]", "@list[#index]",
            "@grid[#index][#index]", "@record.count", "@record.items[#index]", "@point.x", "@point.y", "@tree.value", "@pair[0]", "@pair[#index]",
            "@element.size", "@object.size", "@object.turns", "@table.a", "len(@ints)", "ord(@text[#index])",
        ],
        compounds: &[
            "(#light + #light)", "(#light + #light)", "(#light - #light)", "(#light * #index)", "(#light * 94906267)",
            "(#light / 2)", "(#light div @index)", "(#light % 7)", "(0 - #light)", "abs(#light)", "min(#light, #light)",
            "max(#light, #light)", "bxor(@int, #index)", "shl(@int, #index)", "shr(@int, 1)", "int(#light)", "float(#light)",
            "floor(#light)", "(#light or #light)", "(if (#light < #light) #light else #light)",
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
    "#function",
    "#function",
];
