//! The names that can be written at the cursor. The editor narrows them down by what has been typed.

use lambdac_driver::{Database, Module, queries};
use lambdac_runtime::table::{self, Role};
use lambdac_syntax::ast::{self, AstNode, HasRange};
use lambdac_syntax::{BASE_TYPE_NAMES, SyntaxKind, SyntaxNode, TextSize};
use lsp_types::{CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse, Documentation};
use rustc_hash::FxHashSet;

use crate::declarations::{Declaration, Kind};
use crate::hover::{items_at, usage};
use crate::modules::{exports, imports, opened};
use crate::server::{Answer, survive};
use crate::workspace::Workspace;

/// Written at the cursor for the time of a request. It makes `point.` or `let a =` parse.
const PLACEHOLDER: &str = "placeholder";

pub(crate) fn complete(workspace: &mut Workspace, params: CompletionParams) -> Answer<Option<CompletionResponse>> {
    let url = &params.text_document_position.text_document.uri;
    let (module, offset) = workspace.cursor(&params.text_document_position);
    if !workspace.documents.contains_key(&module) {
        return Ok(None);
    }
    let text = module.text(&workspace.db).to_owned();
    let (before, after) = text.split_at(offset.into());
    workspace.set_text(url, &format!("{before}{PLACEHOLDER}{after}"));
    let items = survive(|| candidates(&workspace.db, module, offset));
    workspace.set_text(url, &text);

    // Of two candidates with one name, the first hides the other. The order goes from near to far.
    let mut seen = FxHashSet::default();
    let visible = items.into_iter().flatten().flatten().filter(|item| seen.insert(item.label.clone()));
    let ranked =
        visible.enumerate().map(|(rank, item)| CompletionItem { sort_text: Some(format!("{rank:05}")), ..item });
    Ok(Some(CompletionResponse::Array(ranked.collect())))
}

fn candidates(db: &Database, module: Module, offset: TextSize) -> Option<Vec<CompletionItem>> {
    let token = queries::parse(db, module).syntax().token_at_offset(offset).right_biased()?;
    let node = token.parent().filter(|_| token.kind() == SyntaxKind::Identifier)?;
    let parent = node.parent()?;
    Some(match (node.kind(), parent.kind()) {
        (SyntaxKind::Segment, _) => members(db, module, &ast::MemberExpr::cast(parent)?.target()?),
        (SyntaxKind::Name, SyntaxKind::QualifiedName) | (_, SyntaxKind::NameType | SyntaxKind::BaseType) => {
            let types = visible(db, module, &node).filter(|declaration| declaration.kind == Kind::Type);
            let base_types = words(BASE_TYPE_NAMES, CompletionItemKind::STRUCT);
            types.map(declared).chain(base_types.filter(|_| node.kind() != SyntaxKind::Name)).collect()
        }
        (SyntaxKind::Name, _) => return None,
        _ => (visible(db, module, &node).map(declared))
            .chain(builtins(""))
            .chain(words(BASE_TYPE_NAMES, CompletionItemKind::STRUCT))
            .chain(words(SyntaxKind::KEYWORDS, CompletionItemKind::KEYWORD))
            .collect(),
    })
}

/// The declarations in scope at `place`, innermost first.
fn visible(db: &Database, module: Module, place: &SyntaxNode) -> impl Iterator<Item = Declaration> {
    let cursor = place.text_range().start();
    let in_function = place.ancestors().any(|node| node.kind() == SyntaxKind::FunctionDecl);
    let lexical = place.ancestors().flat_map(move |scope| {
        let sees_later_values = in_function && scope.kind() == SyntaxKind::SourceFile;
        Declaration::in_scope(&scope).filter(move |declaration| {
            let is_value = matches!(declaration.kind, Kind::Constant | Kind::Variable | Kind::Parameter);
            !is_value || sees_later_values || declaration.node().text_range().end() <= cursor
        })
    });
    lexical.chain(opened(db, module).chain([queries::prelude(db)]).flat_map(|module| exports(db, module)))
}

/// What can follow `target.`: an export of a module, or a field or method of the inferred type.
fn members(db: &Database, module: Module, target: &ast::Expr) -> Vec<CompletionItem> {
    let prefix = target.syntax().to_string();
    if let Some((_, imported)) = imports(db, module).find(|(alias, _)| alias.as_deref() == Some(&prefix)) {
        return exports(db, imported).map(declared).collect();
    }
    let own = items_at(db, module, target.range().start())
        .flat_map(|item| queries::inference(db, item).members_of(item.spans(db), target.range() - item.offset(db)));
    let fields = own.map(|(name, found)| {
        let kind = if found.scheme().is_some() { CompletionItemKind::METHOD } else { CompletionItemKind::FIELD };
        CompletionItem { detail: Some(found.to_string()), ..item(name, kind) }
    });
    let mut items: Vec<_> = fields.chain(builtins(&format!("{prefix}."))).collect();
    if items.is_empty() {
        // A builtin can be called as a method of its first argument.
        items.extend(builtins("").filter(|item| item.kind == Some(CompletionItemKind::FUNCTION)));
        items.extend(exports(db, queries::prelude(db)).map(declared));
    }
    items
}

/// The builtins and the builtin modules whose names start with `prefix`, less that prefix.
fn builtins(prefix: &str) -> impl Iterator<Item = CompletionItem> {
    table::all().filter(|row| row.role != Role::Operation).filter_map(move |row| {
        let name = row.name.strip_prefix(prefix)?;
        Some(match name.split_once('.') {
            Some((module, _)) => item(module, CompletionItemKind::MODULE),
            None => CompletionItem {
                detail: Some(usage(row)),
                documentation: Some(Documentation::String(row.doc.trim().into())),
                ..item(name, CompletionItemKind::FUNCTION)
            },
        })
    })
}

fn declared(declaration: Declaration) -> CompletionItem {
    let kind = match declaration.kind {
        Kind::Constant => CompletionItemKind::CONSTANT,
        Kind::Variable | Kind::Parameter => CompletionItemKind::VARIABLE,
        Kind::Function => CompletionItemKind::FUNCTION,
        Kind::Type => CompletionItemKind::STRUCT,
        Kind::Module => CompletionItemKind::MODULE,
        Kind::Field => CompletionItemKind::FIELD,
        Kind::Method => CompletionItemKind::METHOD,
    };
    let name = declaration.name.text();
    CompletionItem {
        detail: declaration.parameters().map(|parameters| format!("{name}{}", parameters.syntax())),
        documentation: Some(declaration.documentation()).filter(|text| !text.is_empty()).map(Documentation::String),
        ..item(&name, kind)
    }
}

fn words(words: &[&str], kind: CompletionItemKind) -> impl Iterator<Item = CompletionItem> {
    words.iter().map(move |word| item(word, kind))
}

fn item(label: &str, kind: CompletionItemKind) -> CompletionItem {
    CompletionItem { label: label.into(), kind: Some(kind), ..Default::default() }
}
