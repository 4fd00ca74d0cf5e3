//! Object types, and the element syntax that constructs one.

use lambdac_syntax::ast::{self, HasRange};
use lambdac_syntax::{Code, Diagnostic, TextRange, did_you_mean};
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::bindings::Binding;
use super::members::Qualified;
use super::names::with_suggestion;
use crate::outline::object_signature;
use crate::scope::{Global, duplicate};
use crate::{
    DeclarationKind, ExprId, FieldType, FunctionKind, Name, ObjectField, ObjectSignature, ObjectType, TypeExpr,
    TypeExprId,
};

impl Lowerer<'_> {
    pub(super) fn object_type(&mut self, object: &ast::ObjectTypeDecl) -> (TypeExprId, ObjectSignature) {
        self.check_unique_members(object);
        let (base, inherited) = object.base().and_then(|base| self.base_object_type(&base.name()?)).unzip();
        let members = object_signature(object, inherited.unwrap_or_default());
        let name = object.name().map(|name| name.text()).unwrap_or_default();
        let fields = object.fields().map(|field| self.object_field(&field)).collect();
        let content = object.content().map(|content| self.type_expr(&content)).collect();
        let constraints = object.constraints().map(|that| self.predicate(that.condition(), that.range())).collect();
        let method = |declaration: ast::FunctionDecl| {
            let method = self.reserve_declared_function(&declaration, FunctionKind::Method);
            self.declared_function(method, &declaration, Some(&members));
            method
        };
        let methods = object.methods().map(method).collect();
        let definition = ObjectType { name, base, fields, content, constraints, methods };
        (self.add_type(TypeExpr::Object(Box::new(definition)), object.range()), members)
    }

    fn object_field(&mut self, field: &ast::ObjectField) -> ObjectField {
        let declared = match field.ty() {
            Some(declared) => self.annotation(&declared),
            None => self.add_type(TypeExpr::Invalid, field.range()),
        };
        let name = field.name().map(|name| name.text()).unwrap_or_default();
        ObjectField {
            field: FieldType { name, is_optional: field.is_optional(), declared },
            default: field.default().map(|value| self.initializer(value.range(), |this| this.expr(&value))),
        }
    }

    fn check_unique_members(&mut self, object: &ast::ObjectTypeDecl) {
        let mut seen: FxHashMap<Name, TextRange> = FxHashMap::default();
        let fields = object.fields().filter_map(|field| field.name());
        for name in fields.chain(object.methods().filter_map(|method| method.name())) {
            if let Some(first) = seen.insert(name.text(), name.range()) {
                self.report(duplicate(&name.text(), name.range(), first));
            }
        }
    }

    /// A base is defined above, so inheritance has no cycles.
    fn base_object_type(&mut self, base: &ast::NameRef) -> Option<(TypeExprId, ObjectSignature)> {
        let (name, range) = (base.text(), base.range());
        let is_below = self.frames.len() == 1
            && self.function().kind == FunctionKind::Initializer
            && self.scope.own.get(&name).is_some_and(|own| own.position >= self.position);
        if !is_below && let Some(members) = self.object_members(&name) {
            return Some((self.named_type(base), members));
        }
        if !self.scope.is_incomplete {
            let error = Diagnostic::error(Code(204), format!("unknown object type `{name}`"), range)
                .with_message("A type inherits from an object type that is defined above it or imported.");
            self.report(with_suggestion(error, self.suggestion(&name)));
        }
        None
    }

    fn object_members(&self, name: &Name) -> Option<ObjectSignature> {
        match self.bindings.get(name) {
            Some(Binding::ObjectType(_, members)) => Some((*members).clone()),
            _ => members_of(&self.global(name)?).cloned(),
        }
    }

    /// The object type that `tag` names, if it names one.
    pub(super) fn object_class(&mut self, tag: &ast::QualifiedName, element: &ast::ElementExpr) -> Option<ExprId> {
        let range = tag.range();
        let parts: Vec<Name> = tag.parts().map(|part| part.text()).collect();
        match parts.as_slice() {
            [name] => match self.bindings.get(name) {
                Some(Binding::UnfinishedType) => Some(self.binding_expr(name, Binding::UnfinishedType, range)),
                Some(Binding::ObjectType(local, members)) => {
                    self.check_fields(name, &members, element);
                    Some(self.local_expr(local, range))
                }
                _ => {
                    let global = self.global(name)?;
                    self.check_fields(name, members_of(&global)?, element);
                    Some(self.global_expr(&global, range))
                }
            },
            [prefix, name] => {
                let Qualified::Item(global) = self.qualified_name(prefix.clone(), name.clone())? else { return None };
                self.check_fields(name, members_of(&global)?, element);
                Some(self.item_expr(global.id, range))
            }
            _ => None,
        }
    }

    fn check_fields(&mut self, class: &str, members: &ObjectSignature, element: &ast::ElementExpr) {
        for name in element.attributes().filter_map(|attribute| attribute.name()) {
            let text = name.text();
            if !members.fields.contains(&text) {
                let warning = Diagnostic::warning(Code(205), format!("`{class}` has no field `{text}`"), name.range());
                self.report(with_suggestion(warning, did_you_mean(&text, members.fields.iter().map(Name::as_str))));
            }
        }
    }
}

fn members_of<'a>(global: &Global<'a>) -> Option<&'a ObjectSignature> {
    match global.kind {
        DeclarationKind::ObjectType(members) => Some(members),
        DeclarationKind::Function(_) | DeclarationKind::Constant(_) | DeclarationKind::TypeAlias => None,
    }
}
