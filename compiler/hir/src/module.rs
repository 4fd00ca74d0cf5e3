//! A lowered module: its interface, and one body per item.

use std::collections::BTreeMap;
use std::sync::Arc;

use lambdac_syntax::{Diagnostic, TextRange, TextSize, ast};

use crate::{Body, Effect, ItemId, ModuleId, Name, Passing, Spans, Strictness};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Module {
    pub interface: Arc<Interface>,
    /// In source order, which is the order in which constants and statements are evaluated.
    pub items: Vec<Item>,
    /// With ranges in the file. A module with an error among them must not be run.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// Where the item starts in its file. Everything in `spans` is relative to this.
    pub offset: TextSize,
    pub body: Arc<Body>,
    pub spans: Arc<Spans>,
}

/// All that an importer reads of a module. It has no spans, and nothing of a body except which
/// parameters it writes through.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Interface {
    pub module: ModuleId,
    /// Every named item, public or not.
    pub declarations: BTreeMap<Name, Declaration>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Declaration {
    pub is_public: bool,
    pub kind: DeclarationKind,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum DeclarationKind {
    Function(Signature),
    /// A `let`, with the signature of its value where that is a lambda.
    Constant(Option<Signature>),
    TypeAlias,
    ObjectType(ObjectSignature),
}

/// How a function is called. Declared types are in its [`Body`], because they can hold code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub effect: Effect,
    pub parameters: Vec<ParameterSignature>,
    pub is_variadic: bool,
    /// Whether the result is declared `T^` or `T^E` (S7.4.2).
    pub raises: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ParameterSignature {
    pub name: Name,
    /// Marked `?`, or given a default.
    pub is_optional: bool,
    pub passing: Passing,
}

/// The members of an object type, inherited ones first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ObjectSignature {
    pub fields: Vec<Name>,
    /// As declared, and without the receiver.
    pub methods: Vec<(Name, Signature)>,
}

/// An `import` of a Lambda module. Namespaces and the builtin modules need no file and are not listed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Import {
    /// `import .a.b`, as against `import a.b`.
    pub is_relative: bool,
    pub segments: Vec<Name>,
    /// The path as written, in the file.
    pub range: TextRange,
}

/// What a module is lowered against.
#[derive(Clone, Copy, Debug, Default)]
pub struct Environment<'a> {
    /// One entry for each of [`imports`](crate::imports), in that order. `None` stands for a module
    /// that the driver could not load and has reported; names are then not reported as undefined.
    pub imports: &'a [Option<Arc<Interface>>],
    /// The library module whose public items act as builtins. `None` for that module itself.
    pub prelude: Option<&'a Interface>,
    /// The `--aliasing` flag, under which no write is lost.
    pub aliasing: bool,
    pub strictness: Strictness,
    /// For an entry of the REPL, those before it, oldest first.
    pub earlier: &'a [EarlierEntry],
}

/// An entry of the REPL. Later ones see all that it defines and imports, unless a still later one has the same name.
#[derive(Clone, Debug)]
pub struct EarlierEntry {
    pub file: ast::SourceFile,
    /// As [`Environment::imports`].
    pub imports: Vec<Option<Arc<Interface>>>,
    /// With every item public.
    pub interface: Interface,
}

impl Interface {
    pub fn item_id(&self, name: &Name) -> ItemId {
        ItemId { module: self.module.clone(), name: name.clone() }
    }

    /// The signature of the top-level `fn` or `pn` called `name`.
    pub fn function(&self, name: &str) -> Option<&Signature> {
        match &self.declarations.get(name)?.kind {
            DeclarationKind::Function(signature) => Some(signature),
            _ => None,
        }
    }
}

impl Signature {
    pub fn required_count(&self) -> usize {
        self.parameters.iter().rposition(|parameter| !parameter.is_optional).map_or(0, |last| last + 1)
    }
}
