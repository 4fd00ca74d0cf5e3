//! String and symbol patterns (S11.1.2).

use lambdac_syntax::ast::{self, HasRange, SetOp};
use lambdac_syntax::{Code, Diagnostic};

use super::Lowerer;
use super::types::{invalid_bounds, occurrence, only_character};
use crate::{CharacterClass, Occurrence, Pattern, TypeExpr, TypeExprId};

impl Lowerer<'_> {
    pub(super) fn pattern_type(&mut self, island: &ast::PatternIsland) -> TypeExprId {
        let pattern = self.pattern(island.pattern());
        let is_symbol = island.is_symbol();
        self.add_type(
            pattern.map_or(TypeExpr::Invalid, |pattern| TypeExpr::Pattern { is_symbol, pattern }),
            island.range(),
        )
    }

    /// `None` after an error.
    fn pattern(&mut self, pattern: Option<ast::Pattern>) -> Option<Pattern> {
        Some(match pattern? {
            ast::Pattern::Text(text) => Pattern::Text(text.text()?.into()),
            ast::Pattern::Range(bounds) => {
                let (start, end) = (bounds.start()?.text()?, bounds.end()?.text()?);
                let Some((start, end)) = only_character(&start).zip(only_character(&end)) else {
                    self.report(invalid_bounds(bounds.range()));
                    return None;
                };
                Pattern::Range(start, end)
            }
            ast::Pattern::Class(class) => self.class_pattern(&class)?,
            ast::Pattern::Name(name) => Pattern::Named(self.named_type(&name.name()?)),
            ast::Pattern::Group(group) => self.pattern(group.pattern())?,
            ast::Pattern::Not(negation) => Pattern::Negation(Box::new(self.pattern(negation.operand())?)),
            ast::Pattern::Repeat(repeated) => {
                let Occurrence { min, max, .. } = occurrence(repeated.occurrence()?.kind());
                Pattern::Repeat { pattern: Box::new(self.pattern(repeated.operand())?), min, max }
            }
            ast::Pattern::Sequence(sequence) => {
                Pattern::Sequence(sequence.items().map(|item| self.pattern(Some(item))).collect::<Option<_>>()?)
            }
            ast::Pattern::Binary(binary) => {
                match (binary.op(), self.pattern(binary.left())?, self.pattern(binary.right())?) {
                    (SetOp::Union, Pattern::Union(mut choices), right) => {
                        choices.push(right);
                        Pattern::Union(choices)
                    }
                    (SetOp::Union, left, right) => Pattern::Union(vec![left, right]),
                    (SetOp::Intersect, left, right) => Pattern::Intersection(Box::new(left), Box::new(right)),
                    (SetOp::Exclude, left, right) => Pattern::Exclusion(Box::new(left), Box::new(right)),
                }
            }
        })
    }

    fn class_pattern(&mut self, pattern: &ast::ClassPattern) -> Option<Pattern> {
        let (class, letter) = match pattern.class() {
            ast::CharacterClass::Digit => (CharacterClass::Digit, "d"),
            ast::CharacterClass::Word => (CharacterClass::Word, "w"),
            ast::CharacterClass::Space => (CharacterClass::Space, "s"),
            ast::CharacterClass::Letter => (CharacterClass::Letter, "a"),
            ast::CharacterClass::AnyCharacter => return Some(Pattern::Class(CharacterClass::Any)),
            ast::CharacterClass::AnyText => {
                return Some(Pattern::Repeat {
                    pattern: Box::new(Pattern::Class(CharacterClass::Any)),
                    min: 0,
                    max: None,
                });
            }
        };
        // A parameter called `s` or `d` is common, and nobody takes it for a pattern.
        let shadowed = self.scope.own.get(letter).filter(|own| own.position < self.position);
        let Some(shadowed) = shadowed else { return Some(Pattern::Class(class)) };
        self.report(
            Diagnostic::error(Code(200), format!("`{letter}` is a character class in a pattern"), pattern.range())
                .with_secondary(shadowed.range, "it does not mean this")
                .with_message("Inside `\\(...)`, the letters `d`, `w`, `s` and `a` are reserved.")
                .with_hint(format!("Rename `{letter}`.")),
        );
        None
    }
}
