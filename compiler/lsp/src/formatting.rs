//! Formatting a whole document.

use lambdac_driver::{Db, queries};
use lambdac_syntax::{TextRange, TextSize};
use lsp_types::{DocumentFormattingParams, TextEdit};

use crate::server::Answer;
use crate::workspace::Workspace;

/// A document with syntax errors is left alone, so that formatting on save never gets in the way.
pub(crate) fn format(workspace: &Workspace, params: DocumentFormattingParams) -> Answer<Option<Vec<TextEdit>>> {
    let module = workspace.module(&params.text_document.uri);
    let file = queries::parse(&workspace.db, module);
    let everything = workspace.positions(module).range(TextRange::up_to(TextSize::of(file.text())));
    let package = workspace.db.roots().package_of(module.id(&workspace.db));
    let indent = package.and_then(|package| package.settings.indent);
    let formatted = lambdac_fmt::format(file, indent).ok().filter(|formatted| formatted != file.text());
    Ok(formatted.map(|formatted| vec![TextEdit::new(everything, formatted)]))
}
