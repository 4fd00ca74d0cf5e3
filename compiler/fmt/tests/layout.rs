//! What the formatter makes of each construct, and the laws that hold for every program.

use lambdac_fmt::{FormatError, format};
use lambdac_syntax::parse;
use proptest::prelude::*;

#[track_caller]
fn check(input: &str, expected: &str) {
    assert_eq!(format(&parse(input), None).as_deref(), Ok(expected));
    assert_eq!(format(&parse(expected), None).as_deref(), Ok(expected), "formatting twice changes the text");
}

/// The text must come back from a copy without indentation.
#[track_caller]
fn check_indentation(expected: &str) {
    check(&expected.lines().map(str::trim_start).collect::<Vec<_>>().join("\n"), expected);
}

#[test]
fn spaces_operators_and_lists() {
    check("let a=[ 1,2 ,- 3 ]|>~ * 2", "let a = [1, 2, -3] |> ~ * 2\n");
    check("f ( a , b : { c : 1 , * : m } ) . x [ 0,1 ] ^", "f(a, b: {c: 1, *: m}).x[0, 1]^\n");
    check("pub fn f ( a ? : int [ ] , ... ) int ^ E{a}", "pub fn f(a?: int[], ...) int^E { a }\n");
    check("< p id : 1 , \"x\" < b > >", "<p id: 1, \"x\" <b>>\n");
    check("type T=\\( d [ 2,3 ] ! w + )|! int", "type T = \\(d[2, 3] !w+) | !int\n");
    check("for(k,v in m where not(v))x ? <a>", "for (k, v in m where not (v)) x?<a>\n");
}

#[test]
fn keeps_a_space_that_separates_tokens() {
    check("[+  +1, \"ab\".  0]", "[+ +1, \"ab\". 0]\n");
    assert_eq!(format(&parse("decimal . inf"), None), Err(FormatError::MeaningWouldChange));
}

#[test]
fn indents_by_structure() {
    check_indentation(
        "\
pn main(first,
    second) {
    let sign = if (first < 0) -1
        else 1
    let size = if (first > 9)
        \"large\"
    else
        \"small\"
    if (first and
        second) {
        print(items
            |> sum)
    } else if (second) {
        // nothing
    }
    else {
        match first {
            case int: <p
                \"text\"
            >
            default {
                each((x) => {
                    x
                })
            }
        }
    }
}
",
    );
}

#[test]
fn a_bracket_that_ends_a_line_is_closed_on_its_own_line() {
    check("let a = [\n1,\n2]", "let a = [\n    1,\n    2\n]\n");
}

#[test]
fn keeps_comments_and_aligns_them() {
    check("a// one \nlonger   // two\n\nf(/*x*/1)\n  // end", "a      // one\nlonger // two\n\nf( /*x*/ 1)\n// end\n");
}

#[test]
fn keeps_at_most_one_blank_line() {
    check("\n\nfn f() {\n\n1\n\n\n\n2\n\n}\n\n\n", "fn f() {\n    1\n\n    2\n}\n");
    check(" \n", "");
}

#[test]
fn keeps_line_endings_marks_and_strings() {
    check("\u{feff}#!/bin/x\r\n{\r\n\"a \r\n  b\"\r\n}", "\u{feff}#!/bin/x\r\n{\r\n    \"a \r\n  b\"\r\n}\r\n");
}

#[test]
fn refuses_broken_code() {
    assert_eq!(format(&parse("let = 1"), None), Err(FormatError::SyntaxErrors));
}

const PROGRAM: &str = "import m : . a . b type P : Q { x ? : int [ 2 ] = 1 , fn f ( ) => x } \
    pn main ( var a , ... ) int ^ { let b = if ( a ) [ 1 , - 2 ] else if ( c ) { d : 1 } else < p k : 1 , \"x\" > ; \
    while a { a = f ( a ) . g ^ { 0 } } for ( x in y where x is \\ ( d + ) ) { match x { case 1 : 2 default { 3 } } } }";

proptest! {
    #[test]
    fn any_white_space_formats_to_a_fixed_point(
        gaps in prop::collection::vec(
            prop_oneof![
                30 => Just(" "),
                2 => prop::sample::select(vec!["\t ", " /* c */ "]),
                1 => prop::sample::select(vec!["\n", "\n\n\n ", " // c\n", "\n/* c\n */ ", "\r\n // c \r\n"]),
            ],
            PROGRAM.split(' ').count(),
        )
    ) {
        let text: String = PROGRAM.split(' ').zip(gaps).flat_map(|(token, gap)| [token, gap]).collect();
        let file = parse(&text);
        prop_assume!(!file.has_errors());
        let once = format(&file, None)?;
        prop_assert_eq!(format(&parse(&once), None)?, once);
    }
}
