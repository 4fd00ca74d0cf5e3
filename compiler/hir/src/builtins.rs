//! The runtime's table of builtins, as name resolution sees it.

use lambdac_runtime::table::{self, Builtin, Role, Trait};
use lambdac_syntax::ast::MAX_INT;
use lambdac_syntax::{Code, Diagnostic, TextRange};
use smol_str::format_smolstr;

use crate::{BinaryOperator, FloatBits, Literal, Name};

/// The modules that are there without an import.
pub(crate) const MODULES: [&str; 2] = ["math", "io"];

const CONSTANTS: [&str; 3] = ["math.pi", "math.e", "math.max_int"];

/// The name of `select` when its last argument is named. No script can write it.
pub(crate) const SELECT_WITH_TIMEOUT: &str = "select with a timeout";

/// The functions of `math` that need no prefix.
const UNPREFIXED_MATH: [&str; 6] = ["sqrt", "exp", "log", "sin", "cos", "tan"];

/// Builtins of upstream that are not offered, by feature.
const NOT_OFFERED: [(&str, &[&str]); 6] = [
    ("views and templates", &["apply", "emit"]),
    ("the editing of documents", &["commit", "redo", "set_selection", "undo"]),
    ("JavaScript interoperation", &["toPromise"]),
    ("the native PDF parser", &["pdf_parse_content_stream", "pdf_register_svg_image_resolver"]),
    (
        "the HTTP server",
        &["io.http_create_server", "io.http_listen", "io.http_route", "io.http_static", "io.http_stop", "io.http_use"],
    ),
    (
        "image operations",
        &[
            "affine_warp",
            "as_float",
            "as_ubyte",
            "avgpool",
            "blur",
            "convolve",
            "crop",
            "dilate",
            "erode",
            "flip",
            "gamma",
            "grayscale",
            "histogram",
            "invert",
            "label",
            "load",
            "maxpool",
            "median_filter",
            "otsu",
            "resize",
            "rot90",
            "rotate",
            "save",
            "threshold",
        ],
    ),
];

/// The row that a call of `name` with `count` arguments reaches.
pub fn builtin_row(name: &str, count: usize) -> Option<&'static Builtin> {
    if name == SELECT_WITH_TIMEOUT {
        return Some(table::operation("task_select"));
    }
    if let Some(operation) = name.strip_prefix(OPERATION_PREFIX) {
        return table::all()
            .find(|row| row.role == table::Role::Operation && row.name == operation && row.parameters.len() == count);
    }
    let rows = table::named(name);
    let is_variadic = |row: &&&Builtin| row.has(Trait::Variadic);
    let exact = rows.iter().find(|row| row.parameters.len() == count && !is_variadic(row));
    exact.or_else(|| rows.iter().filter(is_variadic).find(|row| row.parameters.len() <= count + 1)).copied()
}

/// The embedded library, and no other code, calls an operation of the table by its name behind this prefix.
pub(crate) const OPERATION_PREFIX: &str = "__";

pub(crate) fn exists(name: &str) -> bool {
    !table::named(name).is_empty()
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    table::all().filter(|row| row.role != Role::Operation).map(|row| row.name).chain(CONSTANTS)
}

pub(crate) fn in_module(module: &str, name: &str) -> Name {
    format_smolstr!("{module}.{name}")
}

pub(crate) fn members(module: &str) -> impl Iterator<Item = &str> {
    names().filter_map(move |name| name.strip_prefix(module)?.strip_prefix('.'))
}

/// The builtin module that has a member `name`.
pub(crate) fn module_of(name: &str) -> Option<&'static str> {
    MODULES.into_iter().find(|module| exists(&in_module(module, name)))
}

pub(crate) fn unprefixed(name: &str) -> Option<Name> {
    UNPREFIXED_MATH.contains(&name).then(|| in_module("math", name))
}

pub(crate) fn constant(name: &str) -> Option<Literal> {
    match name {
        "math.pi" => Some(Literal::Float(FloatBits::new(std::f64::consts::PI))),
        "math.e" => Some(Literal::Float(FloatBits::new(std::f64::consts::E))),
        "math.max_int" => Some(Literal::Int(MAX_INT)),
        _ => None,
    }
}

/// How `name` can be called: `min(items)`, `min(left, right)`.
pub(crate) fn usages(name: &str) -> Vec<String> {
    let usage = |row: &&Builtin| {
        let parameters: Vec<&str> = row.parameters.iter().map(|parameter| parameter.name).collect();
        format!("`{name}({}{})`", parameters.join(", "), if row.has(Trait::Variadic) { "..." } else { "" })
    };
    table::named(name).iter().map(usage).collect()
}

/// The refusal of a builtin that only upstream has. It is a warning, because a library that
/// mentions one is still of use.
pub(crate) fn refusal(name: &str, range: TextRange) -> Option<Diagnostic> {
    let (feature, _) = NOT_OFFERED.iter().find(|(_, names)| names.contains(&name))?;
    Some(
        Diagnostic::warning(Code(501), format!("`{name}` is not supported"), range)
            .with_label("this evaluates to an error")
            .with_message(format!("It belongs to {feature}, which lambdac does not offer.")),
    )
}

impl BinaryOperator {
    /// The row that gives an arithmetic operator its meaning.
    pub fn arithmetic_row(self) -> Option<&'static Builtin> {
        Some(table::operation(match self {
            BinaryOperator::Add => "add",
            BinaryOperator::Subtract => "subtract",
            BinaryOperator::Multiply => "multiply",
            BinaryOperator::Divide => "divide",
            BinaryOperator::IntegerDivide => "int_divide",
            BinaryOperator::Remainder => "remainder",
            BinaryOperator::Power => "power",
            _ => return None,
        }))
    }
}
