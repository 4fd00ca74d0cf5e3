//! Imports, private items and variables that nothing uses. A name that starts with `_` says that this is meant.

use std::sync::Arc;

use lambdac_syntax::ast::{self, AstNode, HasRange};
use lambdac_syntax::{Code, Diagnostic, Edit, Safety, SyntaxKind, SyntaxNode, TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Body, DeclarationKind, Effect, Expr, FunctionKind, Interface, ItemKind, LocalKind, Module, Name};

const UNUSED: Code = Code(240);

pub(super) fn imports(
    module: &Module,
    file: &ast::SourceFile,
    interfaces: &[Option<Arc<Interface>>],
    found: &mut Vec<Diagnostic>,
) {
    let references = module.items.iter().flat_map(|item| &item.body.references);
    let used: FxHashSet<_> = references.map(|reference| &reference.module).collect();
    let paths = crate::imports(file).into_iter().map(|import| import.range);
    let interface_at: FxHashMap<TextRange, &Option<Arc<Interface>>> = paths.zip(interfaces).collect();
    for statement in file.statements() {
        let ast::Stmt::Import(statement) = statement else { continue };
        let clauses: Vec<ast::Import> = statement.imports().collect();
        for (position, clause) in clauses.iter().enumerate() {
            let Some(path) = clause.path() else { continue };
            let Some(Some(interface)) = interface_at.get(&path.range()) else { continue };
            let is_excused = clause.alias().is_some_and(|alias| alias.text().starts_with('_'));
            if used.contains(&interface.module) || is_excused {
                continue;
            }
            let removed = match (clauses[..position].last(), clauses.get(position + 1)) {
                (_, Some(next)) => TextRange::new(clause.range().start(), next.range().start()),
                (Some(previous), None) => TextRange::new(previous.range().end(), clause.range().end()),
                (None, None) => with_its_line(statement.syntax()),
            };
            let mut tokens = statement.syntax().descendants_with_tokens().map(|element| element.kind());
            let has_comment = tokens.any(|kind| matches!(kind, SyntaxKind::LineComment | SyntaxKind::BlockComment));
            let safety = if has_comment || has_methods(interface) { Safety::Guess } else { Safety::Safe };
            found.push(
                Diagnostic::warning(UNUSED, format!("unused import `{}`", path.syntax()), clause.range())
                    .with_hint("Remove it.")
                    .with_fix(safety, "Remove the import", vec![Edit::delete(removed)]),
            );
        }
    }
}

/// A call of a method depends on the imported object types without naming one.
fn has_methods(interface: &Interface) -> bool {
    let mut kinds = interface.declarations.values().map(|declaration| &declaration.kind);
    kinds.any(|kind| matches!(kind, DeclarationKind::ObjectType(members) if !members.methods.is_empty()))
}

/// The range of a statement with its `;`, and with its line if it has that to itself.
fn with_its_line(statement: &SyntaxNode) -> TextRange {
    let mut range = statement.text_range();
    let mut next = statement.last_token().and_then(|token| token.next_token());
    if let Some(semicolon) = next.clone().filter(|token| token.kind() == SyntaxKind::Semicolon) {
        range = range.cover(semicolon.text_range());
        next = semicolon.next_token();
    }
    let previous = statement.first_token().and_then(|token| token.prev_token());
    let starts_line = previous.is_none_or(|token| token.text().ends_with('\n'));
    let space = next.filter(|token| starts_line && token.kind() == SyntaxKind::Whitespace);
    let rest = space.map_or(0, |space| space.text().find('\n').map_or(space.text().len(), |end| end + 1));
    TextRange::new(range.start(), range.end() + TextSize::new(rest as u32))
}

