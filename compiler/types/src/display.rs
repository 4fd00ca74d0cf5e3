//! Types and Schemes as text: `forall a b c. Add(a, b) = c => (a, b) -> c`.

use std::fmt;

use lambdac_hir::{BinaryOperator, Comparison};

use crate::lattice::{Kinds, Record, Type, Variable};
use crate::scheme::{Constraint, Operation, Parameter, Scheme};

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Printer::default().print(self))
    }
}

/// Names variables `a`, `b`, `c` in the order in which it meets them.
#[derive(Clone, Default)]
pub(crate) struct Printer {
    seen: Vec<Variable>,
}

impl Printer {
    pub(crate) fn print(&mut self, shown: &Type) -> String {
        if let Some(scheme) =
            shown.scheme().filter(|_| shown.possible_kinds() == Kinds::FUNCTION && !shown.is_undecided())
        {
            return self.scheme(scheme);
        }
        let mut alternatives = self.alternatives(shown);
        match alternatives.as_slice() {
            [] => "never".to_owned(),
            [only, null] if null == "null" && is_one_term(only) => format!("{only}?"),
            [_] => alternatives.remove(0),
            _ => alternatives.join(" | "),
        }
    }

    fn alternatives(&mut self, shown: &Type) -> Vec<String> {
        let details = shown.details();
        let whole = shown.kinds() - details.refined_kinds();
        let mut alternatives = Vec::new();
        for &(variable, mask) in &details.variables {
            let name = self.name(variable);
            alternatives.push(if (mask | whole).is_vague() {
                excluding(name, (mask | whole).complement())
            } else {
                format!("{name} & {}", grouped(mask.names().join(" | ")))
            });
        }
        if whole.is_vague() {
            // S11.4.3: `any ! error` is the unwritten default, so it goes unsaid.
            alternatives.push(excluding("any".to_owned(), shown.kinds().complement() - Kinds::ERROR));
            return alternatives;
        }
        alternatives.extend((whole - Kinds::ABSENT).names());
        alternatives.extend(details.item.iter().map(|item| self.array(item)));
        alternatives.extend(details.record.iter().map(|record| self.record(record)));
        alternatives.extend(details.class.iter().map(|class| class.name.to_string()));
        alternatives.extend(details.scheme.iter().map(|scheme| format!("({})", self.scheme(scheme))));
        alternatives.extend((whole & Kinds::ABSENT).names());
        alternatives
    }

    fn array(&mut self, item: &Type) -> String {
        if item.is_never() { "[]".to_owned() } else { format!("{}[]", grouped(self.print(item))) }
    }

    fn record(&mut self, record: &Record) -> String {
        let fields = record.fields().iter().map(|(name, field)| format!("{name}: {}", self.print(field)));
        let fields: Vec<String> = fields.chain(record.is_open().then(|| "...".to_owned())).collect();
        format!("{{{}}}", fields.join(", "))
    }

    fn scheme(&mut self, scheme: &Scheme) -> String {
        let signature = &scheme.signature;
        let mut used: Vec<Variable> = signature.parameters.iter().filter_map(|parameter| parameter.variable).collect();
        scheme.types().for_each(|part| part.for_each_free_variable(&mut |variable| used.push(variable)));
        let quantified: Vec<String> =
            scheme.bound_variables().filter(|bound| used.contains(bound)).map(|bound| self.name(bound)).collect();
        let constraints: Vec<String> = (scheme.constraints.iter())
            .map(|constraint| self.constraint(constraint, used.contains(&constraint.result)))
            .collect();
        let parameters = signature.parameters.iter().map(|parameter| self.parameter(parameter));
        let parameters: Vec<String> = parameters.chain(signature.is_variadic.then(|| "...".to_owned())).collect();
        let result = match &signature.declared_result {
            Some(declared) => format!("{}{}", declared.text, if signature.raises { "^" } else { "" }),
            None => self.print(&scheme.result),
        };

        let mut text = String::new();
        if !quantified.is_empty() {
            text += &format!("forall {}. ", quantified.join(" "));
        }
        if !constraints.is_empty() {
            text += &format!("{} => ", constraints.join(", "));
        }
        let effect = if signature.is_procedure { "pn " } else { "" };
        let result = if result.starts_with("forall ") || result.contains(" => ") { grouped(result) } else { result };
        text + &format!("{effect}({}) -> {result}", parameters.join(", "))
    }

    fn parameter(&mut self, parameter: &Parameter) -> String {
        let held = match (parameter.variable, &parameter.declared) {
            (Some(variable), _) => self.name(variable),
            (None, Some(declared)) => declared.text.to_string(),
            (None, None) => "any".to_owned(),
        };
        let passing = if parameter.is_var { "var " } else { "" };
        format!("{}{passing}{held}", if parameter.when_omitted.is_some() { "optional " } else { "" })
    }

    fn constraint(&mut self, constraint: &Constraint, shows_result: bool) -> String {
        let mut operands: Vec<String> = Vec::new();
        for operand in &constraint.operands {
            let name = operand.scheme().and_then(|scheme| scheme.signature.name.as_ref());
            operands.push(name.map_or_else(|| self.print(operand), ToString::to_string));
        }
        let head = match &constraint.operation {
            Operation::Binary(BinaryOperator::Compare(comparison)) => format!("{comparison:?}"),
            Operation::Binary(operator) => format!("{operator:?}"),
            Operation::Field(name) => {
                operands.push(format!("'{name}'"));
                "Field".to_owned()
            }
            Operation::Builtin(row) => row.name.to_owned(),
            other => format!("{other:?}"),
        };
        let result = if shows_result { format!(" = {}", self.name(constraint.result)) } else { String::new() };
        format!("{head}({}){result}", operands.join(", "))
    }

    fn name(&mut self, variable: Variable) -> String {
        let position = self.seen.iter().position(|seen| *seen == variable).unwrap_or_else(|| {
            self.seen.push(variable);
            self.seen.len() - 1
        });
        let letter = char::from(b'a' + (position % 26) as u8);
        if position < 26 { letter.to_string() } else { format!("{letter}{}", position / 26) }
    }
}

fn excluding(base: String, excluded: Kinds) -> String {
    excluded.names().iter().fold(base, |text, name| format!("{text} ! {name}"))
}

/// Whether the text has no space outside brackets, so that a suffix applies to all of it.
fn is_one_term(text: &str) -> bool {
    let mut depth = 0;
    text.chars().all(|character| {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        depth > 0 || character != ' '
    })
}

pub(crate) fn grouped(text: String) -> String {
    if is_one_term(&text) { text } else { format!("({text})") }
}

/// The operator as source spells it, for those that can fail.
pub(crate) fn spelling(operator: BinaryOperator) -> &'static str {
    match operator {
        BinaryOperator::Add => "+",
        BinaryOperator::Subtract => "-",
        BinaryOperator::Multiply => "*",
        BinaryOperator::Divide => "/",
        BinaryOperator::IntegerDivide => "div",
        BinaryOperator::Remainder => "%",
        BinaryOperator::Power => "**",
        BinaryOperator::Compare(Comparison::Less) => "<",
        BinaryOperator::Compare(Comparison::LessOrEqual) => "<=",
        BinaryOperator::Compare(Comparison::Greater) => ">",
        BinaryOperator::Compare(Comparison::GreaterOrEqual) => ">=",
        _ => "operator",
    }
}
