//! Every name in a module with what it means, read back from the HIR.

use std::collections::BTreeMap;
use std::rc::Rc;

use lambdac_driver::{Database, Db, Module, queries};
use lambdac_hir::{Expr, ItemId, Name, TypeExpr};
use lambdac_syntax::ast::{self, AstNode, HasRange};
use lambdac_syntax::{SyntaxKind, SyntaxNode, TextRange, TextSize};
use rustc_hash::FxHashMap;

use crate::declarations::{Declaration, Kind};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Meaning {
    Declared(Module, Declaration),
    Builtin(Name),
    /// The path in an `import`.
    File(Module),
}

pub(crate) struct Occurrence {
    pub range: TextRange,
    pub meaning: Meaning,
    pub is_declaration: bool,
}

/// By where they end, which is also where the expression `module.name` ends.
#[derive(Default)]
pub(crate) struct Occurrences(BTreeMap<TextSize, Occurrence>);

impl Occurrences {
    /// The name that the cursor is in or touches.
    pub fn at(&self, offset: TextSize) -> Option<&Occurrence> {
        self.0.range(offset..).next().map(|(_, found)| found).filter(|found| found.range.start() <= offset)
    }

    pub fn ending_with(&self, range: TextRange) -> Option<&Occurrence> {
        self.0.get(&range.end())
    }

    pub fn of<'a>(&'a self, meaning: &'a Meaning) -> impl Iterator<Item = &'a Occurrence> {
        self.0.values().filter(move |found| found.meaning == *meaning)
    }

    fn add_use(&mut self, range: TextRange, meaning: Meaning) {
        self.0.entry(range.end()).or_insert(Occurrence { range, meaning, is_declaration: false });
    }
}

/// Serves one request. Meanings can be compared only if one resolver found them.
pub(crate) struct Resolver<'db> {
    db: &'db Database,
    files: FxHashMap<Module, Rc<DeclaredNames>>,
}

struct DeclaredNames {
    root: SyntaxNode,
    by_range: FxHashMap<TextRange, Declaration>,
    top_level: FxHashMap<Name, Declaration>,
}

impl<'db> Resolver<'db> {
    pub fn new(db: &'db Database) -> Self {
        Self { db, files: FxHashMap::default() }
    }

    pub fn occurrences(&mut self, module: Module) -> Occurrences {
        let file = self.declared_names(module);
        let mut found = Occurrences::default();
        for (&range, declaration) in &file.by_range {
            let meaning = Meaning::Declared(module, declaration.clone());
            found.0.insert(range.end(), Occurrence { range, meaning, is_declaration: true });
        }
        for import in queries::imports(self.db, module) {
            found.add_use(import.written.range, Meaning::File(import.module));
        }
        for item in &queries::hir(self.db, module).items {
            self.add_uses_in_item(module, item, &mut found);
        }
        add_named_arguments(&file.root, &mut found);
        add_module_aliases(module, &file, &mut found);
        found
    }

    fn declared_names(&mut self, module: Module) -> Rc<DeclaredNames> {
        let collect = || {
            let root = queries::parse(self.db, module).syntax();
            let all = root.descendants().filter_map(ast::Name::cast).filter_map(Declaration::of);
            let by_range = all.map(|declaration| (declaration.name.range(), declaration)).collect();
            // An alias may share its name with an item, so it is kept under a key that no item can have.
            let top_level = Declaration::in_scope(&root).map(|declaration| (key(&declaration), declaration)).collect();
            Rc::new(DeclaredNames { root, by_range, top_level })
        };
        self.files.entry(module).or_insert_with(collect).clone()
    }

    fn add_uses_in_item(&mut self, module: Module, item: &lambdac_hir::Item, found: &mut Occurrences) {
        let (text, file) = (module.text(self.db), self.declared_names(module));
        let local = |declared_at: Option<&TextRange>| {
            Some(Meaning::Declared(module, file.by_range.get(&(*declared_at? + item.offset))?.clone()))
        };
        let mut uses = Vec::new();
        for (expr, &range) in item.spans.exprs.iter() {
            let meaning = match &item.body[expr] {
                Expr::Local(id) => local(item.spans.locals.get(*id)),
                Expr::Closure(id) => local(item.spans.functions.get(*id)),
                Expr::Item(id) => self.item(id),
                Expr::Builtin(name) => Some(Meaning::Builtin(name.clone())),
                _ => None,
            };
            uses.extend(meaning.map(|meaning| (range, meaning)));
        }
        for (written, &range) in item.spans.types.iter() {
            if let TypeExpr::Item(id) = &item.body[written] {
                uses.extend(self.item(id).map(|meaning| (range, meaning)));
            }
        }
        // Desugaring also makes uses, which have the range of something else.
        for (range, meaning) in uses {
            if let Some(range) = spelling(text, range + item.offset, &meaning) {
                found.add_use(range, meaning);
            }
        }
    }

    fn item(&mut self, id: &ItemId) -> Option<Meaning> {
        let module = self.db.module(&id.module);
        Some(Meaning::Declared(module, self.declared_names(module).top_level.get(&id.name)?.clone()))
    }
}

fn key(declaration: &Declaration) -> Name {
    let name = declaration.name.text();
    if declaration.kind == Kind::Module { alias_key(&name) } else { name }
}

fn alias_key(name: &str) -> Name {
    format!("{name}.").into()
}

/// Where the name is written, if the text in `range` is that name, with or without a prefix and a dot.
fn spelling(text: &str, range: TextRange, meaning: &Meaning) -> Option<TextRange> {
    let name = match meaning {
        Meaning::Declared(_, declaration) => declaration.name.text(),
        Meaning::Builtin(name) => name.rsplit('.').next()?.into(),
        Meaning::File(_) => return None,
    };
    let prefix = text[range].strip_suffix(name.as_str())?;
    let is_whole_name = prefix.is_empty() || prefix.trim_end().ends_with('.');
    is_whole_name.then(|| TextRange::new(range.start() + TextSize::of(prefix), range.end()))
}

/// The `width` of `box(width: 1)` is a use of the parameter.
fn add_named_arguments(root: &SyntaxNode, found: &mut Occurrences) {
    for call in root.descendants().filter_map(ast::CallExpr::cast) {
        let callee = call.callee().and_then(|callee| found.ending_with(callee.range()));
        let Some(Meaning::Declared(module, function)) = callee.map(|callee| callee.meaning.clone()) else { continue };
        for label in call.args().filter_map(|argument| argument.name()) {
            let mut names = function.parameters().into_iter().flat_map(|list| list.params()).filter_map(|it| it.name());
            if let Some(parameter) = names.find(|name| name.text() == label.text()).and_then(Declaration::of) {
                found.add_use(label.range(), Meaning::Declared(module, parameter));
            }
        }
    }
}

/// The `geometry` of `geometry.area` leaves no trace in the HIR.
fn add_module_aliases(module: Module, file: &DeclaredNames, found: &mut Occurrences) {
    let is_qualified = |node: &SyntaxNode| matches!(node.kind(), SyntaxKind::MemberExpr | SyntaxKind::QualifiedName);
    for prefix in file.root.descendants().filter(is_qualified).filter_map(|node| node.first_child()) {
        if matches!(prefix.kind(), SyntaxKind::NameRef | SyntaxKind::Name)
            && prefix.next_sibling().is_some()
            && let Some(alias) = file.top_level.get(&alias_key(&prefix.to_string()))
        {
            found.add_use(prefix.text_range(), Meaning::Declared(module, alias.clone()));
        }
    }
}
