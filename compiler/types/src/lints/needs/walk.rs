//! Collects the needs of a body, in one walk from the root down that tells each expression how its value is used.

use lambdac_hir::{
    Argument, BinaryOperator, Comparison, Entry, Expr, ExprId, FunctionId, Literal, LocalId, Statement, UnaryOperator,
};

use super::{BodyNeeds, Demand, Need, Needs, ParameterNeeds, Path};
use crate::fit::admitted_kinds;
use crate::lattice::Kinds;
use crate::lints::symbols::{Quoting, comparison_with_text};
use crate::lints::{Program, Site};

const TEXT: Kinds = Kinds::STRING.union(Kinds::SYMBOL);
const WITH_FIELDS: Kinds = Kinds::KEYED.union(Kinds::PATH).union(Kinds::DATETIME).union(Kinds::TYPE);
const WITH_ITEMS: Kinds = Kinds::CONTAINER.union(TEXT).union(Kinds::BINARY).union(Kinds::PATH);
const ARITHMETIC: Kinds = Kinds::NUMBER.union(Kinds::SEQUENCE).union(Kinds::DATETIME);
const ORDERED: Kinds = Kinds::REAL.union(Kinds::STRING).union(Kinds::DATETIME);

pub(super) fn all_functions<'a>(found: BodyNeeds<'a>, program: &Program<'_>) -> BodyNeeds<'a> {
    let body = found.item.body;
    let mut walk = Walk { found, program, function: body.root, reach: Reach::Always, has_left: false };
    // A function comes after the one around it, so backwards most callees are done before their callers.
    for (function, _) in body.functions.iter().rev() {
        walk.function(function);
    }
    walk.found
}

/// What the code around an expression does with its value.
#[derive(Clone, Copy)]
enum Use {
    Keep,
    /// Binds it, or stores a field under its own name, which is how an optional field is passed along.
    Carry,
    Test,
    Inspect,
    Compare(Quoting),
    Demand(Kinds, &'static str),
}

/// When the code at hand runs.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Always,
    /// Depends only on whether this variable is null.
    Given(LocalId),
    Sometimes,
}

struct Walk<'a, 'b> {
    found: BodyNeeds<'a>,
    program: &'b Program<'b>,
    function: FunctionId,
    reach: Reach,
    /// Whether a jump was passed.
    has_left: bool,
}

impl Walk<'_, '_> {
    fn function(&mut self, function: FunctionId) {
        let item = self.found.item;
        let body = item.body;
        (self.function, self.reach, self.has_left) = (function, Reach::Always, false);
        self.visit(body[function].body, Use::Keep);
        let mut parameters = Vec::new();
        for parameter in &body[function].parameters {
            let local = parameter.local;
            let mut needs = self.found.of_locals.get(local).cloned().unwrap_or_default();
            let site = Site {
                module: body.id.module.clone(),
                range: item.spans.locals.get(local).copied().unwrap_or_default() + item.offset,
            };
            let whole = needs.entry(Vec::new()).or_insert_with(|| Need::at(site.clone()));
            whole.is_tested |= parameter.is_optional;
            whole.is_inspected |= self.found.changed.contains(&local);
            if let Some(declared) = body[local].declared.and(item.inference.types.locals.get(local)) {
                let kinds = admitted_kinds(declared.possible_kinds());
                whole.add_demand(Demand { kinds, action: "declared", site, is_certain: true, count: 1 });
            }
            parameters.push(ParameterNeeds { name: body[local].name.clone(), needs });
        }
        self.found.of_functions.insert(function, parameters);
    }

