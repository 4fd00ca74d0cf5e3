//! Advice for newcomers that takes more than one item to give: the standard library, or the module as a whole.

use lambdac_hir::{DeclarationKind, Effect, Interface};
use lambdac_syntax::{Code, Diagnostic, TextRange, TextSize};

use crate::database::{Db, Module};
use crate::interactive::entry_number;
use crate::queries;
use crate::roots::library_id;
use crate::source::LIBRARY;

const UNKNOWN_FUNCTION: Code = Code(203);

/// Names the `std` module that has the function which a call lacks.
pub(crate) fn with_library_hint(db: &dyn Db, module: Module, diagnostic: Diagnostic) -> Diagnostic {
    let name = module.text(db).get(std::ops::Range::<usize>::from(diagnostic.primary.range));
    let Some(name) = name.filter(|_| diagnostic.code == UNKNOWN_FUNCTION) else { return diagnostic };
    let exports_it = |path: &&str| {
        let interface = queries::interface(db, db.module(&library_id(path))).as_deref();
        interface.and_then(|interface| interface.declarations.get(name)).is_some_and(|found| found.is_public)
    };
    let Some(path) = LIBRARY.iter().map(|&(path, _)| path).find(exports_it) else { return diagnostic };
    let import = format!("`import std.{}` provides it.", path.trim_end_matches(".ls"));
    let hint = diagnostic.hint.iter().chain([&import]).cloned().collect::<Vec<_>>().join(" ");
    diagnostic.with_hint(hint)
}

/// A script that is only functions runs none of them, though in other languages `fn main` would be called.
pub(crate) fn idle_main(db: &dyn Db, module: Module) -> Option<Diagnostic> {
    let hir = queries::hir(db, module);
    let main = hir.items.iter().find(|item| item.body.id.name == "main")?;
    let has_statements = hir.items.len() > hir.interface.declarations.len();
    (!has_statements && is_inert(&hir.interface) && entry_number(db, module).is_none()).then(|| {
        Diagnostic::warning(Code(223), "`main` is never called", TextRange::at(main.offset, TextSize::of("fn")))
            .with_message("`lambdac run` calls `main` only if it is a procedure.")
            .with_hint("Write `pn main`.")
    })
}

fn is_inert(interface: &Interface) -> bool {
    interface.declarations.values().all(|declaration| {
        !declaration.is_public
            && matches!(&declaration.kind, DeclarationKind::Function(signature) if signature.effect == Effect::Fn)
    })
}
