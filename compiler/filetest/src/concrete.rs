//! Cases whose input is concrete LIR.

use lambdac_concrete::{Function, Symbol, parse_functions, verify};

use crate::Case;

impl Case<'_> {
    /// Panics unless the input parses and keeps the invariants of concrete LIR.
    pub fn functions(&self) -> Vec<Function> {
        let functions = parse_functions(self.input).unwrap_or_else(|error| panic!("{error}"));
        verify_all(&functions);
        functions
    }
}

/// Panics unless the functions keep the invariants of concrete LIR.
pub fn text_of(functions: &[Function]) -> String {
    verify_all(functions);
    functions.iter().map(Function::to_string).collect()
}

/// For each function, the positions of its distinct callees.
pub fn callees_of(functions: &[Function]) -> Vec<Vec<usize>> {
    let positions =
        |caller: &Function| caller.distinct_callees().iter().map(|callee| position(functions, callee)).collect();
    functions.iter().map(positions).collect()
}

fn verify_all(functions: &[Function]) {
    for function in functions {
        if let Err(problem) = verify(function, |callee| &functions[position(functions, callee)].signature) {
            panic!("{problem}");
        }
    }
}

fn position(functions: &[Function], symbol: &Symbol) -> usize {
    let found = functions.iter().position(|function| function.symbol == *symbol);
    found.unwrap_or_else(|| panic!("the case does not define {symbol}"))
}
