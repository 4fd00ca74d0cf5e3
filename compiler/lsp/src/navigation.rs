//! Go to definition, find references, and highlight the uses of a name.

use lambdac_driver::{Database, Module};
use lambdac_syntax::ast::HasRange;
use lambdac_syntax::{TextRange, TextSize};
use lsp_types::{
    DocumentHighlight, DocumentHighlightParams, GotoDefinitionParams, GotoDefinitionResponse, Location, ReferenceParams,
};

use crate::occurrences::{Meaning, Resolver};
use crate::server::Answer;
use crate::workspace::Workspace;

pub(crate) fn definition(
    workspace: &Workspace,
    params: GotoDefinitionParams,
) -> Answer<Option<GotoDefinitionResponse>> {
    let (module, offset) = workspace.cursor(&params.text_document_position_params);
    let occurrences = Resolver::new(&workspace.db).occurrences(module);
    let location = occurrences.at(offset).and_then(|found| match &found.meaning {
        Meaning::Declared(module, declaration) => workspace.location(*module, declaration.name.range()),
        Meaning::File(module) if module.source(&workspace.db).is_ok() => {
            workspace.location(*module, TextRange::default())
        }
        Meaning::File(_) | Meaning::Builtin(_) => None,
    });
    Ok(location.map(GotoDefinitionResponse::Scalar))
}

pub(crate) fn references(workspace: &mut Workspace, params: ReferenceParams) -> Answer<Option<Vec<Location>>> {
    let project = workspace.project_modules();
    let (module, offset) = workspace.cursor(&params.text_document_position);
    let Some(search) = Search::run(&workspace.db, &project, module, offset, params.context.include_declaration) else {
        return Ok(None);
    };
    let mut locations = Vec::new();
    for (module, ranges) in search.found {
        let (Some(url), positions) = (workspace.url(module), workspace.positions(module)) else { continue };
        locations.extend(ranges.into_iter().map(|range| Location::new(url.clone(), positions.range(range))));
    }
    Ok(Some(locations))
}

pub(crate) fn highlights(
    workspace: &Workspace,
    params: DocumentHighlightParams,
) -> Answer<Option<Vec<DocumentHighlight>>> {
    let (module, offset) = workspace.cursor(&params.text_document_position_params);
    let (occurrences, positions) = (Resolver::new(&workspace.db).occurrences(module), workspace.positions(module));
    let highlight = |range| DocumentHighlight { range: positions.range(range), kind: None };
    Ok(occurrences.at(offset).map(|at| occurrences.of(&at.meaning).map(|found| highlight(found.range)).collect()))
}

/// The places in a project that mean what the name at the cursor means.
pub(crate) struct Search {
    pub meaning: Meaning,
    /// Only modules with a hit are listed.
    pub found: Vec<(Module, Vec<TextRange>)>,
}

impl Search {
    pub fn run(
        db: &Database,
        project: &[Module],
        module: Module,
        offset: TextSize,
        with_declaration: bool,
    ) -> Option<Self> {
        let mut resolver = Resolver::new(db);
        let here = resolver.occurrences(module);
        let at_cursor = here.at(offset)?;
        let (meaning, word) = (at_cursor.meaning.clone(), module.text(db)[at_cursor.range].rsplit('.').next()?);
        let home = if let Meaning::Declared(home, _) = meaning { home } else { module };
        let mut found = Vec::new();
        for &candidate in project.iter().chain(Some(&home).filter(|home| !project.contains(home))) {
            if candidate.text(db).contains(word) {
                let occurrences = resolver.occurrences(candidate);
                let hits = occurrences.of(&meaning).filter(|hit| with_declaration || !hit.is_declaration);
                found.push((candidate, hits.map(|hit| hit.range).collect::<Vec<_>>()));
            }
        }
        found.retain(|(_, ranges)| !ranges.is_empty());
        Some(Self { meaning, found })
    }
}
