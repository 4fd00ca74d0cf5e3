//! Gives a type to every expression of a body, in one walk from the leaves up.
//!
//! An assigned variable has one type in the whole body: the join of all that is assigned to it. If that grows after
//! it was read, the walk is repeated.

mod calls;
mod containers;
mod control;
mod functions;
mod locals;
mod narrowing;

use lambdac_hir::{ArenaMap, BinaryOperator, Body, Expr, ExprId, FunctionId, LocalId, PathRoot, UnaryOperator};

use self::functions::Activation;
use self::locals::Writes;
use self::narrowing::Narrowings;
use crate::annotation::{Annotations, literal_kind};
use crate::budget::MAX_ROUNDS;
use crate::groups::Summaries;
use crate::inference::Types;
use crate::lattice::{Kinds, Type};
use crate::scheme::Operation;
use crate::solve::{Failure, Solver};

pub(crate) struct Solved {
    pub(crate) types: Types,
    /// The value that each `let` and `var` starts with.
    pub(crate) initializers: ArenaMap<LocalId, ExprId>,
    pub(crate) failures: Vec<(ExprId, Failure)>,
    /// Each `return`, with the function that it leaves.
    pub(crate) returns: Vec<(FunctionId, ExprId)>,
}

pub(crate) fn infer_body(body: &Body, summaries: &Summaries<'_>, aliasing: bool) -> Solved {
    let mut writes = Writes::of(body);
    for round in 1.. {
        let mut walk = Walk {
            body,
            annotations: Annotations { body, summaries },
            aliasing,
            solver: Solver::default(),
            solved: Solved {
                types: Types::default(),
                initializers: ArenaMap::default(),
                failures: Vec::new(),
                returns: Vec::new(),
            },
            writes: &mut writes,
            narrowings: Narrowings::default(),
            activation: Activation::new(body.root, Default::default()),
            depth: 0,
        };
        walk.infer_all_functions();
        let solved = walk.solved;
        if writes.finish_round() {
            return solved;
        }
        if round >= MAX_ROUNDS {
            writes.give_up();
        }
    }
    unreachable!("nothing grows past `any`")
}

struct Walk<'a> {
    body: &'a Body,
    annotations: Annotations<'a>,
    aliasing: bool,
    solver: Solver,
    solved: Solved,
    writes: &'a mut Writes,
    narrowings: Narrowings,
    activation: Activation,
    /// How many expressions are being inferred.
    depth: u32,
}

impl Walk<'_> {
    fn infer(&mut self, expr: ExprId) -> Type {
        self.depth += 1;
        let found = self.infer_unrecorded(expr);
        self.depth -= 1;
        self.solved.types.exprs.insert(expr, found.clone());
        found
    }

    /// Each arm is one call, which keeps the frame small: a chain of operators recurses here once for each.
    fn infer_unrecorded(&mut self, expr: ExprId) -> Type {
        let body = self.body;
        match &body[expr] {
            Expr::Invalid | Expr::Undefined(_) => Type::ANY,
            Expr::Omitted => Type::NULL,
            Expr::Literal(literal) => Type::of(literal_kind(literal)),
            Expr::Local(local) => self.read_local(*local),
            Expr::Item(item) => self.annotations.summaries.of(item).value.clone(),
            Expr::Builtin(_) => Type::of(Kinds::FUNCTION),
            Expr::Closure(function) => self.function_type(*function),
            Expr::Type(_) => Type::of(Kinds::TYPE),
            // A `sys.` path is read on the spot.
            Expr::Path { root: PathRoot::Scheme(_), .. } => Type::ANY,
            Expr::Path { .. } => Type::of(Kinds::PATH),
            Expr::Last => Type::INT,

            Expr::Array(items) => self.infer_array(items),
            Expr::Map(entries) => self.infer_map(entries),
            Expr::Element { attributes, content, .. } => self.infer_node(None, attributes, content),
            Expr::Object { class, fields, content } => self.infer_node(Some(*class), fields, content),
            Expr::Member { base, name } => self.infer_operation(expr, &Operation::Field(name.clone()), &[*base]),
            Expr::Index { base, indices } => self.infer_index(expr, *base, indices),
            Expr::Spread(operand) => self.infer(*operand),
            Expr::List(_) | Expr::Navigate { .. } | Expr::Query { .. } => self.infer_children(expr, Type::ANY),

            Expr::Unary { operator: UnaryOperator::Negate | UnaryOperator::Plus, operand } => {
                self.infer_operation(expr, &Operation::Negate, &[*operand])
            }
            Expr::Unary { operator: UnaryOperator::Not | UnaryOperator::IsNan, .. } => {
                self.infer_children(expr, Type::BOOL)
            }
            Expr::Binary { operator, left, right } => self.infer_binary(expr, *operator, *left, *right),
            Expr::And(left, right) => self.infer_short_circuit(*left, *right, true),
            Expr::Or(left, right) => self.infer_short_circuit(*left, *right, false),

            Expr::Call { callee, arguments } => self.infer_call(expr, *callee, arguments),
            Expr::MethodCall { receiver, name, arguments, fallback } => {
                self.infer_method_call(expr, receiver.value, name, arguments, *fallback)
            }
            Expr::Start { .. } => self.infer_children(expr, Type::of(Kinds::TASK)),

            Expr::Pipe(traversal) => self.infer_pipe(expr, traversal),
            Expr::Filter(traversal) => self.infer_filter(expr, traversal),
            Expr::For(comprehension) => self.infer_for(expr, comprehension),

            Expr::Block(statements) => self.infer_block(statements),
            Expr::Content(statements) => self.infer_content(statements),
            Expr::If { condition, then, otherwise } => self.infer_if(*condition, *then, *otherwise),
            Expr::Match { scrutinee, value, arms } => self.infer_match(*scrutinee, *value, arms),
            Expr::While { condition, body } => self.infer_while(*condition, *body),
            Expr::Break | Expr::Continue | Expr::Raise(_) => self.infer_jump(expr),
            Expr::Return(value) => self.infer_return(expr, *value),
            Expr::Assign { target, value } => self.infer_assignment(*target, *value),
            Expr::Propagate(operand) => self.infer_propagation(*operand),
            Expr::Handle { operand, on_error, on_value } => self.infer_handler(*operand, *on_error, *on_value),
        }
    }

    /// For an expression whose type does not depend on those of its parts.
    fn infer_children(&mut self, expr: ExprId, result: Type) -> Type {
        let body = self.body;
        body[expr].for_each_child(|child| _ = self.infer(child));
        result
    }

    fn infer_binary(&mut self, expr: ExprId, operator: BinaryOperator, left: ExprId, right: ExprId) -> Type {
        let operands = [self.infer(left), self.infer(right)];
        self.solve(expr, &Operation::Binary(operator), &operands)
    }

    fn infer_operation(&mut self, expr: ExprId, operation: &Operation, operands: &[ExprId]) -> Type {
        let operands: Vec<Type> = operands.iter().map(|operand| self.infer(*operand)).collect();
        self.solve(expr, operation, &operands)
    }

    /// Solves an operation, and holds `expr` responsible if it cannot succeed.
    fn solve(&mut self, expr: ExprId, operation: &Operation, operands: &[Type]) -> Type {
        let (result, failure) = self.solver.solve(operation, operands);
        self.solved.failures.extend(failure.map(|failure| (expr, failure)));
        result
    }
}
