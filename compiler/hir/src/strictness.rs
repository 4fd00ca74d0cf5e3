//! Whether a module follows the rulings, or the habits of upstream's JIT.

use lambdac_syntax::{Code, Diagnostic, Severity};

/// The warnings which say that a program breaks a ruling. An unknown option shares its code with warnings that do not,
/// so its check asks for the strictness itself.
const BREACHES: [Code; 6] = [
    Code(202), // an unknown name
    Code(203), // an unknown function
    Code(204), // an unknown type
    Code(206), // a wrong number of arguments
    Code(228), // an unacknowledged error
    Code(501), // a function that only upstream has
];

/// A property of each module, so a strict one can import one that is not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Strictness {
    #[default]
    Lenient,
    /// A breach of a ruling is an error, a dropped error is raised, text keeps every digit of a float, and a `for` with
    /// `order by` dissolves like any other.
    Strict,
}

impl Strictness {
    pub fn is_strict(self) -> bool {
        self == Strictness::Strict
    }

    /// The severity that a diagnostic has in such a module.
    pub fn severity_of(self, diagnostic: &Diagnostic) -> Severity {
        if self.is_strict() && BREACHES.contains(&diagnostic.code) { Severity::Error } else { diagnostic.severity }
    }
}