/// The private functions and constants that neither an export nor an entry point leads to.
pub(super) fn items(module: &Module, file: &ast::SourceFile, found: &mut Vec<Diagnostic>) {
    let bodies: FxHashMap<&Name, &Body> = module.items.iter().map(|item| (&item.body.id.name, &*item.body)).collect();
    let is_entry = |body: &Body| {
        let name = &body.id.name;
        let is_test = body.root().effect == Effect::Pn && name.starts_with("test_");
        let is_public = module.interface.declarations.get(name).is_none_or(|declaration| declaration.is_public);
        is_public || is_test || name == "main" || name.starts_with('_')
    };
    let mut used: FxHashSet<&Name> = bodies.values().filter(|body| is_entry(body)).map(|body| &body.id.name).collect();
    // A constant is evaluated even if nothing reads it.
    let mut pending: Vec<&Body> =
        bodies.values().copied().filter(|body| is_entry(body) || body.kind != ItemKind::Function).collect();
    while let Some(body) = pending.pop() {
        for reference in body.references.iter().filter(|reference| reference.module == body.id.module) {
            if *reference != body.id && used.insert(&reference.name) {
                pending.extend(bodies.get(&reference.name));
            }
        }
    }
    let is_unused = |name: &ast::Name| !used.contains(&name.text());
    for statement in file.statements() {
        match statement {
            ast::Stmt::Function(function) if let Some(name) = function.name().filter(is_unused) => found.push(
                Diagnostic::warning(UNUSED, format!("unused function `{}`", name.text()), name.range())
                    .with_hint("Remove it, or export it with `pub`.")
                    .with_fix(
                        Safety::Guess,
                        "Remove the function",
                        vec![Edit::delete(with_its_line(function.syntax()))],
                    ),
            ),
            ast::Stmt::Let(statement) => {
                for name in statement.bindings().flat_map(|binding| binding.names()).filter(is_unused) {
                    let warning =
                        Diagnostic::warning(UNUSED, format!("unused constant `{}`", name.text()), name.range());
                    found.push(warning.with_hint("Remove it, or export it with `pub`."));
                }
            }
            _ => {}
        }
    }
}

/// Variables that are never read, and local functions that are never named.
pub(super) fn locals(module: &Module, file: &ast::SourceFile, found: &mut Vec<Diagnostic>) {
    let tokens = file.syntax().descendants_with_tokens().filter_map(|element| element.into_token());
    let marked: FxHashSet<Name> =
        tokens.filter_map(|token| token.text().trim_start_matches('\'').strip_prefix('_').map(Name::from)).collect();
    for item in &module.items {
        let body = &*item.body;
        let target = |expr: &Expr| if let Expr::Assign { target, .. } = expr { Some(*target) } else { None };
        let targets: FxHashSet<_> = body.exprs.values().filter_map(target).collect();
        let (mut read, mut assigned, mut named) = (FxHashSet::default(), FxHashSet::default(), FxHashSet::default());
        for (id, expr) in body.exprs.iter() {
            match expr {
                Expr::Local(local) if targets.contains(&id) => _ = assigned.insert(*local),
                Expr::Local(local) => _ = read.insert(*local),
                Expr::Closure(function) => _ = named.insert(*function),
                _ => {}
            }
        }
        // The snapshot that a local function takes of a variable is a later local with the same declaration.
        let mut declarations = FxHashSet::default();
        for (id, local) in body.locals.iter() {
            if local.kind == LocalKind::Implicit || !declarations.insert(item.spans.locals[id]) {
                continue;
            }
            if !matches!(local.kind, LocalKind::Let | LocalKind::Var)
                || read.contains(&id)
                || local.name.starts_with('_')
            {
                continue;
            }
            let (name, range) = (&local.name, item.spans.locals[id] + item.offset);
            let title = match assigned.contains(&id) {
                true => format!("the variable `{name}` is assigned, but never read"),
                false => format!("unused variable `{name}`"),
            };
            let warning =
                Diagnostic::warning(UNUSED, title, range).with_hint(format!("Remove it, or name it `_{name}`."));
            let can_rename = !assigned.contains(&id) && !marked.contains(name) && is_only_a_name(file, range, name);
            let rename = vec![Edit::insert(range.start(), "_")];
            found.push(if can_rename {
                warning.with_fix(Safety::Safe, format!("Rename to `_{name}`"), rename)
            } else {
                warning
            });
        }
        for (id, function) in body.functions.iter().filter(|(id, _)| *id != body.root && !named.contains(id)) {
            if let (FunctionKind::Named, Some(name)) = (function.kind, &function.name)
                && !name.starts_with('_')
            {
                let range = item.spans.functions[id] + item.offset;
                found.push(
                    Diagnostic::warning(UNUSED, format!("unused function `{name}`"), range).with_hint("Remove it."),
                );
            }
        }
    }
}

/// Whether the name at `range` means nothing but its variable. It can also select a field, or name a lambda or a type.
fn is_only_a_name(file: &ast::SourceFile, range: TextRange, name: &str) -> bool {
    let binding = file.syntax().covering_element(range).ancestors().nth(1).and_then(ast::Binding::cast);
    let is_quoted = usize::from(range.len()) != name.len();
    binding.is_some_and(|binding| !is_quoted && !binding.is_by_name() && crate::outline::lambda_of(&binding).is_none())
}
