//! The names that every item of a module sees: its own items, its imports and the prelude.

use std::collections::hash_map::Entry;

use lambdac_syntax::ast::{self, HasRange};
use lambdac_syntax::{Code, Diagnostic, TextRange};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::draft::Draft;
use crate::imports::{self, ImportTarget};
use crate::{
    Declaration, DeclarationKind, EarlierEntry, Environment, Interface, ItemId, ModuleId, Name, Signature, builtins,
};

pub(crate) struct ModuleScope<'a> {
    pub id: ModuleId,
    pub strictness: crate::Strictness,
    pub own: FxHashMap<Name, OwnItem>,
    /// The modules, imported without an alias, that export each name.
    imported: FxHashMap<&'a str, Vec<&'a Interface>>,
    interfaces: FxHashMap<&'a ModuleId, &'a Interface>,
    prefixes: FxHashMap<Name, Prefix<'a>>,
    /// The builtin modules imported without an alias.
    pub open_builtin_modules: Vec<Name>,
    prelude: Option<&'a Interface>,
    /// An import failed, so any unknown name may be one of its exports.
    pub is_incomplete: bool,
}

pub(crate) struct OwnItem {
    pub declaration: Declaration,
    /// Its place among the module's items.
    pub position: usize,
    pub range: TextRange,
}

/// What the `a` of `a.b` can be besides a value.
#[derive(Clone)]
pub(crate) enum Prefix<'a> {
    Module(&'a Interface),
    FailedImport,
    BuiltinModule(Name),
    Namespace(SmolStr),
}

#[derive(Clone)]
pub(crate) struct Global<'a> {
    pub id: ItemId,
    pub kind: &'a DeclarationKind,
}

impl<'a> ModuleScope<'a> {
    /// The scope before the module's own items are declared.
    pub fn of_imports(
        id: ModuleId,
        file: &ast::SourceFile,
        environment: Environment<'a>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let builtin_prefix = |&name: &&str| (Name::from(name), Prefix::BuiltinModule(name.into()));
        let loaded = environment.imports.iter().flatten().map(|interface| &**interface);
        let mut scope = ModuleScope {
            id,
            strictness: environment.strictness,
            own: FxHashMap::default(),
            imported: FxHashMap::default(),
            interfaces: loaded.chain(environment.prelude).map(|interface| (&interface.module, interface)).collect(),
            prefixes: builtins::MODULES.iter().map(builtin_prefix).collect(),
            open_builtin_modules: Vec::new(),
            prelude: environment.prelude,
            is_incomplete: false,
        };
        let mut interfaces = environment.imports.iter();
        let mut aliases = FxHashMap::default();
        for clause in imports::clauses(file) {
            let prefix = match clause.target {
                ImportTarget::Builtin(name) => Prefix::BuiltinModule(name),
                ImportTarget::Namespace(uri) => Prefix::Namespace(uri),
                ImportTarget::Module(_) => {
                    interfaces.next().and_then(Option::as_deref).map_or(Prefix::FailedImport, Prefix::Module)
                }
            };
            let Some(alias) = clause.alias else {
                scope.open(prefix);
                continue;
            };
            match aliases.entry(alias.text()) {
                Entry::Occupied(first) => diagnostics.push(duplicate(first.key(), alias.range(), *first.get())),
                Entry::Vacant(entry) => {
                    entry.insert(alias.range());
                    scope.prefixes.insert(alias.text(), prefix);
                }
            }
        }
        environment.earlier.iter().rev().for_each(|entry| scope.add_beneath(entry));
        scope
    }

    /// Adds the names of an earlier entry of the REPL that nothing later has taken.
    fn add_beneath(&mut self, entry: &'a EarlierEntry) {
        let EarlierEntry { file, imports, interface } = entry;
        let environment = Environment { imports, ..Environment::default() };
        let older = ModuleScope::of_imports(interface.module.clone(), file, environment, &mut Vec::new());
        for (name, exporters) in public_names(interface).map(|name| (name, vec![interface])).chain(older.imported) {
            self.imported.entry(name).or_insert(exporters);
        }
        for (alias, prefix) in older.prefixes {
            self.prefixes.entry(alias).or_insert(prefix);
        }
        self.interfaces.extend(older.interfaces.into_iter().chain([(&interface.module, interface)]));
        self.open_builtin_modules.extend(older.open_builtin_modules);
    }

    fn open(&mut self, prefix: Prefix<'a>) {
        match prefix {
            Prefix::Module(interface) => {
                for name in public_names(interface) {
                    let exporters = self.imported.entry(name).or_default();
                    if exporters.iter().all(|exporter| exporter.module != interface.module) {
                        exporters.push(interface);
                    }
                }
            }
            Prefix::FailedImport => self.is_incomplete = true,
            Prefix::BuiltinModule(name) => self.open_builtin_modules.push(name),
            Prefix::Namespace(_) => {}
        }
    }

