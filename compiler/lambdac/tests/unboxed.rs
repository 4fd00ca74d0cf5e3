//! Every operator and numeric builtin on edge values: native code, which unboxes them, must print what the VM prints.
#![cfg(feature = "llvm")]

use std::path::Path;
use std::process::Command;

/// A name, an array of one type, and how an operand is made of its element `@`. Each gives another lane.
const POOLS: [(&str, &str, &str); 7] = [
    ("int", "[0, 1, -1, 2, -7, 31, 32, 53, 63, 64, 4294967296, 94906266, 9007199254740991, -9007199254740991]", "@"),
    ("float", "[0.0, -0.0, 0.5, -2.5, 3.0, 0.49999999999999994, 5e-324, 1e-200, 9007199254740992.0, -1e300]", "@"),
    ("float_poison", "[1.0, -1.0, 0.0]", "@ / (@ - @)"),
    ("int_poison", "[0, 1, -1, 4]", "@ div (@ div 2)"),
    ("optional", "[0, 1, 2]", "[5, -3][@]"),
    ("byte", "[0u8, 7u8, 255u8]", "@"),
    ("word", "[-2147483647i32, -1i32, 40i32]", "@"),
];

const OPERATORS: [&str; 13] = ["+", "-", "*", "/", "div", "%", "**", "==", "!=", "<", "<=", ">", ">="];

const BINARY_BUILTINS: [&str; 11] =
    ["band", "bor", "bxor", "shl", "shr", "ushr", "min", "max", "math.pow", "math.atan2", "math.hypot"];

const UNARY_BUILTINS: &str = "- + abs sign round floor ceil trunc bnot int float string i8 u8 i32 u32 i64 u64 f32 \
    math.sqrt math.cbrt math.exp math.exp2 math.expm1 math.log math.log2 math.log10 math.log1p math.sin math.cos \
    math.tan math.asin math.acos math.atan math.sinh math.cosh math.tanh math.asinh math.acosh math.atanh";

#[test]
fn unary_operations_agree() {
    let mut expressions: Vec<_> = UNARY_BUILTINS.split_whitespace().map(|name| format!("{name}(x)")).collect();
    expressions.extend(["x is int", "x is float", "x is nan", "x or 9", "not x", "sum([x, x, x])"].map(String::from));
    // Constant operands take paths of their own.
    expressions.extend(["x div 4", "x % 4", "x % -3", "x / 2", "x ** 2", "x ** 0.5", "shl(x, 3)"].map(String::from));
    assert_back_ends_agree(&POOLS.map(|pool| cases(&[("x", pool)], &expressions)));
}

#[test]
fn binary_operations_agree() {
    let infix = OPERATORS.iter().map(|operator| format!("x {operator} y"));
    let expressions: Vec<_> = infix.chain(BINARY_BUILTINS.iter().map(|name| format!("{name}(x, y)"))).collect();
    let pairs = POOLS.iter().flat_map(|&left| POOLS.map(|right| [("x", left), ("y", right)]));
    assert_back_ends_agree(&pairs.map(|operands| cases(&operands, &expressions)).collect::<Vec<_>>());
}

/// Loops that print each expression's value and type for every choice of operands.
fn cases(operands: &[(&str, (&str, &str, &str))], expressions: &[String]) -> String {
    let (mut body, mut label, mut shown) = (String::new(), String::new(), String::new());
    for (variable, (pool, elements, operand)) in operands {
        let operand = operand.replace('@', &format!("{variable}_source"));
        body += &format!("for {variable}_source in {elements} {{\nlet {variable} = {operand}\n");
        label += &format!(" {pool}");
        shown += &format!("{variable}, ");
    }
    for (index, expression) in expressions.iter().enumerate() {
        // The array shows every digit, and `string` the sign of a zero.
        let outcome = format!("r{index}, type(r{index}), string(r{index})");
        body += &format!("let r{index} = {expression}\nprint(\"{expression}{label}\", [{shown}{outcome}], \"\\n\")\n");
    }
    body + &"}\n".repeat(operands.len())
}

fn assert_back_ends_agree(bodies: &[String]) {
    let procedures = bodies.iter().enumerate().map(|(index, body)| format!("pn cases{index}() {{\n{body}}}\n"));
    let calls: String = (0..bodies.len()).map(|index| format!("cases{index}()\n")).collect();
    let folder = tempfile::tempdir().expect("a temporary folder");
    let script = folder.path().join("edges.ls");
    std::fs::write(&script, procedures.collect::<String>() + &format!("pn main() {{\n{calls}}}\n"))
        .expect("the folder is writable");

    let boxed = run(&script, "--backend=vm");
    assert!(boxed.lines().count() > bodies.len(), "the script printed too little:\n{boxed}");
    for profile in ["-O0", "--release"] {
        let unboxed = run(&script, profile);
        let differences = boxed.lines().zip(unboxed.lines()).filter(|(boxed, unboxed)| boxed != unboxed);
        let report: String =
            differences.map(|(boxed, unboxed)| format!("vm: {boxed}\n{profile}: {unboxed}\n")).collect();
        assert!(report.is_empty(), "{report}");
        assert_eq!(unboxed.lines().count(), boxed.lines().count());
    }
}

fn run(script: &Path, flag: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lambdac"));
    command.args(["run", "--check-leaks", flag]).arg(script).env("LAMBDAC_CACHE", script.with_extension("cache"));
    let output = command.output().expect("lambdac starts");
    assert!(output.status.success(), "{flag} failed:\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("the output is text")
}
