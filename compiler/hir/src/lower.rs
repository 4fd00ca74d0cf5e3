//! Turns the syntax of one item into a draft of its body: resolves names, removes sugar, and
//! reports what is wrong where it meets it.

mod assignments;
mod bindings;
mod builtin_calls;
mod calls;
mod comprehensions;
mod containers;
mod current_item;
mod expressions;
mod functions;
mod literals;
mod members;
mod names;
mod objects;
mod operators;
mod options;
mod patterns;
mod statements;
mod tasks;
mod types;

use la_arena::{Arena, ArenaMap, Idx, RawIdx};
use lambdac_syntax::ast::{self, HasRange};
use lambdac_syntax::{Diagnostic, TextRange};

use self::bindings::Bindings;
use self::current_item::CurrentItem;
pub(crate) use self::expressions::without_parentheses;
use self::functions::Frame;
pub(crate) use self::statements::top_level_var;
use self::types::TypeUse;
use crate::draft::Draft;
use crate::outline::{ItemSource, ItemSyntax};
use crate::scope::ModuleScope;
use crate::{
    Body, Expr, ExprId, FunctionId, FunctionKind, ItemId, ItemKind, Local, LocalId, LocalKind, Name, Signature, Spans,
    TypeExpr, TypeExprId,
};

/// Lowers the item at `position` in its module.
pub(crate) fn lower_item(
    scope: &ModuleScope<'_>,
    position: usize,
    source: &ItemSource,
    diagnostics: &mut Vec<Diagnostic>,
) -> Draft {
    let body = Body {
        id: scope.item_id(&source.name),
        kind: ItemKind::Statement,
        strictness: scope.strictness,
        root: Idx::from_raw(RawIdx::from_u32(0)),
        functions: Arena::new(),
        locals: Arena::new(),
        exprs: Arena::new(),
        types: Arena::new(),
        references: Vec::new(),
    };
    let draft = Draft {
        body,
        spans: Spans::default(),
        offset: source.range.start(),
        owners: ArenaMap::new(),
        type_owners: ArenaMap::new(),
        initializers: ArenaMap::new(),
        bound_at: ArenaMap::new(),
        snapshots: Vec::new(),
        written_temporaries: Default::default(),
    };
    let mut lowerer = Lowerer {
        scope,
        position,
        draft,
        diagnostics,
        bindings: Bindings::default(),
        signatures: ArenaMap::new(),
        frames: Vec::new(),
        current_items: Vec::new(),
        current_error: None,
        has_implicit_fields: false,
        type_use: TypeUse::Value,
    };
    lowerer.draft.body.kind = lowerer.item(source);
    let mut draft = lowerer.draft;
    draft.body.references.sort_unstable();
    draft.body.references.dedup();
    draft
}

struct Lowerer<'a> {
    scope: &'a ModuleScope<'a>,
    position: usize,
    draft: Draft,
    diagnostics: &'a mut Vec<Diagnostic>,
    bindings: Bindings,
    signatures: ArenaMap<FunctionId, Signature>,
    /// The functions being lowered, outermost first.
    frames: Vec<Frame>,
    /// What `~` means, innermost last (S10.1.3).
    current_items: Vec<CurrentItem>,
    /// What `^` means.
    current_error: Option<LocalId>,
    /// Inside `that`, an unknown name is a field of `~`.
    has_implicit_fields: bool,
    type_use: TypeUse,
}

impl Lowerer<'_> {
    /// The root is the first function that this creates.
    fn item(&mut self, source: &ItemSource) -> ItemKind {
        let range = source.range;
        if let ItemSyntax::Function(declaration) = &source.syntax {
            let function = self.reserve_declared_function(declaration, FunctionKind::Named);
            self.declared_function(function, declaration, None);
            if source.name == "main" {
                self.check_parameters_of_main(function);
            }
            return ItemKind::Function;
        }
        let mut kind = ItemKind::Statement;
        self.initializer(range, |this| match &source.syntax {
            ItemSyntax::Function(_) => unreachable!("a function is its own root"),
            ItemSyntax::Constant(binding) => {
                kind = ItemKind::Constant { declared: binding.ty().map(|declared| this.annotation(&declared)) };
                this.required(binding.value(), range)
            }
            ItemSyntax::Part { whole, name, position, is_by_name } => {
                kind = ItemKind::Constant { declared: None };
                let whole = this.item_expr(this.scope.item_id(whole), name.range());
                this.part(whole, name, *position, *is_by_name)
            }
            ItemSyntax::TypeAlias(alias) => {
                let definition = this.required_type(alias.ty(), range);
                kind = ItemKind::Type(definition);
                this.add(Expr::Type(definition), range)
            }
            ItemSyntax::ObjectType(object) => {
                let (definition, _) = this.object_type(object);
                kind = ItemKind::Type(definition);
                this.add(Expr::Type(definition), range)
            }
            ItemSyntax::Statement(ast::Stmt::Expr(statement)) => this.required(statement.expr(), range),
            ItemSyntax::Statement(statement) => this.block(vec![statement.clone()], range),
        });
        kind
    }

    fn add(&mut self, expr: Expr, range: TextRange) -> ExprId {
        let id = self.draft.body.exprs.alloc(expr);
        self.draft.spans.exprs.insert(id, range);
        self.draft.owners.insert(id, self.frame().function);
        id
    }

    fn add_type(&mut self, type_expr: TypeExpr, range: TextRange) -> TypeExprId {
        let id = self.draft.body.types.alloc(type_expr);
        self.draft.spans.types.insert(id, range);
        self.draft.type_owners.insert(id, self.frame().function);
        id
    }

    fn add_local(&mut self, name: Name, kind: LocalKind, range: TextRange) -> LocalId {
        let local = Local { name, kind, owner: self.frame().function, declared: None, is_cell: false };
        let id = self.draft.body.locals.alloc(local);
        self.draft.spans.locals.insert(id, range);
        self.draft.bound_at.insert(id, self.draft.body.exprs.len());
        id
    }

    fn implicit_local(&mut self, name: &'static str, range: TextRange) -> LocalId {
        self.add_local(Name::new_static(name), LocalKind::Implicit, range)
    }

    fn item_expr(&mut self, item: ItemId, range: TextRange) -> ExprId {
        self.draft.body.references.push(item.clone());
        self.add(Expr::Item(item), range)
    }

    fn range_of(&self, expr: ExprId) -> TextRange {
        self.draft.spans.exprs[expr]
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports an error, and gives the expression that stands in for what was wrong.
    fn invalid(&mut self, diagnostic: Diagnostic) -> ExprId {
        let range = diagnostic.primary.range;
        self.report(diagnostic);
        self.add(Expr::Invalid, range)
    }
}