    /// The item called `name`. This module's constants count only before position `constants_before`.
    pub fn item(&self, name: &Name, constants_before: usize) -> Option<Global<'_>> {
        let is_visible = |own: &&OwnItem| {
            own.position < constants_before || !matches!(own.declaration.kind, DeclarationKind::Constant(_))
        };
        match self.own.get(name).filter(is_visible) {
            Some(own) => Some(Global { id: self.item_id(name), kind: &own.declaration.kind }),
            None => export(self.exporters(name).first()?, name),
        }
    }

    pub fn item_id(&self, name: &Name) -> ItemId {
        ItemId { module: self.id.clone(), name: name.clone() }
    }

    pub fn exporters(&self, name: &str) -> &[&'a Interface] {
        self.imported.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn prefix(&self, name: &str) -> Option<&Prefix<'a>> {
        self.prefixes.get(name)
    }

    pub fn prelude_item(&self, name: &Name) -> Option<Global<'a>> {
        export(self.prelude?, name)
    }

    pub fn declaration(&self, item: &ItemId) -> Option<&DeclarationKind> {
        if item.module == self.id {
            return self.own.get(&item.name).map(|own| &own.declaration.kind);
        }
        Some(&self.interfaces.get(&item.module)?.declarations.get(&item.name)?.kind)
    }

    /// The methods of the object types in this module and in those that it imports.
    pub fn methods(&self) -> impl Iterator<Item = &(Name, Signature)> {
        let imported = self.interfaces.values().flat_map(|interface| interface.declarations.values());
        self.own.values().map(|own| &own.declaration).chain(imported).flat_map(|declaration| match &declaration.kind {
            DeclarationKind::ObjectType(members) => members.methods.as_slice(),
            DeclarationKind::Function(_) | DeclarationKind::Constant(_) | DeclarationKind::TypeAlias => &[],
        })
    }

    /// The signature of the methods called `name`, if they all have the same.
    pub fn method_signature(&self, name: &str) -> Option<&Signature> {
        let mut signatures = self.methods().filter(|method| method.0 == name).map(|method| &method.1);
        signatures.next().filter(|first| signatures.all(|other| other == *first))
    }

    /// An imported module that has an item `name` but keeps it to itself.
    pub fn private_owner(&self, name: &str) -> Option<&'a ModuleId> {
        let keeps = |interface: &Interface| {
            interface.declarations.get(name).is_some_and(|declaration| !declaration.is_public)
                && self.prelude.is_none_or(|prelude| prelude.module != interface.module)
        };
        self.interfaces.iter().filter(|(_, interface)| keeps(interface)).map(|(id, _)| *id).min()
    }

    /// The module's own declarations, with what `drafts` have shown about their parameters.
    pub fn into_interface(self, drafts: &[Draft]) -> Interface {
        let declarations = self.own.into_iter().map(|(name, OwnItem { mut declaration, position, .. })| {
            if let DeclarationKind::Function(signature) = &mut declaration.kind {
                let inferred = &drafts[position].body.root().parameters;
                signature
                    .parameters
                    .iter_mut()
                    .zip(inferred)
                    .for_each(|(declared, inferred)| declared.passing = inferred.passing);
            }
            (name, declaration)
        });
        Interface { module: self.id, declarations: declarations.collect() }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        (self.own.keys().chain(self.prefixes.keys()).map(Name::as_str))
            .chain(self.imported.keys().copied())
            .chain(self.prelude.into_iter().flat_map(public_names))
    }
}

impl<'a> Global<'a> {
    pub fn signature(&self) -> Option<&'a Signature> {
        match self.kind {
            DeclarationKind::Function(signature) => Some(signature),
            DeclarationKind::Constant(signature) => signature.as_ref(),
            DeclarationKind::TypeAlias | DeclarationKind::ObjectType(_) => None,
        }
    }
}

pub(crate) fn export<'a>(interface: &'a Interface, name: &Name) -> Option<Global<'a>> {
    let declaration = interface.declarations.get(name).filter(|declaration| declaration.is_public)?;
    Some(Global { id: interface.item_id(name), kind: &declaration.kind })
}

pub(crate) fn public_names(interface: &Interface) -> impl Iterator<Item = &str> {
    interface.declarations.iter().filter(|(_, declaration)| declaration.is_public).map(|(name, _)| name.as_str())
}

pub(crate) fn duplicate(name: &str, again: TextRange, first: TextRange) -> Diagnostic {
    Diagnostic::error(Code(209), format!("`{name}` is defined twice"), again)
        .with_label("defined again here")
        .with_secondary(first, "first defined here")
        .with_message("A name can be defined only once in each scope.")
        .with_hint("Rename one of the two.")
}
