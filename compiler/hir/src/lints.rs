//! The lints of a strict module that need no types. Each is a warning.

mod repeats;
mod statements;
mod unused;

use std::sync::Arc;

use lambdac_syntax::{Diagnostic, ast};

use crate::{Interface, Module};

/// `imports` is as in [`Environment`](crate::Environment). The ranges are in the file.
///
/// The module must have no error, since what an error left out of a body may have used a name.
pub fn lint_module(module: &Module, file: &ast::SourceFile, imports: &[Option<Arc<Interface>>]) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    unused::imports(module, file, imports, &mut found);
    unused::items(module, file, &mut found);
    unused::locals(module, file, &mut found);
    repeats::keys_and_conditions(file, &mut found);
    let interfaces: Vec<&Interface> =
        imports.iter().flatten().chain([&module.interface]).map(|interface| &**interface).collect();
    for item in &module.items {
        let mut in_item = Vec::new();
        repeats::arms(item, &mut in_item);
        statements::check(item, &interfaces, &mut in_item);
        found.extend(in_item.into_iter().map(|diagnostic| diagnostic.shifted(item.offset)));
    }
    found
}