    fn visit(&mut self, expr: ExprId, usage: Use) {
        let item = self.found.item;
        let body = item.body;
        if let Some(path) = self.found.path(expr) {
            self.note(path, expr, usage);
        }
        if let Some((base, name)) = item.field_read(expr) {
            let kinds = if name == "length" { WITH_FIELDS | Kinds::ARRAY } else { WITH_FIELDS };
            // Any value can be asked whether it has a field.
            let is_probe = matches!(usage, Use::Test | Use::Inspect | Use::Compare(_));
            return self.visit(base, if is_probe { Use::Carry } else { Use::Demand(kinds, "asked for a field") });
        }
        match &body[expr] {
            Expr::Index { base, indices } => {
                self.visit(*base, Use::Demand(WITH_ITEMS, "indexed"));
                let keys = Kinds::NUMBER | TEXT | Kinds::SEQUENCE | Kinds::TYPE;
                indices.iter().for_each(|index| self.visit(*index, Use::Demand(keys, "used as an index")));
            }
            Expr::Binary { operator, left, right } => self.binary(expr, *operator, *left, *right),
            Expr::Unary { operator: UnaryOperator::Not, operand } => self.visit(*operand, Use::Test),
            Expr::And(left, right) | Expr::Or(left, right) => {
                self.visit(*left, Use::Test);
                self.guarded(Some(*left), |walk| walk.visit(*right, usage));
            }
            Expr::If { condition, then, otherwise } => {
                self.visit(*condition, Use::Test);
                for branch in [*then].into_iter().chain(*otherwise) {
                    self.guarded(Some(*condition), |walk| walk.visit(branch, usage));
                }
            }
            Expr::Match { scrutinee, value, arms } => {
                self.visit(*scrutinee, Use::Inspect);
                self.note(Path { root: *value, fields: Vec::new() }, *scrutinee, Use::Inspect);
                arms.iter().for_each(|arm| self.guarded(None, |walk| walk.visit(arm.body, usage)));
            }
            Expr::While { condition, body } => {
                self.visit(*condition, Use::Test);
                self.guarded(None, |walk| walk.visit(*body, Use::Keep));
            }
            Expr::Handle { .. } => self.guarded(None, |walk| walk.children(expr, Use::Inspect)),
            Expr::For(comprehension) => {
                let sources: Vec<ExprId> = comprehension.sources.iter().map(|source| source.source).collect();
                let reach = self.reach;
                body[expr].for_each_child(|child| {
                    if sources.contains(&child) {
                        self.visit(child, Use::Demand(WITH_ITEMS, "walked by `for`"));
                    } else if Some(child) == comprehension.filter {
                        self.visit(child, Use::Test);
                        self.reach = Reach::Sometimes;
                    } else {
                        self.visit(child, Use::Keep);
                    }
                });
                self.reach = reach;
            }
            Expr::Block(statements) | Expr::Content(statements) => self.statements(statements, usage),
            Expr::Map(entries) => entries.iter().for_each(|entry| self.entry(entry)),
            Expr::Call { callee, arguments } => self.call(*callee, arguments),
            Expr::MethodCall { .. } | Expr::Start { .. } => self.children(expr, Use::Inspect),
            Expr::Return(_) | Expr::Raise(_) | Expr::Break | Expr::Continue => {
                self.children(expr, Use::Keep);
                self.has_left = true;
            }
            _ => self.children(expr, Use::Keep),
        }
    }

    fn children(&mut self, expr: ExprId, usage: Use) {
        let body = self.found.item.body;
        body[expr].for_each_child(|child| self.visit(child, usage));
    }

    fn statements(&mut self, statements: &[Statement], usage: Use) {
        for (position, statement) in statements.iter().enumerate() {
            match *statement {
                Statement::Let { local, value } if !self.found.changed.contains(&local) => {
                    self.found.values.insert(local, value);
                    let Some(path) = self.found.path(value) else {
                        // The uses of the variable are not followed into its value.
                        let is_choice = matches!(self.found.item.body[value], Expr::If { .. } | Expr::Or(..));
                        self.visit(value, if is_choice { Use::Inspect } else { Use::Keep });
                        continue;
                    };
                    self.found.aliases.insert(local, path);
                    self.visit(value, Use::Carry);
                }
                Statement::Let { value, .. } => self.visit(value, Use::Inspect),
                Statement::Expr(expr) => {
                    self.visit(expr, if position + 1 == statements.len() { usage } else { Use::Keep });
                }
            }
        }
    }

    fn entry(&mut self, entry: &Entry) {
        let read = self.found.item.field_read(entry.value());
        let is_carried = matches!(entry, Entry::Field(name, _) if read.is_some_and(|(_, read)| read == name));
        self.visit(entry.value(), if is_carried { Use::Carry } else { Use::Keep });
    }

    fn binary(&mut self, expr: ExprId, operator: BinaryOperator, left: ExprId, right: ExprId) {
        let body = self.found.item.body;
        if let Some(comparison) = comparison_with_text(body, expr) {
            return self.visit(comparison.subject, Use::Compare(comparison.quoting));
        }
        let usage = match operator {
            BinaryOperator::Add
            | BinaryOperator::Subtract
            | BinaryOperator::Multiply
            | BinaryOperator::Divide
            | BinaryOperator::IntegerDivide
            | BinaryOperator::Remainder
            | BinaryOperator::Power => Use::Demand(ARITHMETIC, "used in arithmetic"),
            BinaryOperator::Compare(Comparison::Equal | Comparison::NotEqual) => Use::Test,
            BinaryOperator::Compare(_) => Use::Demand(ORDERED, "compared by size"),
            BinaryOperator::Range => Use::Demand(Kinds::REAL | Kinds::STRING, "a bound of a range"),
            BinaryOperator::Is | BinaryOperator::In | BinaryOperator::At => Use::Inspect,
            BinaryOperator::Concat
            | BinaryOperator::CompareEach(_)
            | BinaryOperator::Union
            | BinaryOperator::Intersect
            | BinaryOperator::Exclude => Use::Keep,
        };
        self.visit(left, usage);
        self.visit(right, usage);
    }

