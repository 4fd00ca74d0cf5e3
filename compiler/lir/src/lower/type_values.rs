//! Types as values (S11.1). One that depends on no variable is built once.

use lambdac_hir::{self as hir, FieldType, ItemKind, Name, ObjectType, TypeExpr, TypeExprId};
use rustc_hash::FxHashSet;

use super::Summary;
use super::bound_methods::binder_id;
use super::emitter::Emitter;
use super::item::{Computed, ItemLowering, helper_id};
use crate::{ItemId, Op, Prim, Register, Signature};

/// The types that a definition names by reference, because they contain it in turn.
pub(super) type Cycle<'c> = &'c [hir::ItemId];

fn definition_id(item: &hir::ItemId) -> ItemId {
    helper_id(&ItemId::of(item), "definition")
}

impl ItemLowering<'_> {
    /// The item's function yields the type, after defining each type that it refers to and that refers back.
    pub fn lower_type(&self, definition: TypeExprId) {
        let (item, root) = (&self.body.id, self.body.root);
        let cycle = self.cycle_of(item);

        let mut emitter = Emitter::new(self, root, definition_id(item), Signature::default());
        let built = emitter.build_type(definition, &cycle);
        emitter.exit(built);
        emitter.finish();

        let mut emitter = Emitter::new(self, root, ItemId::of(item), Signature::default());
        let mut define = |id: &hir::ItemId| {
            let ([key, name], body) = (emitter.type_names(id), emitter.emit(Op::Once(definition_id(id)), &[]));
            emitter.operation("type_define", &[key, name, body])
        };
        for other in cycle.iter().filter(|&other| other != item) {
            define(other);
        }
        let own = define(item);
        emitter.exit(own);
        emitter.finish();
    }

    /// The types that `item` reaches and that reach it. Imports have no cycles, so all are in its module.
    fn cycle_of(&self, item: &hir::ItemId) -> Vec<hir::ItemId> {
        let mut edges = Vec::new();
        let (mut seen, mut pending) = (FxHashSet::from_iter([item.clone()]), vec![item.clone()]);
        while let Some(user) = pending.pop() {
            let Summary::Type { parts, .. } = &*self.summary(&user) else { continue };
            for part in parts.iter().filter(|part| part.module == item.module) {
                pending.extend(seen.insert(part.clone()).then(|| part.clone()));
                edges.push((part.clone(), user.clone()));
            }
        }
        edges.sort();
        let mut cycle = FxHashSet::default();
        pending.push(item.clone());
        while let Some(part) = pending.pop() {
            let uses = edges[edges.partition_point(|edge| edge.0 < part)..].iter().take_while(|edge| edge.0 == part);
            pending.extend(uses.map(|edge| edge.1.clone()).filter(|user| cycle.insert(user.clone())));
        }
        let mut cycle: Vec<_> = cycle.into_iter().collect();
        cycle.sort();
        cycle
    }
}

