//! Narrower rows for what a literal already decides, so that a program links only the formats that it names.
//!
//! A path value can be iterated, which reads any format from anywhere. So the literals here never become paths.

use lambdac_hir::{Argument, Entry, Expr, ExprId, Literal, Name, PathRoot, PathStep};
use lambdac_runtime::formats::specialized::{Known, row_for};
use lambdac_runtime::table::Builtin;

use super::emitter::Emitter;
use super::strict_options::adapt_options;
use crate::{Access, Op, Register};

/// A call of `parse`, `format`, `input` or `output` whose format is known.
pub(super) struct FormatCall {
    name: Name,
    row: &'static Builtin,
    /// A path literal among the arguments, and the name of its file.
    file: Option<(ExprId, String)>,
}

impl Emitter<'_> {
    pub fn format_call(&self, callee: ExprId, arguments: &[Argument]) -> Option<FormatCall> {
        let Expr::Builtin(name) = &self.body[callee] else { return None };
        let (target, format) = match (name.as_str(), arguments) {
            ("parse" | "format", [_, format @ ..]) => (None, format),
            ("input", [target, format @ ..]) | ("output", [_, target, format @ ..]) => (Some(target.value), format),
            _ => return None,
        };
        let format = match format {
            [] => Known::Absent,
            [format] => self.known_format(format.value),
            _ => return None,
        };
        let file = target.and_then(|target| Some((target, file_name(&self.body[target])?)));
        let target = match (&file, target) {
            (Some((_, name)), _) => Known::Text(name),
            (None, target) => target.map_or(Known::Absent, |target| known_text(&self.body[target])),
        };
        Some(FormatCall { name: name.clone(), row: row_for(name, target, format)?, file })
    }

    pub fn call_with_known_format(&mut self, expr: ExprId, call: FormatCall, arguments: &[Argument]) -> Register {
        let operand = |argument: &Argument| match &call.file {
            Some((path, name)) if *path == argument.value => self.string(name),
            _ => self.value(argument.value),
        };
        let mut operands: Vec<_> = arguments.iter().map(operand).collect();
        operands.resize_with(call.row.parameters.len(), || self.null());
        self.at(expr);
        adapt_options(&mut self.builder, &call.name, &mut operands, self.body.strictness);
        self.call_row(call.row, &operands)
    }

    fn known_format(&self, format: ExprId) -> Known<'_> {
        let Expr::Map(entries) = &self.body[format] else { return known_text(&self.body[format]) };
        let mut deciding = entries.iter().filter_map(|entry| match entry {
            Entry::Field(name, value) if name == "type" || name == "format" => Some(known_text(&self.body[*value])),
            Entry::Field(name, _) if name != "flavor" => None,
            Entry::Field(..) | Entry::Spread(_) => Some(Known::Unknown),
        });
        match (deciding.next(), deciding.next()) {
            (only, None) => only.unwrap_or(Known::Absent),
            _ => Known::Unknown,
        }
    }

    /// The `sys` paths of the arguments, the environment and one variable of it.
    pub fn process_value(&mut self, steps: &[PathStep]) -> Option<Register> {
        let names = names_of(steps)?;
        let (["proc", "self", topic @ ..] | ["process", topic @ ..] | topic) = names.as_slice();
        match topic {
            ["args" | "argv"] if topic.len() < names.len() => Some(self.operation("process_arguments", &[])),
            ["env"] => Some(self.operation("process_environment", &[])),
            ["env", variable] => {
                let environment = self.operation("process_environment", &[]);
                Some(self.emit(Op::Field(Access::Get, (*variable).into()), &[environment]))
            }
            _ => None,
        }
    }
}

fn known_text(expr: &Expr) -> Known<'_> {
    match expr {
        Expr::Literal(Literal::String(text) | Literal::Symbol(text)) => Known::Text(text),
        Expr::Literal(Literal::Null) => Known::Absent,
        _ => Known::Unknown,
    }
}

/// The name of the one local file that a path literal stands for.
fn file_name(expr: &Expr) -> Option<String> {
    let (start, steps) = match expr {
        Expr::Path { root: PathRoot::Logical, steps } => ("/", steps),
        Expr::Path { root: PathRoot::Relative, steps } => ("./", steps),
        _ => return None,
    };
    Some(start.to_owned() + &names_of(steps)?.join("/")).filter(|name| !name.contains('*'))
}

fn names_of(steps: &[PathStep]) -> Option<Vec<&str>> {
    steps.iter().map(|step| if let PathStep::Name(name) = step { Some(name.as_str()) } else { None }).collect()
}
