//! What a dot means: a member, an export of a module, a qualified symbol or a step of a path.

use lambdac_syntax::ast::{self, HasRange, SegmentKind};
use lambdac_syntax::{Code, Diagnostic, TextRange, did_you_mean};
use smol_str::format_smolstr;

use super::Lowerer;
use super::names::{with_private_hint, with_suggestion};
use crate::scope::{Global, Prefix, export, public_names};
use crate::{Expr, ExprId, Literal, Name, PathRoot, PathStep, builtins};

/// S2.4.5
const SCHEMES: [&str; 4] = ["file", "http", "https", "sys"];

/// `prefix.name`, where the prefix is not a value.
pub(super) enum Qualified<'a> {
    Item(Global<'a>),
    Builtin(Name),
    Constant(Literal),
    /// The module has no such member, or could not be loaded.
    Missing {
        prefix: Name,
        name: Name,
    },
}

impl<'a> Lowerer<'a> {
    pub(super) fn member(&mut self, member: &ast::MemberExpr) -> ExprId {
        let range = member.range();
        if let Some(qualified) = self.qualified(member) {
            return self.qualified_expr(qualified, range);
        }
        let Some(segment) = member.segment().and_then(|segment| segment.kind()) else {
            return self.add(Expr::Invalid, range);
        };
        if matches!(segment, SegmentKind::Parent | SegmentKind::Root)
            && let Some(navigation) = self.navigation_from_current_item(member)
        {
            return navigation;
        }
        let base = match member.target() {
            Some(ast::Expr::Name(name)) if self.is_scheme(&name.text()) => {
                return self.add(Expr::Path { root: PathRoot::Scheme(name.text()), steps: vec![step(segment)] }, range);
            }
            target => self.required(target, range),
        };
        let is_chained = matches!(member.target(), Some(ast::Expr::Member(_)));
        if is_chained && let Expr::Path { steps, .. } = &mut self.draft.body.exprs[base] {
            steps.push(step(segment));
            self.draft.spans.exprs[base] = range;
            return base;
        }
        self.step_expr(base, segment, range)
    }

    pub(super) fn step_expr(&mut self, base: ExprId, segment: SegmentKind, range: TextRange) -> ExprId {
        let expr = match step(segment) {
            PathStep::Name(name) => Expr::Member { base, name },
            PathStep::Position(position) => {
                Expr::Index { base, indices: vec![self.add(Expr::Literal(Literal::Int(position)), range)] }
            }
            step => Expr::Navigate { base, step },
        };
        self.add(expr, range)
    }

    pub(super) fn path(&mut self, path: &ast::PathExpr) -> ExprId {
        let root = if path.is_relative() { PathRoot::Relative } else { PathRoot::Logical };
        let steps = path.segments().filter_map(|segment| segment.kind()).map(step).collect();
        self.add(Expr::Path { root, steps }, path.range())
    }

    pub(super) fn is_scheme(&self, name: &Name) -> bool {
        SCHEMES.contains(&name.as_str()) && !self.is_value(name)
    }

    fn is_value(&self, name: &Name) -> bool {
        self.bindings.get(name).is_some() || self.global(name).is_some()
    }

    pub(super) fn qualified(&self, member: &ast::MemberExpr) -> Option<Qualified<'a>> {
        let ast::Expr::Name(prefix) = member.target()? else { return None };
        let prefix = prefix.text();
        self.scope.prefix(&prefix)?;
        let SegmentKind::Name(name) = member.segment()?.kind()? else { return None };
        self.qualified_name(prefix, name)
    }

    /// A member that the module has wins over a value with the module's name.
    pub(super) fn qualified_name(&self, prefix: Name, name: Name) -> Option<Qualified<'a>> {
        let found = match self.scope.prefix(&prefix)? {
            Prefix::Module(interface) => export(interface, &name).map(Qualified::Item),
            Prefix::FailedImport => None,
            Prefix::BuiltinModule(module) => {
                let full_name = builtins::in_module(module, &name);
                let function = || builtins::exists(&full_name).then(|| Qualified::Builtin(full_name.clone()));
                builtins::constant(&full_name).map(Qualified::Constant).or_else(function)
            }
            Prefix::Namespace(uri) => (!self.is_value(&prefix)).then(|| {
                let name = format_smolstr!("{prefix}.{name}");
                Qualified::Constant(Literal::QualifiedSymbol { name, namespace: uri.clone() })
            }),
        };
        found.or_else(|| (!self.is_value(&prefix)).then_some(Qualified::Missing { prefix, name }))
    }

    pub(super) fn qualified_expr(&mut self, qualified: Qualified<'a>, range: TextRange) -> ExprId {
        match qualified {
            Qualified::Item(global) => self.item_expr(global.id, range),
            Qualified::Builtin(name) => self.add(Expr::Builtin(name), range),
            Qualified::Constant(literal) => self.add(Expr::Literal(literal), range),
            Qualified::Missing { prefix, name } => self.missing_member(&prefix, &name, range),
        }
    }

    fn missing_member(&mut self, prefix: &Name, name: &Name, range: TextRange) -> ExprId {
        let warning = Diagnostic::warning(Code(202), format!("`{prefix}` has no member `{name}`"), range)
            .with_label("this evaluates to an error");
        let warning = match self.scope.prefix(prefix) {
            Some(Prefix::Module(interface)) if interface.declarations.contains_key(name) => {
                with_private_hint(warning, name, &interface.module.0)
            }
            Some(Prefix::Module(interface)) => with_suggestion(warning, did_you_mean(name, public_names(interface))),
            Some(Prefix::BuiltinModule(module)) => match builtins::refusal(&builtins::in_module(module, name), range) {
                Some(refusal) => refusal,
                None => with_suggestion(warning, did_you_mean(name, builtins::members(module))),
            },
            Some(Prefix::FailedImport | Prefix::Namespace(_)) | None => return self.add(Expr::Invalid, range),
        };
        self.report(warning);
        self.add(Expr::Undefined(format_smolstr!("{prefix}.{name}")), range)
    }
}

fn step(segment: SegmentKind) -> PathStep {
    match segment {
        SegmentKind::Name(name) => PathStep::Name(name),
        SegmentKind::Index(position) => PathStep::Position(position),
        SegmentKind::Wildcard => PathStep::Wildcard,
        SegmentKind::RecursiveWildcard => PathStep::RecursiveWildcard,
        SegmentKind::Parent => PathStep::Parent,
        SegmentKind::Root => PathStep::Root,
    }
}
