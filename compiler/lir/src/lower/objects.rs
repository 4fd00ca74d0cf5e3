//! Making objects (S11.3.1). Where the type is a top-level one, defaults and checks are written out, so that they can be
//! specialized. The runtime does both for any other.

use std::collections::BTreeMap;
use std::sync::Arc;

use lambdac_hir::{self as hir, Body, Entry, Expr, ExprId, Name, ObjectType, TypeExpr};
use lambdac_runtime::table;
use lambdac_runtime::value::Kinds;

use super::Summary;
use super::containers::listed_fields;
use super::emitter::Emitter;
use super::item::{ItemLowering, Target, function_ids};
use super::summary::Callable;
use crate::{Access, Class, Declared, ItemId, Op, Register};

/// Past these, writing each construction out would make too much code.
const MAX_WRITTEN_FIELDS: usize = 32;
const MAX_LINEAGE: usize = 16;

/// What an object type declares itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Members {
    base: Option<hir::ItemId>,
    fields: Vec<Field>,
    methods: Vec<(Name, ItemId, Callable)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Field {
    name: Name,
    declared: Declared,
    default: Option<ItemId>,
}

impl Members {
    pub(super) fn of(body: &Body, object: &ObjectType) -> Option<Members> {
        let ids = function_ids(body);
        let base = match object.base.map(|base| &body[base]) {
            Some(TypeExpr::Item(base)) => Some(base.clone()),
            Some(_) => return None,
            None => None,
        };
        let field = |hir::ObjectField { field, default }: &hir::ObjectField| {
            let declared = Declared::of(body, field.declared);
            Field {
                name: field.name.clone(),
                declared: if field.is_optional { declared.or_null() } else { declared },
                default: default.map(|default| ids[default].clone()),
            }
        };
        let method = |&method: &hir::FunctionId| {
            (body[method].name.clone().unwrap_or_default(), ids[method].clone(), Callable::of(body, method))
        };
        let (fields, methods) =
            (object.fields.iter().map(field).collect(), object.methods.iter().map(method).collect());
        Some(Members { base, fields, methods })
    }
}

impl ItemLowering<'_> {
    fn members(&self, item: &hir::ItemId) -> Option<Arc<Members>> {
        let Summary::Type { members, .. } = &*self.summary(item) else { return None };
        members.clone()
    }

    /// The class, and the function that gives each field its default.
    fn class(&self, item: &hir::ItemId) -> Option<(Class, Vec<Option<ItemId>>)> {
        let is_small = |members: &Members| members.fields.len() <= MAX_WRITTEN_FIELDS;
        let (mut lineage, mut levels, mut next) = (Vec::new(), Vec::new(), Some(item.clone()));
        while let Some(item) = next {
            let members = self.members(&item).filter(|members| is_small(members) && lineage.len() < MAX_LINEAGE)?;
            lineage.push(ItemId::of(&item));
            next = levels.push_mut(members).base.clone();
        }
        let (mut fields, mut methods) = (Vec::<Field>::new(), BTreeMap::new());
        for members in levels.iter().rev() {
            for own in &members.fields {
                match fields.iter_mut().find(|field| field.name == own.name) {
                    Some(field) => {
                        *field = Field { default: own.default.clone().or(field.default.take()), ..own.clone() }
                    }
                    None => fields.push(own.clone()),
                }
            }
            for (name, id, callable) in &members.methods {
                let target = Target { id: id.clone(), callable: callable.clone(), captures: &[] };
                methods.insert(name.clone(), self.entry_of(&target));
            }
        }
        let contracts: Vec<_> = fields.iter().map(|field| self.aliases.contract(&field.declared)).collect();
        // An error that such a field admits could not be told from a failed check.
        let admits_some_errors =
            |contract: &Declared| contract.kinds().without(contract.whole_kinds()).overlaps(Kinds::ERROR);
        if fields.len() > MAX_WRITTEN_FIELDS || contracts.iter().any(admits_some_errors) {
            return None;
        }
        let (field_names, defaults): (Vec<_>, _) = fields.into_iter().map(|field| (field.name, field.default)).unzip();
        Some((Class { lineage, field_names: field_names.into(), contracts, methods }, defaults))
    }
}

impl Emitter<'_> {
    pub fn object(&mut self, expr: ExprId, class_expr: ExprId, entries: &[Entry]) -> Register {
        let class_value = self.value(class_expr);
        let known = match &self.body[class_expr] {
            Expr::Item(item) if self.item.may_rewrite => self.item.class(item),
            _ => None,
        };
        let Some((class, defaults)) = known else {
            let given = self.map(entries);
            self.at(expr);
            return self.operation("new_object", &[class_value, given]);
        };
        let given = self.given_fields(entries);
        self.at(expr);
        let (result, after) = (self.builder.variable(), self.builder.new_block());
        let mut values = Vec::new();
        for ((name, contract), default) in class.field_names.iter().zip(&class.contracts).zip(defaults) {
            let value = self.field_or_default(&given, name, default);
            if contract.whole_kinds() == Kinds::ANY {
                values.push(value);
                continue;
            }
            let or_absent = Declared::Union([contract.clone(), Declared::Kinds(Kinds::NULL)].into());
            let fits = self.emit(Op::Fits(Arc::new(or_absent)), &[value]);
            let admit = |emitter: &mut Self| {
                let admit = Op::Admit(Arc::new(contract.clone()), table::operation("admit_member"));
                let name = emitter.symbol(name.clone());
                let admitted = emitter.emit(admit, &[value, class_value, name]);
                let is_error = emitter.is(Kinds::ERROR, admitted);
                emitter.when(is_error, |emitter| {
                    emitter.builder.assign(result, admitted);
                    emitter.builder.jump(after);
                });
                admitted
            };
            values.push(self.choose(fits, |_| value, admit));
        }
        let fields = self.emit(Op::NewMap(class.field_names.clone()), &values);
        let object = self.emit(Op::NewObject(Arc::new(class)), &[class_value, fields]);
        self.builder.assign(result, object);
        self.continue_in(after);
        result
    }

    fn given_fields(&mut self, entries: &[Entry]) -> Given {
        match listed_fields(entries) {
            Some(fields) => Given::Listed(fields.into_iter().map(|(name, value)| (name, self.value(value))).collect()),
            None => Given::Spread(self.map(entries)),
        }
    }

    /// A field that is given as `null` does not get its default.
    fn field_or_default(&mut self, given: &Given, name: &Name, default: Option<ItemId>) -> Register {
        match (given, default) {
            (Given::Listed(fields), _) if let Some(last) = fields.iter().rfind(|field| field.0 == *name) => last.1,
            (Given::Listed(_), Some(default)) => self.emit(Op::Call(default), &[]),
            (Given::Listed(_), None) => self.null(),
            (&Given::Spread(map), default) => {
                let value = self.emit(Op::Field(Access::Get, name.clone()), &[map]);
                let Some(default) = default else { return value };
                let unless_given = |emitter: &mut Self| {
                    let name = emitter.symbol(name.clone());
                    let is_given = emitter.operation("at", &[name, map]);
                    emitter.choose(is_given, |_| value, |emitter| emitter.emit(Op::Call(default), &[]))
                };
                let is_null = self.is(Kinds::NULL, value);
                self.choose(is_null, unless_given, |_| value)
            }
        }
    }
}

/// The fields of a construction, once they are evaluated.
enum Given {
    Listed(Vec<(Name, Register)>),
    /// A map, since a spread may bring any names.
    Spread(Register),
}
