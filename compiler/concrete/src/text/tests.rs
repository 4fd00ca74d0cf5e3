//! What scripts seldom give rise to, and the errors. `lambdac-mono` tests the round trip on the code of real scripts.

use lambdac_runtime::table;

use crate::{Function, Op};

/// Text as the printer writes it must parse, and be printed the same again.
fn assert_is_kept(text: &str) {
    let function: Function = text.parse().unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(function.to_string(), text);
}

fn with_body(body: &str) -> String {
    format!("instance f(&%0: item<any>) -> bool {{\n{body}}}\n")
}

fn error_in(body: &str) -> String {
    with_body(body).parse::<Function>().unwrap_err().to_string()
}

#[test]
fn the_example_in_the_documentation_is_kept() {
    let lines = include_str!("mod.rs").lines().filter_map(|line| line.strip_prefix("//! "));
    let example = lines.skip_while(|line| *line != "```text").skip(1).take_while(|line| *line != "```");
    assert_is_kept(&example.flat_map(|line| [line, "\n"]).collect::<String>());
}

#[test]
fn types_are_kept() {
    let plain =
        ["int", "int?[..]", "int[-3..-1 -inf inf nan]", "int[nan]", "int<null>", "float", "float?", "char?", "u8"];
    let rare = ["item<never>", "item<any!null!error>[0..]", "item<int>[]", "float?<float>", "float<int|float>[inf]"];
    for name in plain.into_iter().chain(rare).chain(["int[9007199254740991..]", "int[..-9007199254740991]"]) {
        assert_is_kept(&format!("instance f() -> {name} {{\n    unreachable\n}}\n"));
    }
}

#[test]
fn constants_are_kept() {
    let numbers =
        "-7, 1 as item, 2 as float, -0.0, 1e-320, 1e300, -inf, nan(0xfff8000000000001), i8(0xff), f16(0x3c00)";
    let texts = r#"" a\n\"\\ // \u{301}'\0", 'it\'s, ', "", "x" as char, null, true"#;
    let containers = r#"static [static [] flags(2), 1], static {a: 1, "b c": static {}}, static m::f.entry(1, "s")"#;
    for operands in [numbers, texts, containers] {
        assert_is_kept(&with_body(&format!("    return {operands}\n")));
    }
}

#[test]
fn odd_names_are_quoted() {
    assert_is_kept(&with_body(concat!(
        "    call a/b-c.ls::g<{x, y}, [int]>.12 %0\n",
        "    call \"my file.ls::g<>\" %0\n",
        "    call \"m::g<{a>b}>\"\n",
        "    %1: item<map> = new_map<a, \"\", \"x>, y\"> %0, %0, %0\n",
        "    tail_call g; writing %1; forwarding 0 @3\n",
        "where\n",
        "    origin \"my file.ls\" f\n",
        "    home other.ls\n",
        "    checks_stack\n",
    )));
}

#[test]
fn an_unreachable_block_is_kept() {
    assert_is_kept(&with_body("    return true\nb1:\n    return %1 as bool\nwhere\n    unused %1: bool\n"));
}

#[test]
fn every_builtin_is_found_again() {
    let mut function: Function = with_body("    retain %0\n    return true\n").parse().unwrap();
    let operand = function.blocks[0].instructions[0].operands[0].clone();
    for row in table::all() {
        let instruction = &mut function.blocks[0].instructions[0];
        (instruction.op, instruction.operands) = (Op::Runtime(row), vec![operand.clone(); row.parameters.len()].into());
        assert_eq!(function.to_string().parse().as_ref(), Ok(&function));
    }
}

#[test]
fn an_error_names_its_line() {
    let cases = [
        ("\n// Note.\nfrob %0\n", "line 4: expected an operation, found `frob`"),
        ("runtime frob %0\n", "line 2: there is no builtin `frob`"),
        ("%1: item<mop> = new_cell %0\n", "line 2: expected a kind, found `mop>`"),
        ("%0: bool = is_falsy %0\n", "line 2: %0 is defined twice"),
        ("return %1\n", "line 2: %1 is not defined yet"),
        ("return %1 as bool\n", "line 2: %1 is never defined"),
        ("%2: bool = is_falsy %0\nreturn %2\n", "line 1: the numbers in this function skip %1"),
        ("jump b1\n", "line 2: b1 is never defined"),
        ("jump b0\nb0:\n", "line 3: b0 is defined twice"),
        ("retain %0\n", "line 3: b0 has no terminator"),
        ("return %0 %0\n", "line 2: expected the end of the line, found `%0`"),
        ("return %0,\n", "line 2: expected an operand at the end of the line"),
        ("return \"a\n", "line 2: the closing \" is missing"),
        ("return true\nwhere\ncontents %0: #0\n#0 = [map #1]\n", "line 5: #1 is never defined"),
    ];
    for (body, message) in cases {
        assert_eq!(error_in(body), message);
    }
}

#[test]
fn text_that_is_cut_short_is_an_error() {
    let text = with_body("    %1: item<any> = get_field<likely {a, \"é\"} 0> borrowed %0, 'a' @1\n    return true\n");
    assert_is_kept(&text);
    for (length, _) in text.trim_end().char_indices() {
        assert!(text[..length].parse::<Function>().is_err(), "{}", &text[..length]);
    }
}
