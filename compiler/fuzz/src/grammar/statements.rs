//! The templates of statements and declarations.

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
    "var $mut_point: {x: int, y: number} = same({x: 1, y: #index})",
    "show(#DATA)",
    "show(#DATA)",
    "var $mut_any = #any\nvar $mut_any = #any\nexchange($1, $2)\nshow([$1, $2])",
    "var $name = <Counter count: #index>\n$1.add(same(#int))\nshow($1.count)",
    "let $number = checked(#number)^",
    "checked_step(#number) ^ { show(^.message) }",
    "if (#bool) { return #DATA }",
    "if (#bool) {#block}",
    "if (#bool) {#block} else {#block}",
    "fn $closure($name) => $2 + #number",
];

/// Statements that need a variable to write to.
pub(crate) const WRITES: &[&str] = &[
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
    "#writer",
    "#writer",
    "&text = $1 ++ #text[#index]",
    "&text = #text ++ $1",
    "&ints = $1 ++ [#int]",
    "splice(&ints, #index, 1)",
    "push(&floats, #number)",
    "push(&grid[0], #int)",
    "&record.label = $1.label ++ #text",
    "&record[#text] = #any",
    "&point.x = #number",
    "&point.z = #any",
    "&point = {x: $1.y, y: #number}",
    "&table[#text] = #number",
    "&table[#index] = #any",
    "&table.a = $1.a + #int",
    "&tree = {value: #int, left: $1, right: #tree}",
    "&tree.value = #number",
    "&tree.left = #tree",
    "insert(&tree, #number)",
    "&element.size = #number",
    "&element[0] = #any",
];

/// The statements of a tight loop. None makes a value more than a few items longer.
pub(crate) const STEPS: &[&str] = &[
    "&int = $1 + #light",
    "&int = $1 * 3 + #index",
    "&int = #light",
    "&float = $1 * 0.5 + #light",
    "&number = $1 - #light",
    "&any = #light",
    "&ints[#index] = #light",
    "&ints[@index % len($1)] = $1[#index] + #light",
    "&ints[last] = $1[#index] + #index",
    "&floats[@index % len($1)] = $1[#index] * 0.5 + #light",
    "&floats[0] = #light",
    "&list[@index % len($1)] = #light",
    "&list[0] = $1[#index]",
    "&grid[@index % 2][0] = $1[#index][1] + #light",
    "&grid[0] = $1[last]",
    "push(&ints, #light)",
    "push(&floats, #light)",
    "push(&list, {x: #light, y: #index})",
    "&text = $1 ++ chr(97 + #index)",
    "&text = $1 ++ @text[#index]",
    "&record.count = $1.count + #light",
    "&record.items[0] = #light",
    "&record.inner.items[@index % 2] = $1.inner.count + #light",
    "&point.x = $1.y + #light",
    "&point = {x: $1.y, y: #light}",
    "&table[\"k\" ++ @index % 3] = ($1[\"k\" ++ $2 % 3] or 0) + #light",
    "&table[@index] = #light",
    "&tree = {value: #light, left: $1, right: null}",
    "&element.size = $1.size + #light",
    "&number = @closure(#index)",
    "let $int = #light",
    // A copy that is made in one round must keep its contents through the writes of the next.
    "if (@index == 2) { &any = @ints }",
    "if (@index == 1) { &any = @record }",
    "if (@index == 2) { &any = @text }",
    "if (@index == 1) { &any = @grid[0] }",
    "if (#light < #light) {#tight}",
    "if (@index == 2) {#tight} else {#tight}",
    "if (#light > #light) { break }",
    "if (@index == 1) { continue }",
];

pub(crate) const TIGHT_LOOPS: &[&str] = &[
    "for $index in 0 to 3 {$$#tight}",
    "for $index in 0 to 3 {$$#tight}",
    "for $index in 0 to 69 {$$#tight}",
    "for $index in (-1) to len(@ints) {$$#tight}",
    "for $index in 0 to len(@floats) - 1 {$$#tight}",
    "for $index, $int in take(@ints, 9) {$$#tight}",
    "for $index, $point in [#point, #point, #point] {$$#tight}",
    "for $index in 0 to 1 { for $index in 0 to 2 {$$#tight} }",
    "var $tree = @tree\nfor $index in 0 to 3 {\n    $1 = $1.left or $1.right$$#tight}",
    "for $int in 9007199254740988 to 9007199254740991 {$$#tight}",
    "var $index = 5\nwhile ($1 > 0) {\n    $1 = $1 - 1$$#tight}",
    "var $int = 9007199254740985\nwhile ($1 < inf) {\n    $1 = $1 + 2$$#tight}",
];

pub(crate) const GLOBALS: &[&str] = &["let $SORT = #SORT"];

/// A case starts with some of these, so that the statements which write have something to write to.
pub(crate) const OPENINGS: &[&str] = &[
    "var $mut_float = #float",
    "var $mut_number = #int",
    "var $mut_text = #text",
    "var $mut_any = #any",
    "var $mut_any = null",
    "var $mut_ints = [#int, 2, 3, 4]",
    "var $mut_ints = fill(70, #index)",
    "var $mut_ints = [for ($index in 0 to 5) $$#index]",
    "var $mut_ints = [200u8, 7u8, 0u8, 1u8]",
    "var $mut_floats = [0.5, #float, 2.5, 1.0]",
    "var $mut_floats = fill(70, 0.25)",
    "var $mut_list = fill(4, false)",
    "var $mut_point = #point",
    "var $mut_point = {x: #int, y: 2}",
    "var $mut_tree = #tree",
    "var $mut_table = #table",
    "var $mut_element = <node size: #int, #text>",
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
