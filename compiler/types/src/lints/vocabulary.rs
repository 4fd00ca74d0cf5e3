//! The names of fields that a program uses, and how often. It speaks for the values whose type is not known.

use lambdac_hir::{Entry, Expr, ExprId, Name, TypeExpr};
use lambdac_syntax::{TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use super::symbols::{Quoting, comparison_with_text, text_literal};
use super::{InferredItem, Site};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Vocabulary(FxHashMap<Name, Word>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Word {
    pub(super) reads: u32,
    /// As a key, an attribute, a field of a type or the target of an assignment.
    pub(super) writes: u32,
    /// As a variable, a string or a symbol.
    pub(super) mentions: u32,
    pub(super) first_read: Option<Site>,
    pub(super) first_key: Option<Key>,
    pub(super) symbols: Tally,
    pub(super) strings: Tally,
}

/// A key of a map literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Key {
    pub(super) site: Site,
    /// All the keys of that literal.
    pub(super) siblings: std::sync::Arc<FxHashSet<Name>>,
}

/// How often a field meets text of one [`Quoting`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Tally {
    pub(super) stored: u32,
    pub(super) compared: u32,
}

impl Vocabulary {
    pub(super) fn of(items: &[InferredItem<'_>], text: &str) -> Vocabulary {
        let mut vocabulary = Vocabulary::default();
        for &item in items {
            vocabulary.add_expressions(item, text);
            vocabulary.add_declarations(item);
        }
        vocabulary
    }

    pub(super) fn get(&self, name: &str) -> Option<&Word> {
        self.0.get(name)
    }

    pub(super) fn words(&self) -> impl Iterator<Item = (&Name, &Word)> {
        self.0.iter()
    }

    pub(super) fn add(&mut self, other: &Vocabulary) {
        for (name, more) in other.words() {
            let word = self.word(name);
            word.reads += more.reads;
            word.writes += more.writes;
            word.mentions += more.mentions;
            word.first_read = word.first_read.take().or_else(|| more.first_read.clone());
            word.first_key = word.first_key.take().or_else(|| more.first_key.clone());
            for (tally, more) in [(&mut word.symbols, more.symbols), (&mut word.strings, more.strings)] {
                tally.stored += more.stored;
                tally.compared += more.compared;
            }
        }
    }

    fn word(&mut self, name: &Name) -> &mut Word {
        self.0.entry(name.clone()).or_default()
    }

    fn add_expressions(&mut self, item: InferredItem<'_>, text: &str) {
        for (expr, form) in item.body.exprs.iter() {
            match form {
                Expr::Member { name, .. } => {
                    let word = self.word(name);
                    word.reads += 1;
                    word.first_read.get_or_insert_with(|| name_site(item, text, name, item.range_of(expr)));
                }
                Expr::MethodCall { name, .. } => self.word(name).mentions += 1,
                Expr::Assign { target, value } if let Some((_, name)) = item.field_read(*target) => {
                    self.add_write(item, name, *value);
                }
                Expr::Map(entries) => self.add_map(item, text, expr, entries),
                Expr::Element { attributes: entries, .. } | Expr::Object { fields: entries, .. } => {
                    named(entries).for_each(|(name, value)| self.add_write(item, name, value));
                }
                _ if let Some((_, name)) = text_literal(form) => self.word(name).mentions += 1,
                _ => {}
            }
            if let Some(comparison) = comparison_with_text(item.body, expr)
                && let Some((_, name)) = item.field_read(comparison.subject)
            {
                self.word(name).tally_mut(comparison.quoting).compared += 1;
            }
        }
    }

    fn add_map(&mut self, item: InferredItem<'_>, text: &str, map: ExprId, entries: &[Entry]) {
        let siblings = std::sync::Arc::new(named(entries).map(|(name, _)| name.clone()).collect::<FxHashSet<_>>());
        for (name, value) in named(entries) {
            self.add_write(item, name, value);
            let before_value = item.range_of(map).cover(item.range_of(value));
            let before_value = TextRange::new(before_value.start(), item.range_of(value).start());
            let key = || Key { site: name_site(item, text, name, before_value), siblings: siblings.clone() };
            self.word(name).first_key.get_or_insert_with(key);
        }
    }

    fn add_write(&mut self, item: InferredItem<'_>, name: &Name, value: ExprId) {
        let word = self.word(name);
        word.writes += 1;
        if let Some(quoting) = Quoting::of(item.type_of(value)) {
            word.tally_mut(quoting).stored += 1;
        }
    }

    fn add_declarations(&mut self, item: InferredItem<'_>) {
        for local in item.body.locals.values() {
            self.word(&local.name).mentions += 1;
        }
        for name in item.body.functions.values().filter_map(|function| function.name.as_ref()) {
            self.word(name).mentions += 1;
        }
        for annotation in item.body.types.values() {
            match annotation {
                TypeExpr::Map(fields) | TypeExpr::Element { attributes: fields, .. } => {
                    fields.iter().for_each(|field| self.word(&field.name).writes += 1);
                }
                TypeExpr::Object(object) => {
                    object.fields.iter().for_each(|field| self.word(&field.field.name).writes += 1);
                }
                _ => {}
            }
        }
    }
}

impl Word {
    pub(super) fn uses(&self) -> u32 {
        self.reads + self.writes + self.mentions
    }

    /// The key, if the name occurs nowhere else.
    pub(super) fn lone_key(&self) -> Option<&Key> {
        self.first_key.as_ref().filter(|_| self.uses() == 1)
    }

    /// The read, if the name occurs nowhere else.
    pub(super) fn lone_read(&self) -> Option<&Site> {
        self.first_read.as_ref().filter(|_| self.uses() == 1)
    }

    pub(super) fn tally(&self, quoting: Quoting) -> Tally {
        match quoting {
            Quoting::Symbol => self.symbols,
            Quoting::String => self.strings,
        }
    }

    fn tally_mut(&mut self, quoting: Quoting) -> &mut Tally {
        match quoting {
            Quoting::Symbol => &mut self.symbols,
            Quoting::String => &mut self.strings,
        }
    }
}

fn named(entries: &[Entry]) -> impl Iterator<Item = (&Name, ExprId)> {
    entries.iter().filter_map(|entry| match entry {
        Entry::Field(name, value) => Some((name, *value)),
        Entry::Spread(_) => None,
    })
}

/// The last `name` in the text at `range`, or all of `range` if it is written with escapes. The HIR has no spans of names.
pub(super) fn name_site(item: InferredItem<'_>, text: &str, name: &str, range: TextRange) -> Site {
    let found = text.get(std::ops::Range::<usize>::from(range)).and_then(|stretch| stretch.rfind(name));
    let range = found.map_or(range, |at| TextRange::at(range.start() + TextSize::new(at as u32), TextSize::of(name)));
    Site { module: item.body.id.module.clone(), range }
}
