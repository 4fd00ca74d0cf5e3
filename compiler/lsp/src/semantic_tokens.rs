//! Highlighting. It covers keywords, literals and comments too, so an editor needs no grammar of its own.

use lambdac_driver::queries;
use lambdac_syntax::{BASE_TYPE_NAMES, SyntaxElement, SyntaxKind, SyntaxToken};
use lsp_types::{
    Position, SemanticToken, SemanticTokenModifier, SemanticTokenType as TokenType, SemanticTokens,
    SemanticTokensLegend, SemanticTokensParams, SemanticTokensResult,
};

use crate::declarations::Kind;
use crate::occurrences::{Meaning, Occurrence, Resolver};
use crate::server::Answer;
use crate::workspace::Workspace;

const TYPES: [TokenType; 13] = [
    TokenType::KEYWORD,
    TokenType::COMMENT,
    TokenType::STRING,
    TokenType::NUMBER,
    TokenType::ENUM_MEMBER,
    TokenType::REGEXP,
    TokenType::VARIABLE,
    TokenType::PARAMETER,
    TokenType::FUNCTION,
    TokenType::METHOD,
    TokenType::PROPERTY,
    TokenType::TYPE,
    TokenType::NAMESPACE,
];

/// In the order of the bits that [`modifiers`] sets.
const MODIFIERS: [SemanticTokenModifier; 3] =
    [SemanticTokenModifier::DECLARATION, SemanticTokenModifier::READONLY, SemanticTokenModifier::DEFAULT_LIBRARY];

pub(crate) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: TYPES.into(), token_modifiers: MODIFIERS.into() }
}

pub(crate) fn semantic_tokens(
    workspace: &Workspace,
    params: SemanticTokensParams,
) -> Answer<Option<SemanticTokensResult>> {
    let module = workspace.module(&params.text_document.uri);
    let (occurrences, positions) = (Resolver::new(&workspace.db).occurrences(module), workspace.positions(module));
    let root = queries::parse(&workspace.db, module).syntax();
    let mut data = Vec::new();
    let mut previous = Position::default();
    for token in root.descendants_with_tokens().filter_map(SyntaxElement::into_token) {
        let occurrence = occurrences.ending_with(token.text_range());
        let token_type = occurrence.map(|found| type_by_meaning(&found.meaning)).or_else(|| type_by_syntax(&token));
        let Some(index) = TYPES.iter().position(|known| Some(known) == token_type.as_ref()) else { continue };
        for line in positions.lines_of(token.text_range()) {
            let lsp_types::Range { start, end } = positions.range(line);
            data.push(SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - if start.line == previous.line { previous.character } else { 0 },
                length: end.character - start.character,
                token_type: index as u32,
                token_modifiers_bitset: occurrence.map_or(0, modifiers),
            });
            previous = start;
        }
    }
    Ok(Some(SemanticTokens { result_id: None, data }.into()))
}

fn type_by_meaning(meaning: &Meaning) -> TokenType {
    match meaning {
        Meaning::Builtin(_) => TokenType::FUNCTION,
        Meaning::File(_) => TokenType::NAMESPACE,
        Meaning::Declared(_, declaration) => match declaration.kind {
            Kind::Constant | Kind::Variable => TokenType::VARIABLE,
            Kind::Parameter => TokenType::PARAMETER,
            Kind::Function => TokenType::FUNCTION,
            Kind::Type => TokenType::TYPE,
            Kind::Module => TokenType::NAMESPACE,
            Kind::Field => TokenType::PROPERTY,
            Kind::Method => TokenType::METHOD,
        },
    }
}

fn modifiers(occurrence: &Occurrence) -> u32 {
    let is_constant = matches!(&occurrence.meaning, Meaning::Declared(_, found) if found.kind == Kind::Constant);
    let is_builtin = matches!(occurrence.meaning, Meaning::Builtin(_));
    u32::from(occurrence.is_declaration) | u32::from(is_constant) << 1 | u32::from(is_builtin) << 2
}

fn type_by_syntax(token: &SyntaxToken) -> Option<TokenType> {
    let parent = token.parent()?;
    let grandparent = parent.parent();
    let role = grandparent.as_ref().map(|node| node.kind());
    let is_tag = grandparent.and_then(|name| name.parent()).is_some_and(|node| node.kind() != SyntaxKind::Attribute);
    Some(match (token.kind(), parent.kind()) {
        (kind, _) if kind.is_comment() => TokenType::COMMENT,
        (kind, _) if kind.is_keyword() => TokenType::KEYWORD,
        (_, SyntaxKind::ClassPattern) => TokenType::REGEXP,
        (_, SyntaxKind::Name) if role == Some(SyntaxKind::ModulePath) => TokenType::NAMESPACE,
        (_, SyntaxKind::Name) if role == Some(SyntaxKind::QualifiedName) && is_tag => TokenType::TYPE,
        (_, SyntaxKind::Name) | (SyntaxKind::Identifier, SyntaxKind::Segment) => TokenType::PROPERTY,
        (SyntaxKind::String | SyntaxKind::Binary | SyntaxKind::Datetime, _) => TokenType::STRING,
        (SyntaxKind::Symbol, _) => TokenType::ENUM_MEMBER,
        (SyntaxKind::Number, _) => TokenType::NUMBER,
        (SyntaxKind::Identifier, _) if BASE_TYPE_NAMES.contains(&token.text()) => TokenType::TYPE,
        (SyntaxKind::Identifier, _) => TokenType::VARIABLE,
        _ => return None,
    })
}
