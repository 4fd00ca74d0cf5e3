//! What the functions of one unit share while they are translated.

use std::cell::RefCell;
use std::ops::Deref;

use inkwell::GlobalVisibility;
use inkwell::context::Context;
use inkwell::module::{Linkage, Module};
use inkwell::targets::TargetMachine;
use inkwell::types::BasicTypeEnum;
use inkwell::values::{GlobalValue, IntValue};
use lambdac_concrete::Unit;
use lambdac_concrete::{Convention, Signature, Static, Symbol, Tier};
use rustc_hash::FxHashMap;

use crate::builder::Builder;
use crate::debug_info::DebugInfo;
use crate::memory::AliasTags;
use crate::{Options, function};

pub struct Code<'c, 'u> {
    builder: Builder<'c>,
    pub unit: &'u Unit,
    pub options: &'u Options,
    /// Of the processor, as LLVM lists them.
    pub features: String,
    pub alias_tags: AliasTags<'c>,
    pub signatures: FxHashMap<&'u Symbol, &'u Signature>,
    pub debug_info: Option<DebugInfo<'c, 'u>>,
    pub statics: RefCell<FxHashMap<Static, IntValue<'c>>>,
}

impl<'c> Deref for Code<'c, '_> {
    type Target = Builder<'c>;

    fn deref(&self) -> &Builder<'c> {
        &self.builder
    }
}

pub fn translate<'c>(context: &'c Context, machine: &TargetMachine, unit: &Unit, options: &Options) -> Module<'c> {
    let builder = Builder::new(context, &unit.name);
    builder.module.set_triple(&machine.get_triple());
    builder.module.set_data_layout(&machine.get_target_data().get_data_layout());
    let is_optimized = unit.tier == Tier::Hot && options.level > 0;
    let debug_info =
        options.sources.as_ref().map(|sources| DebugInfo::new(&builder, &unit.name, sources, is_optimized));
    let code = Code {
        builder,
        unit,
        options,
        features: machine.get_feature_string().to_string_lossy().into_owned(),
        alias_tags: AliasTags::new(context),
        signatures: unit.signatures(),
        debug_info,
        statics: RefCell::default(),
    };

    for (functions, linkage) in [(&unit.exported, Linkage::External), (&unit.private, Linkage::Internal)] {
        for function in functions {
            // LLVM draws no conclusions from a definition that may be replaced. Knowing the result of a tail call, it
            // would return that constant instead, and the call would no longer be last.
            let is_chained = function.signature.convention == Convention::Chained;
            code.declare(function, if is_chained { Linkage::WeakODR } else { linkage });
        }
    }
    unit.imports.iter().for_each(|(symbol, signature)| _ = code.declare_instance(symbol, signature, Linkage::External));
    unit.functions().for_each(|function| code.describe(function));
    unit.functions().for_each(|function| function::translate(&code, function));
    if let Some((entry, globals)) = &unit.start {
        code.define_main(entry, globals);
    }
    code.debug_info.into_iter().for_each(DebugInfo::finish);
    code.builder.module
}

impl<'c> Code<'c, '_> {
    /// Whether to prefer a call to code in line.
    pub fn is_compact(&self) -> bool {
        self.unit.tier == Tier::Cold
    }

    /// Data that the runtime or another unit defines.
    pub fn external(&self, symbol: &str) -> GlobalValue<'c> {
        self.module.get_global(symbol).unwrap_or_else(|| {
            let global = self.module.add_global(self.word_type.array_type(0), None, symbol);
            global.set_visibility(GlobalVisibility::Hidden);
            global.set_alignment(8);
            global
        })
    }

    /// Data of which the program has one copy, whichever units mention it.
    pub fn shared(&self, symbol: &str, of: BasicTypeEnum<'c>, linkage: Linkage) -> GlobalValue<'c> {
        let global = self.module.add_global(of, None, symbol);
        global.set_alignment(8);
        if self.unit.is_whole_program {
            global.set_linkage(Linkage::Internal);
        } else {
            global.set_linkage(linkage);
            global.set_visibility(GlobalVisibility::Hidden);
        }
        global
    }

    /// One machine value of a global of the script, which starts as zero.
    pub fn variable(&self, symbol: &str, part: usize, of: BasicTypeEnum<'c>) -> GlobalValue<'c> {
        let symbol = format!("{symbol}{}", "'".repeat(part));
        self.module.get_global(&symbol).unwrap_or_else(|| {
            let global = self.shared(&symbol, of, Linkage::WeakAny);
            global.set_initializer(&of.const_zero());
            global
        })
    }
}
