//! Line tables and function names for debuggers and profilers.

use inkwell::debug_info::{
    AsDIScope, DICompileUnit, DIFlags, DIFlagsConstants, DIScope, DWARFEmissionKind, DWARFSourceLanguage,
    DebugInfoBuilder,
};
use inkwell::module::FlagBehavior;
use lambdac_concrete::{Function, Site};
use lambdac_runtime::process::sites::FunctionSites;
use rustc_hash::FxHashMap;

use crate::builder::Builder;

/// The file and the sites of each function, by the prefix of its sites.
pub type Sources = FxHashMap<u32, (String, FunctionSites)>;

pub struct DebugInfo<'c, 'u> {
    builder: DebugInfoBuilder<'c>,
    unit: DICompileUnit<'c>,
    sources: &'u Sources,
    is_optimized: bool,
}

/// Gives instructions the lines of one function's sites.
pub struct Lines<'c, 'u> {
    scope: DIScope<'c>,
    sites: &'u FunctionSites,
}

impl<'c, 'u> DebugInfo<'c, 'u> {
    pub fn new(code: &Builder<'c>, name: &str, sources: &'u Sources, is_optimized: bool) -> Self {
        let version = code.context.i32_type().const_int(inkwell::debug_info::debug_metadata_version().into(), false);
        code.module.add_basic_value_flag("Debug Info Version", FlagBehavior::Warning, version);
        // DWARF has no code for Lambda, and debuggers need none to show lines and names.
        let (language, kind) = (DWARFSourceLanguage::C, DWARFEmissionKind::Full);
        let (builder, unit) = code.module.create_debug_info_builder(
            true,
            language,
            name,
            ".",
            "lambdac",
            is_optimized,
            "",
            0,
            "",
            kind,
            0,
            false,
            false,
            "",
            "",
        );
        DebugInfo { builder, unit, sources, is_optimized }
    }

    /// Describes the function that is being written. Code that the compiler made up has no lines.
    pub fn describe(&self, code: &Builder<'c>, function: &Function) -> Option<Lines<'c, 'u>> {
        let (path, sites) =
            self.sources.get(&function.origin.site_prefix()).filter(|_| function.description.is_none())?;
        let (file, &(line, _)) = (self.builder.create_file(path, "."), sites.positions.first()?);
        let signature = self.builder.create_subroutine_type(file, None, &[], DIFlags::ZERO);
        let scope = self.unit.as_debug_info_scope();
        let subprogram = self.builder.create_function(
            scope,
            &sites.name,
            None,
            file,
            line,
            signature,
            true,
            true,
            line,
            DIFlags::ZERO,
            self.is_optimized,
        );
        code.function().set_subprogram(subprogram);
        Some(Lines { scope: subprogram.as_debug_info_scope(), sites })
    }

    pub fn move_to(&self, code: &Builder<'c>, lines: &Lines<'c, '_>, site: Site) {
        if let Some(&(line, column)) = lines.sites.positions.get(site.0 as usize) {
            code.raw.set_current_debug_location(self.builder.create_debug_location(
                code.context,
                line,
                column,
                lines.scope,
                None,
            ));
        }
    }

    pub fn finish(self) {
        self.builder.finalize();
    }
}
