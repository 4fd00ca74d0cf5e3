//! `main`, which describes the program to the runtime and lets it run.

use inkwell::GlobalVisibility;
use inkwell::module::Linkage;
use lambdac_concrete::Symbol;
use lambdac_runtime::process::Program;

use crate::builder::convention;
use crate::memory::Region;
use crate::unit::Code;

impl Code<'_, '_> {
    pub fn define_main(&self, entry: &Symbol, globals: &[Symbol]) {
        let word = self.word_type.into();
        let run = self.add_function("lambda_run", self.function_type(&[], &[word]), Linkage::Internal, convention::C);
        self.define(run, |_| self.leave(&self.call(self.instance(entry), &[])));

        let clear =
            self.add_function("lambda_release_globals", self.function_type(&[], &[]), Linkage::Internal, convention::C);
        self.define(clear, |_| {
            // Only the leak check cares what a program that is about to end still holds.
            for global in globals.iter().filter(|_| self.options.check_leaks || self.options.debug_heap) {
                let address = self.offset(self.variable(global, 0, word).as_pointer_value(), 0, Region::Global);
                self.run_runtime("lambda_release", &[self.load_word(address).into()]);
            }
            self.leave(&[]);
        });

        let flags = [
            (self.options.check_leaks, Program::CHECK_LEAKS),
            (self.options.aliasing, Program::ALIASING),
            (self.options.calls_main, Program::CALLS_MAIN),
            (self.options.debug_heap, Program::DEBUG_HEAP),
        ];
        let int = self.context.i32_type().into();
        let main = self.add_function(
            "main",
            self.function_type(&[int, self.pointer_type()], &[int]),
            Linkage::External,
            convention::C,
        );
        main.as_global_value().set_visibility(GlobalVisibility::Default);
        self.define(main, |parameters| {
            // In the order of the fields of `Program`.
            let fields = [
                self.address_of(run.as_global_value()),
                self.address_of(clear.as_global_value()),
                self.word(flags.into_iter().filter(|flag| flag.0).map(|flag| flag.1).sum()),
                self.address_of(self.external("lambda_sites")),
                self.load_word(self.offset(self.external("lambda_sites_len").as_pointer_value(), 0, Region::Anything)),
            ];
            let program = self.scratch(fields.len());
            fields
                .into_iter()
                .enumerate()
                .for_each(|(position, field)| self.store(self.scratch_word(program, position), field));
            let arguments = [parameters[0], parameters[1], program.into()];
            self.leave(&self.call(self.runtime_function("lambda_main", &arguments, &[int]), &arguments));
        });
    }
}
