//! String and symbol patterns, which the runtime gets as regular expressions (S11.1.2).

use lambdac_hir::{CharacterClass, Pattern, TypeExprId};
use lambdac_runtime::value::codes;

use super::emitter::Emitter;
use super::type_values::Cycle;
use crate::{Prim, Register};

/// A regular expression in pieces: text, then a named pattern and more text any number of times.
#[derive(Default)]
struct Expression {
    texts: Vec<String>,
    named: Vec<TypeExprId>,
    open_text: String,
    /// `!` or `&` is applied to something longer than one character.
    is_unsupported: bool,
}

impl Emitter<'_> {
    pub fn build_pattern(&mut self, pattern: &Pattern, is_symbol: bool, cycle: Cycle<'_>) -> Register {
        let expression = Expression::of(pattern);
        if expression.is_unsupported {
            return self
                .error_value(codes::INVALID_OPERATION, "`!` and `&` in a pattern apply only to single characters");
        }
        let mut source = self.string(&expression.texts[0]);
        for (&named, text) in expression.named.iter().zip(&expression.texts[1..]) {
            let named = self.build_type(named, cycle);
            for piece in [self.operation("pattern_source", &[named]), self.string(text)] {
                source = self.prim(Prim::Concat, &[source, piece]);
            }
        }
        let is_symbol = self.bool(is_symbol);
        self.operation("type_pattern", &[source, is_symbol])
    }
}

impl Expression {
    fn of(pattern: &Pattern) -> Expression {
        let mut expression = Expression::default();
        expression.write(pattern);
        expression.close_text();
        expression
    }

    fn close_text(&mut self) {
        self.texts.push(std::mem::take(&mut self.open_text));
    }

    fn write(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Text(text) => self.open_text.extend(text.chars().map(escaped)),
            Pattern::Sequence(parts) => parts.iter().for_each(|part| self.write(part)),
            Pattern::Named(named) => self.group(|expression| {
                expression.close_text();
                expression.named.push(*named);
            }),
            Pattern::Union(members) => self.group(|expression| {
                for (position, member) in members.iter().enumerate() {
                    expression.open_text += if position == 0 { "" } else { "|" };
                    expression.write(member);
                }
            }),
            Pattern::Repeat { pattern, min, max } => {
                self.group(|expression| expression.write(pattern));
                self.open_text += &format!("{{{min},{}}}", max.map(|max| max.to_string()).unwrap_or_default());
            }
            Pattern::Range(..)
            | Pattern::Class(_)
            | Pattern::Intersection(..)
            | Pattern::Exclusion(..)
            | Pattern::Negation(_) => match character_set(pattern) {
                Some(set) => self.open_text += &set,
                None => self.is_unsupported = true,
            },
        }
    }

    fn group(&mut self, inside: impl FnOnce(&mut Expression)) {
        self.open_text += "(?:";
        inside(self);
        self.open_text += ")";
    }
}

/// The bracketed set of a pattern that matches exactly one character.
fn character_set(pattern: &Pattern) -> Option<String> {
    let inside = match pattern {
        Pattern::Text(text) if text.chars().count() == 1 => text.chars().map(escaped).collect(),
        Pattern::Range(first, last) => format!("{}-{}", escaped(*first), escaped(*last)),
        Pattern::Class(CharacterClass::Digit) => "0-9".into(),
        Pattern::Class(CharacterClass::Word) => "a-zA-Z0-9_".into(),
        Pattern::Class(CharacterClass::Space) => r"\t\n\x0C\r\x20".into(),
        Pattern::Class(CharacterClass::Letter) => "a-zA-Z".into(),
        Pattern::Class(CharacterClass::Any) => r"^\n".into(),
        Pattern::Sequence(parts) if parts.len() == 1 => character_set(&parts[0])?,
        Pattern::Union(members) => members.iter().map(character_set).collect::<Option<_>>()?,
        Pattern::Intersection(left, right) => format!("{}&&{}", character_set(left)?, character_set(right)?),
        Pattern::Exclusion(left, right) => format!("{}--{}", character_set(left)?, character_set(right)?),
        Pattern::Negation(inner) => format!("^{}", character_set(inner)?),
        Pattern::Text(_) | Pattern::Sequence(_) | Pattern::Named(_) | Pattern::Repeat { .. } => return None,
    };
    Some(format!("[{inside}]"))
}

fn escaped(character: char) -> String {
    if character.is_ascii_alphanumeric() { character.into() } else { format!(r"\x{{{:X}}}", u32::from(character)) }
}
