//! Scalar and path literals.

use lambdac_hir::BaseType;
use lambdac_hir::{ExprId, Literal, PathRoot, PathStep, SizedFloat, SizedInt};
use lambdac_runtime::types::Keyword;
use lambdac_runtime::value::{SizedKind, SizedNumber};

use super::emitter::Emitter;
use super::item::Computed;
use crate::{Constant, Register};

/// The literal as an immediate, unless a builtin must build it.
pub(super) fn constant_of(literal: &Literal) -> Option<Constant> {
    let sized = |kind, bits| Constant::Sized(SizedNumber::from_bits(kind, bits));
    Some(match literal {
        Literal::Null => Constant::Null,
        Literal::Bool(value) => Constant::Bool(*value),
        Literal::Int(value) => Constant::Int(*value),
        Literal::Float(value) => Constant::Float(value.get().to_bits()),
        Literal::SizedInt(width, value) => sized(sized_kind(*width)?, *value as u64),
        Literal::SizedFloat(SizedFloat::F32, value) => sized(SizedKind::F32, (value.get() as f32).to_bits().into()),
        Literal::String(text) => Constant::String(text.clone()),
        Literal::Symbol(name) | Literal::QualifiedSymbol { name, .. } => Constant::Symbol(name.clone()),
        Literal::SizedFloat(SizedFloat::F16, _)
        | Literal::Integer(_)
        | Literal::Decimal(_)
        | Literal::Imaginary(_)
        | Literal::Binary(_)
        | Literal::DateTime(_) => return None,
    })
}

impl Emitter<'_> {
    pub fn literal(&mut self, literal: &Literal) -> Register {
        match constant_of(literal) {
            Some(constant) => self.builder.constant(constant),
            None => self.once(Computed::Literal(literal.clone()), |helper| helper.build_literal(literal)),
        }
    }

    fn build_literal(&mut self, literal: &Literal) -> Register {
        let text = |text: String| Constant::String(text.into());
        let (builtin, argument) = match literal {
            Literal::SizedInt(SizedInt::U64, value) => ("uint64_literal", text((*value as u64).to_string())),
            Literal::SizedInt(_, value) => ("int64_literal", text((*value as i64).to_string())),
            Literal::SizedFloat(_, value) => ("f16", Constant::Float(value.get().to_bits())),
            Literal::Imaginary(value) => ("imaginary_literal", Constant::Float(value.get().to_bits())),
            Literal::Integer(digits) => ("integer_literal", Constant::String(digits.clone())),
            Literal::Decimal(digits) => ("decimal_literal", Constant::String(digits.clone())),
            Literal::DateTime(written) => ("datetime_literal", Constant::String(written.clone())),
            Literal::Binary(bytes) => {
                ("binary_literal", text(bytes.iter().map(|byte| format!("{byte:02x}")).collect()))
            }
            _ => unreachable!("every other literal is a constant"),
        };
        let argument = self.builder.constant(argument);
        self.call_builtin(builtin, &[argument])
    }

    pub fn path(&mut self, expr: ExprId, root: &PathRoot, steps: &[PathStep]) -> Register {
        let root = match root {
            PathRoot::Logical => "/",
            PathRoot::Relative => ".",
            PathRoot::Scheme(scheme) => scheme,
        };
        self.at(expr);
        if root == "sys"
            && let Some(value) = self.process_value(steps)
        {
            return value;
        }
        let path = self.once(Computed::Path(expr), |helper| {
            let root = helper.symbol(root);
            let start = helper.operation("path_root", &[root]);
            steps.iter().fold(start, |path, step| helper.path_step(path, step))
        });
        if root == "sys" { self.operation("path_resolve_system", &[path]) } else { path }
    }

    pub fn path_step(&mut self, base: Register, step: &PathStep) -> Register {
        let (operation, argument) = match step {
            PathStep::Name(name) => ("path_step", self.symbol(name.clone())),
            PathStep::Position(position) => ("path_step", self.int(*position)),
            PathStep::Wildcard => ("path_wildcard", self.bool(false)),
            PathStep::RecursiveWildcard => ("path_wildcard", self.bool(true)),
            PathStep::Parent => return self.operation("path_parent", &[base]),
            PathStep::Root => return self.operation("path_anchor", &[base]),
        };
        self.operation(operation, &[base, argument])
    }
}

/// `None` for the two that do not fit an item.
fn sized_kind(width: SizedInt) -> Option<SizedKind> {
    let Keyword::Numeric(number) = BaseType::SizedInt(width).keyword() else { return None };
    number.sized_kind()
}
