//! The inferred type of what the cursor is on, and its documentation.

use lambdac_driver::{Database, Module, queries};
use lambdac_runtime::table::{self, Builtin, Trait};
use lambdac_syntax::ast::HasRange;
use lambdac_syntax::{TextRange, TextSize};
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use crate::declarations::Kind;
use crate::occurrences::{Meaning, Resolver};
use crate::server::Answer;
use crate::workspace::Workspace;

pub(crate) fn hover(workspace: &Workspace, params: HoverParams) -> Answer<Option<Hover>> {
    let (module, offset) = workspace.cursor(&params.text_document_position_params);
    Ok(describe(&workspace.db, module, offset).map(|(range, value)| Hover {
        contents: HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value }),
        range: Some(workspace.positions(module).range(range)),
    }))
}

fn describe(db: &Database, module: Module, offset: TextSize) -> Option<(TextRange, String)> {
    let occurrences = Resolver::new(db).occurrences(module);
    let Some(found) = occurrences.at(offset) else {
        let token = queries::parse(db, module).syntax().token_at_offset(offset).right_biased()?;
        let (range, text) = inferred_type(db, module, offset).filter(|_| !token.kind().is_trivia())?;
        return Some((range, markdown(&text, "")));
    };
    let text = match &found.meaning {
        Meaning::Builtin(name) => {
            table::named(name).iter().map(|row| markdown(&usage(row), row.doc)).collect::<Vec<_>>().join("\n\n")
        }
        Meaning::Declared(home, declaration) => {
            let name = declaration.name.text();
            // A use of a function has the type of one call. Its declaration has the whole Scheme.
            let is_function = declaration.parameters().is_some();
            let declared_at = declaration.name.range().start();
            let inferred = match declaration.kind {
                Kind::Type | Kind::Module | Kind::Field => None,
                _ if is_function || declaration.kind == Kind::Parameter => inferred_type(db, *home, declared_at),
                _ => inferred_type(db, module, found.range.start()),
            };
            let code = inferred.map_or_else(|| declaration.node().to_string(), |(_, text)| format!("{name}: {text}"));
            markdown(&code, &declaration.documentation())
        }
        Meaning::File(_) => return None,
    };
    Some((found.range, text))
}

fn inferred_type(db: &Database, module: Module, offset: TextSize) -> Option<(TextRange, String)> {
    let hovers = items_at(db, module, offset).filter_map(|item| {
        let hover = queries::inference(db, item).hover(item.body(db), item.spans(db), offset - item.offset(db))?;
        Some((hover.range + item.offset(db), hover.text))
    });
    hovers.min_by_key(|(range, _)| range.len())
}

/// The items that start last before `offset`. One `let a, b = ...` is several.
pub(crate) fn items_at(db: &Database, module: Module, offset: TextSize) -> impl Iterator<Item = queries::Item<'_>> {
    // This solves callees first, which keeps the stack flat.
    queries::type_diagnostics(db, module);
    let before = queries::items(db, module).iter().copied().filter(move |item| item.offset(db) <= offset);
    let start = before.clone().map(|item| item.offset(db)).max();
    before.filter(move |item| Some(item.offset(db)) == start)
}

/// `min(left, right)`
pub(crate) fn usage(row: &Builtin) -> String {
    let names: Vec<&str> = row.parameters.iter().map(|parameter| parameter.name).collect();
    format!("{}({}{})", row.name, names.join(", "), if row.has(Trait::Variadic) { "..." } else { "" })
}

fn markdown(code: &str, documentation: &str) -> String {
    format!("```lambda\n{code}\n```\n{}", documentation.trim()).trim_end().to_owned()
}
