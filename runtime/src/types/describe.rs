//! A type as text: spelled as in source for messages, and in a normal form for equality.

use std::fmt;

use super::{Field, Keyword, Repeat, Type};
use crate::process::fault::check_stack;
use crate::{Item, print};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// Declared names stand for their types.
    Source,
    /// Only the structure counts: members and fields are sorted, and aliases are gone.
    Normal,
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Style::Source.describe(self))
    }
}

impl Type {
    pub(super) fn normal_form(&self) -> String {
        Style::Normal.describe(self)
    }
}

impl Style {
    fn describe(self, described: &Type) -> String {
        check_stack();
        match described {
            Type::Keyword(basic) => {
                if self == Style::Normal { basic.normal_name() } else { basic.keyword() }.to_owned()
            }
            Type::Literal(value) => literal(value),
            Type::Union(members) => match &**members {
                [present, Type::Keyword(Keyword::NULL)] if self == Style::Source => {
                    format!("{}?", self.operand(present))
                }
                _ => self.unordered(members.iter().map(|member| self.operand(member)), " | "),
            },
            Type::Intersection(both) => self.unordered(both.iter().map(|member| self.operand(member)), " & "),
            Type::Exclusion(pair) => format!("{} ! {}", self.operand(&pair[0]), self.operand(&pair[1])),
            Type::Repeat(repeat) => format!("{}[{}]", self.operand(&repeat.item), counts(repeat)),
            Type::Tuple(parts) => match &**parts {
                [repeat @ Type::Repeat(_)] => self.describe(repeat),
                _ => format!("[{}]", self.list(parts)),
            },
            Type::Record(record) if self == Style::Source && !record.name.is_null() => print::text(&record.name),
            Type::Record(record) => format!("{{{}}}", self.fields(&record.fields)),
            Type::Element(element) => {
                let parts = [self.fields(&element.attributes), self.list(&element.content)];
                let inside = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ");
                format!("<{}>", format!("{} {inside}", element.tag.as_str().unwrap_or("*")).trim_end())
            }
            Type::Function(signature) => {
                let (parameters, result) = signature.split_at(signature.len() - 1);
                format!("fn ({}) {}", self.list(parameters), self.list(result))
            }
            Type::Pattern(pattern) => {
                let domain = if pattern.is_for_symbols() { "symbol" } else { "string" };
                format!("a {domain} that matches /{}/", pattern.source())
            }
            Type::Class(class) => self.identified(print::text(&class.name), class.serial),
            Type::Constrained(constrained) => {
                let text = format!("{} that (..)", self.operand(&constrained.base));
                self.identified(text, constrained.predicate.info().identity)
            }
            Type::Reference(reference) => self.identified(print::text(&reference.name), reference.slot as u64),
        }
    }

    fn operand(self, described: &Type) -> String {
        let is_infix = matches!(described, Type::Union(_) | Type::Intersection(_) | Type::Exclusion(_));
        if is_infix { format!("({})", self.describe(described)) } else { self.describe(described) }
    }

    fn list(self, types: &[Type]) -> String {
        types.iter().map(|each| self.describe(each)).collect::<Vec<_>>().join(", ")
    }

    fn fields(self, fields: &[Field]) -> String {
        let field = |field: &Field| {
            let mark = if field.is_optional { "?" } else { "" };
            format!("{}{mark}: {}", print::text(&field.name), self.describe(&field.declared))
        };
        self.unordered(fields.iter().map(field), ", ")
    }

    fn unordered(self, parts: impl Iterator<Item = String>, separator: &str) -> String {
        let mut parts: Vec<String> = parts.collect();
        if self == Style::Normal {
            parts.sort_unstable();
            parts.dedup();
        }
        parts.join(separator)
    }

    fn identified(self, text: String, identity: u64) -> String {
        if self == Style::Normal { format!("{text}#{identity}") } else { text }
    }
}

fn literal(value: &Item) -> String {
    if let Some(range) = value.as_range() {
        let bound = |position| range.get(position).as_ref().map_or_else(|| "..".to_owned(), literal);
        return format!("({} to {})", bound(0), bound(range.len().saturating_sub(1)));
    }
    let mut text = String::new();
    print::write_line_form(&mut text, value);
    text
}

fn counts(repeat: &Repeat) -> String {
    match (*repeat.counts.start(), *repeat.counts.end()) {
        (0, usize::MAX) => String::new(),
        (min, usize::MAX) => format!("{min}+"),
        (min, max) if min == max => min.to_string(),
        (min, max) => format!("{min}, {max}"),
    }
}
