//! The type of a function: its variables, and the constraints that its body puts on them.

use lambdac_hir::{BinaryOperator, Name};
use lambdac_runtime::table::Builtin;
use rustc_hash::FxHashSet;

use crate::lattice::{Type, Variable};

/// `forall a b c. Add(a, b) = c => (a, b) -> c`
///
/// A Scheme binds a variable for each parameter without a declared type, and one for the result of each constraint.
/// The constraints are in the order of the body, so each one names only variables that are bound before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scheme {
    pub signature: Signature,
    pub constraints: Vec<Constraint>,
    pub result: Type,
    size: u32,
    free_variables: Vec<Variable>,
}

/// What the head of a function says.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Signature {
    pub name: Option<Name>,
    pub is_procedure: bool,
    pub parameters: Vec<Parameter>,
    pub is_variadic: bool,
    pub declared_result: Option<Declared>,
    /// Whether the result is declared `T^` or `T^E` (S7.4.2).
    pub raises: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parameter {
    pub name: Name,
    pub variable: Option<Variable>,
    pub declared: Option<Declared>,
    /// For an optional parameter, what it holds when no argument is given.
    pub when_omitted: Option<Type>,
    /// Declared `var` (S9.1.3).
    pub is_var: bool,
}

/// An annotation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Declared {
    /// Includes every value that the annotation admits, and more where it has literals, patterns or predicates.
    pub bound: Type,
    /// The annotation in the author's names.
    pub text: Name,
    /// Whether it receives a raised error in view (S7.5.1).
    pub names_error: bool,
}

/// An operation that has to wait until its operands are known.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constraint {
    pub operation: Operation,
    pub operands: Vec<Type>,
    pub result: Variable,
    /// Whether every call gets here. If not, a test that inference cannot read may guard it, so it cannot be blamed.
    pub is_certain: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Binary(BinaryOperator),
    Negate,
    Field(Name),
    Index,
    /// What `for` binds when it walks the operand.
    Item,
    /// The `~` of a pipe from the operand.
    Current,
    /// The result of a pipe, from its source and its body.
    Pipe,
    /// A call of the first operand with the others.
    Call,
    /// A call of the function that the Scheme is for.
    Recurse,
    /// The first operand passes a boundary that is declared as the second (S11.4.1).
    Fits,
    /// A builtin whose result depends on its first argument, the one operand.
    Builtin(&'static Builtin),
}

impl Scheme {
    pub fn new(signature: Signature, constraints: Vec<Constraint>, result: Type) -> Scheme {
        let mut scheme = Scheme { signature, constraints, result, size: 0, free_variables: Vec::new() };
        let parts_size = scheme.types().fold(0, |size: u32, part| size.saturating_add(part.size()));
        scheme.size = parts_size.saturating_add(scheme.signature.parameters.len() as u32);
        let mut free = Vec::new();
        scheme.types().for_each(|part| part.for_each_free_variable(&mut |variable| free.push(variable)));
        free.sort();
        free.dedup();
        free.retain(|variable| scheme.bound_variables().all(|bound| bound != *variable));
        scheme.free_variables = free;
        scheme
    }

    /// The Scheme of a body that produced `constraints`, without those that neither can fail nor shape the result.
    pub(crate) fn generalize(signature: Signature, mut constraints: Vec<Constraint>, result: Type) -> Scheme {
        let mut needed = FxHashSet::default();
        result.for_each_free_variable(&mut |variable| _ = needed.insert(variable));
        constraints.reverse();
        constraints.retain(|constraint| {
            let is_kept =
                needed.contains(&constraint.result) || constraint.is_certain && constraint.operation.can_fail();
            for operand in constraint.operands.iter().filter(|_| is_kept) {
                operand.for_each_free_variable(&mut |variable| _ = needed.insert(variable));
            }
            is_kept
        });
        constraints.reverse();
        Scheme::new(signature, constraints, result)
    }

    pub fn bound_variables(&self) -> impl Iterator<Item = Variable> {
        let of_parameters = self.signature.parameters.iter().filter_map(|parameter| parameter.variable);
        of_parameters.chain(self.constraints.iter().map(|constraint| constraint.result))
    }

    /// The operands of the constraints, then the result.
    pub(crate) fn types(&self) -> impl Iterator<Item = &Type> {
        self.constraints.iter().flat_map(|constraint| &constraint.operands).chain([&self.result])
    }

    pub(crate) fn size(&self) -> u32 {
        self.size
    }

    /// Whether it is the Scheme of a closure over values whose types are still variables.
    pub(crate) fn has_free_variables(&self) -> bool {
        !self.free_variables.is_empty()
    }

    pub(crate) fn is_recursive(&self) -> bool {
        self.constraints.iter().any(|constraint| constraint.operation == Operation::Recurse)
    }
}

impl Declared {
    /// For a part of an annotation, of which only the bound is at hand.
    pub(crate) fn of(bound: Type) -> Declared {
        Declared { text: bound.to_string().into(), bound, names_error: false }
    }
}

impl Signature {
    pub fn required_count(&self) -> usize {
        self.parameters.iter().rposition(|parameter| parameter.when_omitted.is_none()).map_or(0, |last| last + 1)
    }

    pub fn accepts_count(&self, count: usize) -> bool {
        count >= self.required_count() && (self.is_variadic || count <= self.parameters.len())
    }

    /// The type of a call, if the result is declared.
    pub(crate) fn promised_result(&self) -> Option<Type> {
        let bound = &self.declared_result.as_ref()?.bound;
        Some(if self.raises { bound.join(&Type::ERROR) } else { bound.clone() })
    }

    /// The type of the function where its body is not at hand. `assumed` stands in for a result that is not declared.
    pub(crate) fn assuming(mut self, assumed: Type) -> Type {
        self.parameters.iter_mut().for_each(|parameter| parameter.variable = None);
        let result = self.promised_result().unwrap_or(assumed);
        Type::function(Scheme::new(self, Vec::new(), result))
    }
}

impl Operation {
    fn can_fail(&self) -> bool {
        match self {
            Operation::Binary(operator) => *operator != BinaryOperator::Concat,
            Operation::Negate | Operation::Field(_) | Operation::Call | Operation::Fits => true,
            Operation::Index
            | Operation::Item
            | Operation::Current
            | Operation::Pipe
            | Operation::Recurse
            | Operation::Builtin(_) => false,
        }
    }
}

impl Type {
    pub(crate) fn for_each_free_variable(&self, visit: &mut impl FnMut(Variable)) {
        if !self.is_symbolic() {
            return;
        }
        let details = self.details();
        details.variables.iter().for_each(|(variable, _)| visit(*variable));
        details.parts().for_each(|part| part.for_each_free_variable(visit));
        details.scheme.iter().flat_map(|scheme| &scheme.free_variables).for_each(|variable| visit(*variable));
    }
}
