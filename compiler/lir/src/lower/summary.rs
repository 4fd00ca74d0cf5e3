//! What the lowering of one item may know about another.

use std::sync::Arc;

use lambdac_hir::{self as hir, Body, Effect, Expr, ExprId, FunctionId, ItemKind, Passing, TypeExpr};
use lambdac_runtime::value::Kinds;

use super::literals::constant_of;
use super::objects::Members;
use crate::{Constant, Declared};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Summary {
    Function(Callable),
    Constant {
        declared: Option<Declared>,
        /// The value, if it is a literal that needs no admission. Its uses then need no global.
        literal: Option<Constant>,
    },
    Type {
        declared: Declared,
        /// The types that must exist before this one can be built.
        parts: Vec<hir::ItemId>,
        /// Present if it is an object type.
        members: Option<Arc<Members>>,
    },
    Statement {
        is_comprehension: bool,
    },
}

/// How a function is called.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Callable {
    pub(super) effect: Effect,
    pub(super) parameters: Vec<Formal>,
    pub(super) is_variadic: bool,
    pub(super) returns: Option<Declared>,
    pub(super) raises: bool,
    /// It writes through a parameter, and calls only builtins.
    pub(super) is_leaf: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Formal {
    pub passing: Passing,
    pub has_default: bool,
    pub declared: Option<Declared>,
}

pub fn summarize(body: &Body) -> Summary {
    let value = &body[body.root().body];
    match body.kind {
        ItemKind::Function => Summary::Function(Callable::of(body, body.root)),
        ItemKind::Constant { declared } => {
            let declared = declared.map(|written| Declared::of(body, written));
            let literal = if let Expr::Literal(literal) = value { constant_of(literal) } else { None };
            let is_kept_as_it_is =
                |literal: &Constant| declared.as_ref().is_none_or(|it| kind_of(literal).is_within(it.whole_kinds()));
            Summary::Constant { literal: literal.filter(is_kept_as_it_is), declared }
        }
        ItemKind::Type(definition) => Summary::Type {
            declared: Declared::of(body, definition),
            parts: (body.types.values())
                .filter_map(|part| if let TypeExpr::Item(id) = part { Some(id.clone()) } else { None })
                .collect(),
            members: match &body[definition] {
                TypeExpr::Object(object) => Members::of(body, object).map(Arc::new),
                _ => None,
            },
        },
        ItemKind::Statement => Summary::Statement { is_comprehension: matches!(value, Expr::For(_)) },
    }
}

fn kind_of(constant: &Constant) -> Kinds {
    match constant {
        Constant::Null => Kinds::NULL,
        Constant::Bool(_) => Kinds::BOOL,
        Constant::Int(_) => Kinds::INT,
        Constant::Float(_) => Kinds::FLOAT,
        Constant::Sized(_) => Kinds::SIZED,
        Constant::String(_) => Kinds::STRING,
        Constant::Symbol(_) => Kinds::SYMBOL,
    }
}

impl Callable {
    pub(super) fn of(body: &Body, function: FunctionId) -> Callable {
        let function = &body[function];
        let formal = |parameter: &hir::Parameter| Formal {
            passing: parameter.passing,
            has_default: parameter.default.is_some(),
            declared: body[parameter.local].declared.map(|written| {
                let declared = Declared::of(body, written);
                if parameter.is_optional { declared.or_null() } else { declared }
            }),
        };
        Callable {
            effect: function.effect,
            parameters: function.parameters.iter().map(formal).collect(),
            is_variadic: function.rest.is_some(),
            returns: function.returns.map(|returns| Declared::of(body, returns)),
            raises: function.raises.is_some(),
            is_leaf: function.parameters.iter().any(|parameter| parameter.passing.is_returned())
                && calls_only_builtins(body, function.body),
        }
    }
}

fn calls_only_builtins(body: &Body, expr: ExprId) -> bool {
    let mut holds = match body[expr] {
        Expr::Call { callee, .. } => matches!(body[callee], Expr::Builtin(_)),
        Expr::MethodCall { .. } | Expr::Start { .. } => false,
        _ => true,
    };
    body[expr].for_each_child(|child| holds = holds && calls_only_builtins(body, child));
    holds
}