    fn call(&mut self, callee: ExprId, arguments: &[Argument]) {
        let body = self.found.item.body;
        if let Expr::Builtin(name) = &body[callee] {
            for (position, argument) in arguments.iter().enumerate() {
                self.visit(argument.value, builtin_use(name, position));
            }
            return;
        }
        self.visit(callee, Use::Demand(Kinds::FUNCTION | Kinds::TYPE, "called"));
        let is_recursive = self.found.names(callee, self.function);
        for (position, argument) in arguments.iter().enumerate() {
            let parameter = self.found.of_callee(callee, self.program).and_then(|parameters| parameters.get(position));
            let own = body[self.function].parameters.get(position).map(|parameter| Expr::Local(parameter.local));
            match (self.found.path(argument.value), parameter) {
                _ if is_recursive && own.as_ref() == Some(&body[argument.value]) => {}
                (Some(path), Some(parameter)) => {
                    let needs = parameter.needs.clone();
                    self.visit(argument.value, Use::Carry);
                    self.inherit(&path, &needs);
                }
                _ => self.visit(argument.value, Use::Inspect),
            }
        }
    }

    fn inherit(&mut self, argument: &Path, needs: &Needs) {
        let is_certain = self.is_certain_for(argument.root);
        for (fields, need) in needs {
            let path = Path { root: argument.root, fields: [argument.fields.as_slice(), fields].concat() };
            if let Some(own) = self.found.need(path, &need.site) {
                own.inherit(need, is_certain);
            }
        }
    }

    /// Runs `visit` on code that depends on `condition`, or on something else.
    fn guarded(&mut self, condition: Option<ExprId>, visit: impl FnOnce(&mut Self)) {
        let outer = self.reach;
        self.reach = match condition.and_then(|condition| self.tested_for_null(condition)) {
            Some(local) if outer == Reach::Always => Reach::Given(local),
            _ => Reach::Sometimes,
        };
        visit(self);
        self.reach = outer;
    }

    fn tested_for_null(&self, condition: ExprId) -> Option<LocalId> {
        let body = self.found.item.body;
        let tested = match body[condition] {
            Expr::Binary { left, right, .. } if body[right] == Expr::Literal(Literal::Null) => left,
            _ => condition,
        };
        self.found.path(tested).filter(|path| path.fields.is_empty()).map(|path| path.root)
    }

    fn is_certain_for(&self, root: LocalId) -> bool {
        let is_own = self.found.item.body[root].owner == self.function;
        is_own && !self.has_left && [Reach::Always, Reach::Given(root)].contains(&self.reach)
    }

    fn note(&mut self, path: Path, expr: ExprId, usage: Use) {
        let (site, is_certain) = (self.found.item.site_of(expr), self.is_certain_for(path.root));
        let Some(need) = self.found.need(path, &site) else { return };
        match usage {
            Use::Carry => {}
            Use::Keep => {
                need.is_used_always |= is_certain;
                need.is_kept_by_a_branch |= !is_certain;
            }
            Use::Test => need.is_tested = true,
            Use::Inspect => need.is_inspected = true,
            Use::Compare(quoting) => {
                need.is_tested = true;
                need.is_kept_by_a_branch = true;
                need.add_comparison(quoting, &site);
            }
            Use::Demand(kinds, action) => {
                need.is_used_always |= is_certain;
                need.add_demand(Demand { kinds, action, site, is_certain, count: 1 });
            }
        }
    }
}

fn builtin_use(name: &str, position: usize) -> Use {
    match (name, position) {
        ("type" | "name", _) => Use::Inspect,
        ("len", _) => Use::Demand(WITH_ITEMS, "measured by `len`"),
        ("slice", 0) => Use::Demand(WITH_ITEMS - Kinds::MAP, "sliced"),
        ("slice", _) => Use::Demand(Kinds::REAL, "used as a position"),
        ("int" | "float", 0) => Use::Demand(Kinds::CONTAINER.complement(), "converted to a number"),
        ("abs" | "round" | "floor" | "ceil", 0) => Use::Demand(ARITHMETIC, "used in arithmetic"),
        ("upper" | "lower" | "trim" | "starts_with" | "ends_with", 0) => Use::Demand(TEXT, "used as text"),
        _ => Use::Keep,
    }
}
