//! Splits a file into items and declares their names, without looking into any body.

use lambdac_syntax::ast::{self, AstNode, HasRange};
use lambdac_syntax::{Diagnostic, TextRange};
use smol_str::format_smolstr;

use crate::scope::{ModuleScope, OwnItem, duplicate};
use crate::{Declaration, DeclarationKind, Effect, Name, ObjectSignature, ParameterSignature, Passing, Signature};

pub(crate) struct ItemSource {
    pub name: Name,
    pub range: TextRange,
    pub syntax: ItemSyntax,
}

pub(crate) enum ItemSyntax {
    Function(ast::FunctionDecl),
    /// A `let`; of one that decomposes, the whole value.
    Constant(ast::Binding),
    /// One name of `let a, b = whole`.
    Part {
        whole: Name,
        name: ast::Name,
        position: usize,
        is_by_name: bool,
    },
    TypeAlias(ast::TypeAlias),
    ObjectType(ast::ObjectTypeDecl),
    Statement(ast::Stmt),
}

/// The items of `file` in source order. Their names are added to `scope`.
pub(crate) fn outline(
    file: &ast::SourceFile,
    scope: &mut ModuleScope<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<ItemSource> {
    let mut outline = Outline { scope, diagnostics, items: Vec::new(), statement_count: 0 };
    file.statements().for_each(|statement| outline.statement(statement));
    outline.items
}

struct Outline<'a, 'imports> {
    scope: &'a mut ModuleScope<'imports>,
    diagnostics: &'a mut Vec<Diagnostic>,
    items: Vec<ItemSource>,
    statement_count: usize,
}

impl Outline<'_, '_> {
    fn statement(&mut self, statement: ast::Stmt) {
        let range = statement.range();
        match statement {
            ast::Stmt::Import(_) | ast::Stmt::View(_) => {}
            ast::Stmt::Function(function) => {
                let kind = DeclarationKind::Function(function_signature(&function));
                self.declare(function.name(), function.is_public(), kind, range, ItemSyntax::Function(function));
            }
            ast::Stmt::Let(statement) => {
                if statement.is_var() {
                    self.diagnostics.push(crate::lower::top_level_var(range));
                }
                statement.bindings().for_each(|binding| self.constant(binding, statement.is_public()));
            }
            ast::Stmt::TypeAlias(statement) => {
                for alias in statement.aliases() {
                    let kind = DeclarationKind::TypeAlias;
                    self.declare(
                        alias.name(),
                        statement.is_public(),
                        kind,
                        alias.range(),
                        ItemSyntax::TypeAlias(alias),
                    );
                }
            }
            ast::Stmt::ObjectType(object) => {
                let base = object.base().and_then(|base| self.scope.item(&base.name()?.text(), 0));
                let inherited = match base.map(|base| base.kind) {
                    Some(DeclarationKind::ObjectType(inherited)) => inherited.clone(),
                    _ => ObjectSignature::default(),
                };
                let kind = DeclarationKind::ObjectType(object_signature(&object, inherited));
                self.declare(object.name(), object.is_public(), kind, range, ItemSyntax::ObjectType(object));
            }
            ast::Stmt::Assign(_)
            | ast::Stmt::While(_)
            | ast::Stmt::Return(_)
            | ast::Stmt::Break(_)
            | ast::Stmt::Continue(_)
            | ast::Stmt::Expr(_) => {
                self.statement_count += 1;
                let name = format_smolstr!("#{}", self.statement_count);
                self.items.push(ItemSource { name, range, syntax: ItemSyntax::Statement(statement) });
            }
        }
    }

    fn constant(&mut self, binding: ast::Binding, is_public: bool) {
        let range = binding.range();
        let names: Vec<ast::Name> = binding.names().collect();
        if names.len() < 2 {
            let kind = DeclarationKind::Constant(lambda_of(&binding).as_ref().map(lambda_signature));
            return self.declare(names.into_iter().next(), is_public, kind, range, ItemSyntax::Constant(binding));
        }
        let whole = format_smolstr!("#{}", names.iter().map(ast::Name::text).collect::<Vec<_>>().join(","));
        let is_by_name = binding.is_by_name();
        self.items.push(ItemSource { name: whole.clone(), range, syntax: ItemSyntax::Constant(binding) });
        for (position, name) in names.into_iter().enumerate() {
            let syntax = ItemSyntax::Part { whole: whole.clone(), name: name.clone(), position, is_by_name };
            self.declare(Some(name), is_public, DeclarationKind::Constant(None), range, syntax);
        }
    }

    fn declare(
        &mut self,
        name: Option<ast::Name>,
        is_public: bool,
        kind: DeclarationKind,
        range: TextRange,
        syntax: ItemSyntax,
    ) {
        let Some(name) = name else { return };
        let text = name.text();
        if let Some(first) = self.scope.own.get(&text) {
            return self.diagnostics.push(duplicate(&text, name.range(), first.range));
        }
        let declaration = Declaration { is_public, kind };
        self.scope.own.insert(text.clone(), OwnItem { declaration, position: self.items.len(), range: name.range() });
        self.items.push(ItemSource { name: text, range, syntax });
    }
}

/// The lambda that is the whole value of `binding`.
pub(crate) fn lambda_of(binding: &ast::Binding) -> Option<ast::ArrowExpr> {
    ast::ArrowExpr::cast(crate::lower::without_parentheses(binding.value()?).syntax().clone())
}

pub(crate) fn function_signature(function: &ast::FunctionDecl) -> Signature {
    let effect = if function.is_procedure() { Effect::Pn } else { Effect::Fn };
    signature(effect, function.param_list(), function.return_type())
}

pub(crate) fn lambda_signature(lambda: &ast::ArrowExpr) -> Signature {
    signature(Effect::Fn, lambda.param_list(), lambda.return_type())
}

/// The signature as declared: which parameters are written through is inferred later.
fn signature(effect: Effect, list: Option<ast::ParamList>, result: Option<ast::ReturnType>) -> Signature {
    let parameter = |parameter: ast::Param| ParameterSignature {
        name: parameter.name().map(|name| name.text()).unwrap_or_default(),
        is_optional: parameter.is_optional() || parameter.default().is_some(),
        passing: if parameter.is_var() && effect == Effect::Pn { Passing::Var } else { Passing::Value },
    };
    Signature {
        effect,
        parameters: list.iter().flat_map(|list| list.params()).map(parameter).collect(),
        is_variadic: list.is_some_and(|list| list.is_variadic()),
        raises: result.is_some_and(|result| result.can_raise()),
    }
}

pub(crate) fn object_signature(object: &ast::ObjectTypeDecl, mut members: ObjectSignature) -> ObjectSignature {
    members.fields.extend(object.fields().filter_map(|field| Some(field.name()?.text())));
    let methods = object.methods().filter_map(|method| Some((method.name()?.text(), function_signature(&method))));
    members.methods.extend(methods);
    members
}