impl Emitter<'_> {
    pub fn type_value(&mut self, written: TypeExprId) -> Register {
        if matches!(self.body[written], TypeExpr::Item(_)) || !self.is_closed(written) {
            return self.build_type(written, &[]);
        }
        self.once(Computed::Type(written), |helper| helper.build_type(written, &[]))
    }

    /// Whether the type reads no variable.
    fn is_closed(&self, written: TypeExprId) -> bool {
        let mut is_closed = match &self.body[written] {
            TypeExpr::Value(_) => false,
            TypeExpr::Object(_) => return self.body.kind == ItemKind::Type(written),
            &TypeExpr::Constrained { predicate, .. } => self.body[predicate].captures.is_empty(),
            _ => true,
        };
        self.body[written].for_each_part(|part| is_closed = is_closed && self.is_closed(part));
        is_closed
    }

    pub fn build_type(&mut self, written: TypeExprId, cycle: Cycle<'_>) -> Register {
        let (operation, arguments) = match &self.body[written] {
            TypeExpr::Item(item) if cycle.contains(item) => ("type_reference", self.type_names(item).to_vec()),
            TypeExpr::Item(item) => return self.emit(Op::Once(ItemId::of(item)), &[]),
            TypeExpr::Value(expr) => return self.value(*expr),
            &TypeExpr::Constrained { base, predicate } => (
                "type_constrained",
                vec![self.build_type(base, cycle), self.closure(&self.item.local_target(predicate))],
            ),
            TypeExpr::Pattern { is_symbol, pattern } => return self.build_pattern(pattern, *is_symbol, cycle),
            TypeExpr::Object(object) => ("type_object", self.object_parts(object, cycle)),
            TypeExpr::Invalid => return self.any_type(),
            TypeExpr::Base(base) => ("type_basic", vec![self.symbol(base.name())]),
            TypeExpr::Literal(literal) => ("type_literal", vec![self.literal(literal)]),
            TypeExpr::Range(first, last) => {
                let bounds = [self.literal(first), self.literal(last)];
                ("type_literal", vec![self.prim(Prim::Range, &bounds)])
            }
            TypeExpr::List(items) | TypeExpr::Array(items) => ("type_tuple", vec![self.type_array(items, cycle)]),
            TypeExpr::Map(fields) => ("type_map", self.field_types(fields, cycle).to_vec()),
            TypeExpr::Element { tag, attributes, content } => {
                let (tag, [attributes, optional]) = (self.symbol(tag.clone()), self.field_types(attributes, cycle));
                ("type_element", vec![tag, attributes, optional, self.type_array(content, cycle)])
            }
            TypeExpr::Function { parameters, returns, .. } => {
                let result = returns.map(|returns| self.build_type(returns, cycle)).unwrap_or_else(|| self.any_type());
                ("type_function", vec![self.type_array(parameters, cycle), result])
            }
            TypeExpr::Optional(inner) => ("type_optional", vec![self.build_type(*inner, cycle)]),
            TypeExpr::Negation(inner) => ("type_not", vec![self.build_type(*inner, cycle)]),
            TypeExpr::Repeat(item, count) => {
                let (item, min) = (self.build_type(*item, cycle), self.int(count.min));
                let max = if let Some(max) = count.max { self.int(max) } else { self.null() };
                ("type_repeat", vec![item, min, max])
            }
            TypeExpr::Union(members) => {
                let members: Vec<_> = members.iter().map(|&member| self.build_type(member, cycle)).collect();
                return self.union_of(&members);
            }
            &TypeExpr::Intersection(left, right) => {
                ("type_intersect", vec![self.build_type(left, cycle), self.build_type(right, cycle)])
            }
            &TypeExpr::Exclusion(left, right) => {
                ("type_exclude", vec![self.build_type(left, cycle), self.build_type(right, cycle)])
            }
        };
        self.operation(operation, &arguments)
    }

    fn union_of(&mut self, members: &[Register]) -> Register {
        members[1..].iter().fold(members[0], |union, &member| self.operation("type_union", &[union, member]))
    }

    /// The key under which a top-level type is registered, and its name.
    fn type_names(&mut self, item: &hir::ItemId) -> [Register; 2] {
        [self.symbol(item.to_string()), self.symbol(item.name.clone())]
    }

    fn any_type(&mut self) -> Register {
        let keyword = self.symbol("any");
        self.operation("type_basic", &[keyword])
    }

    fn type_array(&mut self, items: &[TypeExprId], cycle: Cycle<'_>) -> Register {
        let items: Vec<_> = items.iter().map(|&item| self.build_type(item, cycle)).collect();
        self.emit(Op::NewArray, &items)
    }

    /// A map of the types, and an array of the names that are optional.
    fn field_types(&mut self, fields: &[FieldType], cycle: Cycle<'_>) -> [Register; 2] {
        let types = fields.iter().map(|field| (field.name.clone(), self.build_type(field.declared, cycle))).collect();
        let optional = fields.iter().filter(|field| field.is_optional);
        let optional: Vec<_> = optional.map(|field| self.symbol(field.name.clone())).collect();
        [self.new_map(types), self.emit(Op::NewArray, &optional)]
    }

    fn object_parts(&mut self, object: &ObjectType, cycle: Cycle<'_>) -> Vec<Register> {
        let name = self.symbol(object.name.clone());
        let base = match object.base.map(|base| (base, &self.body[base])) {
            // Inheritance has no cycles, and needs the base itself.
            Some((_, TypeExpr::Item(base))) if cycle.contains(base) => self.emit(Op::Once(definition_id(base)), &[]),
            Some((base, _)) => self.build_type(base, cycle),
            None => self.null(),
        };
        let (mut types, mut defaults, mut methods) = (Vec::new(), Vec::new(), Vec::new());
        for hir::ObjectField { field, default } in &object.fields {
            let declared = self.build_type(field.declared, cycle);
            let declared = if field.is_optional { self.operation("type_optional", &[declared]) } else { declared };
            types.push((field.name.clone(), declared));
            if let Some(default) = *default {
                defaults.push((field.name.clone(), self.closure(&self.item.local_target(default))));
            }
        }
        for &method in &object.methods {
            let name: Name = self.body[method].name.clone().unwrap_or_default();
            methods.push((name, self.closure(&self.item.local_target(method))));
        }
        let binder = self.emit(Op::NewClosure(binder_id()), &[]);
        vec![name, base, self.new_map(types), self.new_map(defaults), self.new_map(methods), binder]
    }
}
