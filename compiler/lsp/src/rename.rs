//! Renaming. It is refused wherever it might change what a program does.

use std::collections::HashMap;

use lambdac_driver::{Database, Db, Module, queries};
use lambdac_syntax::ast::{self, AstNode, HasRange};
use lambdac_syntax::{BASE_TYPE_NAMES, SyntaxKind, SyntaxNode, TextRange};
use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit};

use crate::declarations::{Declaration, Kind};
use crate::modules::opened;
use crate::navigation::Search;
use crate::occurrences::{Meaning, Resolver};
use crate::server::Answer;
use crate::workspace::Workspace;

const NOTHING_TO_RENAME: &str = "only a variable, parameter, function, type or module alias can be renamed";

pub(crate) fn prepare(
    workspace: &Workspace,
    params: TextDocumentPositionParams,
) -> Answer<Option<PrepareRenameResponse>> {
    let (module, offset) = workspace.cursor(&params);
    let occurrences = Resolver::new(&workspace.db).occurrences(module);
    let found = occurrences.at(offset).ok_or(NOTHING_TO_RENAME)?;
    renameable(workspace, &found.meaning)?;
    Ok(Some(PrepareRenameResponse::Range(workspace.positions(module).range(found.range))))
}

pub(crate) fn rename(workspace: &mut Workspace, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let project = workspace.project_modules();
    let (db, new_name) = (&workspace.db, params.new_name.as_str());
    let (module, offset) = workspace.cursor(&params.text_document_position);
    let search = Search::run(db, &project, module, offset, true).ok_or(NOTHING_TO_RENAME)?;
    let (home, declaration) = renameable(workspace, &search.meaning)?;
    check_spelling(new_name)?;
    check_syntax(db, &project, home, declaration)?;
    if new_name != declaration.name.text() {
        // An importer that never uses the old name may still use the new one, say for a builtin.
        let sees_it = |module: &Module| declaration.is_public() && opened(db, *module).any(|imported| imported == home);
        for module in search.found.iter().map(|(user, _)| *user).chain(project.iter().copied().filter(sees_it)) {
            check_conflicts(db, module, declaration, module == home, new_name)?;
        }
    }
    let mut changes = HashMap::new();
    for (module, ranges) in &search.found {
        let positions = workspace.positions(*module);
        let edits = ranges.iter().map(|&range| TextEdit::new(positions.range(range), new_name.into()));
        changes.extend(workspace.url(*module).map(|url| (url, edits.collect())));
    }
    Ok(Some(WorkspaceEdit::new(changes)))
}

fn renameable<'a>(workspace: &Workspace, meaning: &'a Meaning) -> Answer<(Module, &'a Declaration)> {
    let Meaning::Declared(module, declaration) = meaning else { return Err(NOTHING_TO_RENAME.into()) };
    let name = declaration.name.text();
    let is_namespace = ast::Import::cast(declaration.node()).and_then(|import| import.path()?.uri()).is_some();
    if workspace.url(*module).is_none() {
        Err(format!("`{name}` belongs to the standard library"))
    } else if workspace.db.roots().package_of(module.id(&workspace.db)).is_some_and(|package| package.is_fetched) {
        Err(format!("`{name}` belongs to a git dependency"))
    } else if matches!(declaration.kind, Kind::Field | Kind::Method) {
        Err(format!("`{name}` is looked up when the program runs, so its uses cannot all be found"))
    } else if is_namespace || ast::Binding::cast(declaration.node()).is_some_and(|binding| binding.is_by_name()) {
        Err(format!("`{name}` is also a name in the program's data"))
    } else {
        Ok((*module, declaration))
    }
}

fn check_spelling(name: &str) -> Answer<()> {
    let first = lambdac_syntax::parse(name).syntax().first_token();
    let is_identifier = first.is_some_and(|token| token.kind() == SyntaxKind::Identifier && token.text() == name);
    if SyntaxKind::from_keyword(name).is_some() || BASE_TYPE_NAMES.contains(&name) {
        return Err(format!("`{name}` is a word of the language"));
    }
    if is_identifier { Ok(()) } else { Err(format!("`{name}` is not a name")) }
}

/// Uses in the broken part of a file would be missed.
fn check_syntax(db: &Database, project: &[Module], home: Module, declaration: &Declaration) -> Answer<()> {
    let name = declaration.name.text();
    let may_use = |module: Module| {
        module == home
            || (module.text(db).contains(name.as_str()) && queries::imported_modules(db, module).contains(&home))
    };
    match project.iter().chain([&home]).find(|&&module| may_use(module) && queries::parse(db, module).has_errors()) {
        Some(broken) => Err(format!("fix the syntax errors in `{}` first", db.roots().display(broken.id(db)))),
        None => Ok(()),
    }
}

/// The new name must not be in use anywhere in the scope of the old one, or one of the two could hide the other.
fn check_conflicts(db: &Database, module: Module, declaration: &Declaration, is_home: bool, name: &str) -> Answer<()> {
    if !is_home && declaration.kind == Kind::Parameter {
        return Ok(());
    }
    let root = queries::parse(db, module).syntax();
    let scope = if is_home { enclosing_scope(declaration) } else { root.text_range() };
    let is_taken = |node: SyntaxNode| {
        let is_variable = node.kind() == SyntaxKind::NameRef
            || ast::Name::cast(node.clone()).and_then(Declaration::of).is_some()
            || (declaration.kind == Kind::Type && node.kind() == SyntaxKind::QualifiedName);
        is_variable && scope.contains_range(node.text_range()) && node.text() == name
    };
    if root.descendants().any(is_taken) {
        return Err(format!("`{name}` is already used in `{}`", db.roots().display(module.id(db))));
    }
    Ok(())
}

/// The innermost function around the declaration, or else the file.
fn enclosing_scope(declaration: &Declaration) -> TextRange {
    let is_scope = |node: &SyntaxNode| {
        matches!(node.kind(), SyntaxKind::FunctionDecl | SyntaxKind::ArrowExpr | SyntaxKind::SourceFile)
    };
    declaration.node().ancestors().skip(1).find(is_scope).map_or(declaration.name.range(), |scope| scope.text_range())
}
