//! The lints of a strict module that need types, or that compare its items with each other.
//!
//! They run after inference and change no type. Unlike the [checks](crate::checks), they also report what is very
//! likely a mistake without being sure to fail, so each is a warning.

mod arguments;
mod arms;
mod fields;
mod needs;
mod spelling;
mod symbols;
mod vocabulary;

use lambdac_hir::{Body, Expr, ExprId, ItemId, ModuleId, Name, Spans};
use lambdac_syntax::{Diagnostic, TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use self::arms::Case;
use self::needs::{BodyNeeds, ParameterNeeds};
use self::vocabulary::Vocabulary;
use crate::inference::Inference;
use crate::lattice::Type;

/// An item of the module that is linted.
#[derive(Clone, Copy)]
pub struct InferredItem<'a> {
    pub body: &'a Body,
    pub spans: &'a Spans,
    pub offset: TextSize,
    pub inference: &'a Inference,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lints {
    pub usage: Usage,
    /// With ranges in the file.
    pub diagnostics: Vec<Diagnostic>,
    /// The misspelled keys in imported modules that this one brings to light, with ranges in those files.
    pub in_imports: Vec<(ModuleId, Diagnostic)>,
    /// The places where a lint says more about a field than the E205 of the checks.
    superseded: FxHashSet<TextRange>,
}

/// What the lints of a module's importers read of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Usage {
    module: ModuleId,
    vocabulary: Vocabulary,
    /// For each function, what its body does with its parameters.
    needs: FxHashMap<Name, Vec<ParameterNeeds>>,
    /// The alternatives of each type, and of the result of each function, where they can be listed.
    cases: FxHashMap<Name, Vec<Case>>,
}

/// A stretch of any module.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Site {
    module: ModuleId,
    range: TextRange,
}

/// `items` has each one after those that it names. `imported` has the strict modules that this one reaches.
pub fn lint_module(module: &ModuleId, text: &str, items: &[InferredItem<'_>], imported: &[&Usage]) -> Lints {
    let own = Usage {
        module: module.clone(),
        vocabulary: Vocabulary::of(items, text),
        needs: FxHashMap::default(),
        cases: FxHashMap::default(),
    };
    let mut program = Program { own, imported: imported.iter().map(|usage| (&usage.module, *usage)).collect() };
    let mut needs_of_items = Vec::new();
    for &item in items {
        let needs = BodyNeeds::of(item, &program);
        let name = &item.body.id.name;
        program.own.needs.extend(needs.of_item().map(|parameters| (name.clone(), parameters)));
        let cases = arms::cases_of_item(item.body, &program);
        program.own.cases.extend(cases.map(|cases| (name.clone(), cases)));
        needs_of_items.push(needs);
    }
    let mut vocabulary = program.own.vocabulary.clone();
    imported.iter().for_each(|usage| vocabulary.add(&usage.vocabulary));

    let mut linter = Linter { program: &program, vocabulary: &vocabulary, text, findings: Findings::default() };
    for needs in &needs_of_items {
        linter.lint_item(needs);
    }
    linter.lint_spelling();
    let Findings { mut diagnostics, in_imports, superseded, .. } = linter.findings;
    let mut seen = FxHashSet::default();
    diagnostics.retain(|found| seen.insert((found.code, found.primary.range)));
    Lints { usage: program.own, diagnostics, in_imports, superseded }
}

impl Lints {
    /// Whether a lint takes the place of this finding of the checks, whose range is in the file.
    pub fn supersedes(&self, diagnostic: &Diagnostic) -> bool {
        diagnostic.code == crate::checks::UNDEFINED_FIELD
            && !diagnostic.is_error()
            && self.superseded.contains(&diagnostic.primary.range)
    }
}

/// The module, and those that it reaches.
struct Program<'a> {
    own: Usage,
    imported: FxHashMap<&'a ModuleId, &'a Usage>,
}

impl Program<'_> {
    fn usage_of(&self, item: &ItemId) -> Option<&Usage> {
        if item.module == self.own.module { Some(&self.own) } else { self.imported.get(&item.module).copied() }
    }
}

struct Linter<'a> {
    program: &'a Program<'a>,
    /// That of the whole [`Program`].
    vocabulary: &'a Vocabulary,
    text: &'a str,
    findings: Findings,
}

#[derive(Default)]
struct Findings {
    diagnostics: Vec<Diagnostic>,
    in_imports: Vec<(ModuleId, Diagnostic)>,
    superseded: FxHashSet<TextRange>,
    /// The names of fields that a finding is about, so that one mistake is reported once.
    blamed_names: FxHashSet<Name>,
}

impl Linter<'_> {
    fn lint_item(&mut self, needs: &BodyNeeds<'_>) {
        let item = needs.item;
        let checked: FxHashSet<TextRange> =
            item.inference.diagnostics.iter().map(|found| found.primary.range + item.offset).collect();
        for (expr, form) in item.body.exprs.iter() {
            if let Some((base, name)) = item.field_read(expr) {
                self.lint_field(needs, expr, base, name);
            }
            match form {
                Expr::Call { callee, arguments } => self.lint_call(needs, expr, *callee, arguments, &checked),
                Expr::Match { scrutinee, arms, .. } => self.lint_match(needs, *scrutinee, arms),
                _ => {}
            }
        }
        self.lint_comparisons(item);
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.findings.diagnostics.push(diagnostic);
    }

    fn report_in(&mut self, module: &ModuleId, diagnostic: Diagnostic) {
        if *module == self.program.own.module {
            self.report(diagnostic);
        } else {
            self.findings.in_imports.push((module.clone(), diagnostic));
        }
    }

    fn with_label_at(&self, diagnostic: Diagnostic, site: &Site, text: impl Into<String>) -> Diagnostic {
        if site.module == self.program.own.module {
            diagnostic.with_secondary(site.range, text)
        } else {
            diagnostic.with_secondary_in(site.module.0.clone(), site.range, text)
        }
    }
}

impl<'a> InferredItem<'a> {
    fn type_of(self, expr: ExprId) -> &'a Type {
        self.inference.types.exprs.get(expr).unwrap_or(const { &Type::ANY })
    }

    /// In the file.
    fn range_of(self, expr: ExprId) -> TextRange {
        self.spans.exprs.get(expr).copied().unwrap_or_default() + self.offset
    }

    fn site_of(self, expr: ExprId) -> Site {
        Site { module: self.body.id.module.clone(), range: self.range_of(expr) }
    }

    /// The parts of `base.name` or `base["name"]`.
    fn field_read(self, expr: ExprId) -> Option<(ExprId, &'a Name)> {
        match &self.body[expr] {
            Expr::Member { base, name } => Some((*base, name)),
            Expr::Index { base, indices } if let &[index] = indices.as_slice() => {
                Some((*base, symbols::text_literal(&self.body[index])?.1))
            }
            _ => None,
        }
    }
}
