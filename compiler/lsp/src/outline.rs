//! The symbols of a document, and the search for a symbol in the whole project.

use lambdac_driver::queries;
use lambdac_syntax::SyntaxKind;
use lambdac_syntax::ast::{AstNode, HasRange};
use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, OneOf, SymbolKind, WorkspaceSymbol,
    WorkspaceSymbolParams, WorkspaceSymbolResponse,
};

use crate::declarations::{Declaration, Kind};
use crate::positions::Positions;
use crate::server::Answer;
use crate::workspace::Workspace;

pub(crate) fn document_symbols(
    workspace: &Workspace,
    params: DocumentSymbolParams,
) -> Answer<Option<DocumentSymbolResponse>> {
    let module = workspace.module(&params.text_document.uri);
    let (root, positions) = (queries::parse(&workspace.db, module).syntax(), workspace.positions(module));
    let symbols = Declaration::in_scope(&root).map(|declaration| document_symbol(&declaration, &positions));
    Ok(Some(DocumentSymbolResponse::Nested(symbols.collect())))
}

fn document_symbol(declaration: &Declaration, positions: &Positions) -> DocumentSymbol {
    let node = declaration.node();
    let members = (node.kind() == SyntaxKind::ObjectTypeDecl).then(|| Declaration::in_scope(&node));
    #[expect(deprecated, reason = "the field has to be given")]
    DocumentSymbol {
        name: declaration.name.text().into(),
        detail: declaration.parameters().map(|parameters| parameters.syntax().to_string()),
        kind: symbol_kind(declaration.kind),
        tags: None,
        deprecated: None,
        range: positions.range(node.text_range()),
        selection_range: positions.range(declaration.name.range()),
        children: members.map(|members| members.map(|member| document_symbol(&member, positions)).collect()),
    }
}

/// The top-level names that contain the query, in any case.
pub(crate) fn workspace_symbols(
    workspace: &mut Workspace,
    params: WorkspaceSymbolParams,
) -> Answer<Option<WorkspaceSymbolResponse>> {
    let query = params.query.to_lowercase();
    let is_match =
        |found: &Declaration| found.kind != Kind::Module && found.name.text().to_lowercase().contains(&query);
    let mut symbols = Vec::new();
    for module in workspace.project_modules() {
        let (Some(url), positions) = (workspace.url(module), workspace.positions(module)) else { continue };
        let matches = Declaration::in_scope(&queries::parse(&workspace.db, module).syntax()).filter(is_match);
        symbols.extend(matches.map(|declaration| WorkspaceSymbol {
            name: declaration.name.text().into(),
            kind: symbol_kind(declaration.kind),
            tags: None,
            container_name: None,
            location: OneOf::Left(Location::new(url.clone(), positions.range(declaration.name.range()))),
            data: None,
        }));
    }
    Ok(Some(WorkspaceSymbolResponse::Nested(symbols)))
}

fn symbol_kind(kind: Kind) -> SymbolKind {
    match kind {
        Kind::Constant => SymbolKind::CONSTANT,
        Kind::Variable | Kind::Parameter => SymbolKind::VARIABLE,
        Kind::Function => SymbolKind::FUNCTION,
        Kind::Type => SymbolKind::STRUCT,
        Kind::Module => SymbolKind::MODULE,
        Kind::Field => SymbolKind::FIELD,
        Kind::Method => SymbolKind::METHOD,
    }
}
