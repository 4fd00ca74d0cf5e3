//! What LLVM must be told so that exhaustion ends in an error with a trace, and not in a signal.

use std::ffi::{c_char, c_void};

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::llvm_sys::core::LLVMSetPrefixData;
use inkwell::values::{AsValueRef, FunctionValue};
use lambdac_runtime::process::{backtrace, fault};

use crate::builder::Builder;

/// The tables are right at calls, which is all that a trace needs.
const UNWIND_TABLE_FOR_CALLS: u64 = 1;

impl<'c> Builder<'c> {
    pub fn add_unwind_table(&self, function: FunctionValue<'c>) {
        let kind = Attribute::get_named_enum_kind_id("uwtable");
        function
            .add_attribute(AttributeLoc::Function, self.context.create_enum_attribute(kind, UNWIND_TABLE_FOR_CALLS));
    }

    /// A frame of more than a page is tested against the stack's limit before it is made.
    pub fn probe_large_frames(&self, function: FunctionValue<'c>) {
        let probe = self.context.create_string_attribute("probe-stack", "lambda_probe_stack");
        function.add_attribute(AttributeLoc::Function, probe);
    }

    /// Puts the words that [`backtrace`] looks for in front of the function's code.
    pub fn label_for_traces(&self, function: FunctionValue<'c>, site: u64) {
        let prefix = self.word_type.const_array(&[self.word(backtrace::MARKER), self.word(site)]);
        // SAFETY: the first is a function, and the second a constant of the same context.
        unsafe { LLVMSetPrefixData(function.as_value_ref(), prefix.as_value_ref()) };
    }
}

// LLVM's C interface lacks these two functions of `llvm/Support/ErrorHandling.h`.
unsafe extern "C" {
    #[link_name = "_ZN4llvm31install_bad_alloc_error_handlerEPFvPvPKcbES0_"]
    fn install_bad_alloc_error_handler(handler: extern "C" fn(*mut c_void, *const c_char, bool), data: *mut c_void);
    #[link_name = "_ZN4llvm33install_out_of_memory_new_handlerEv"]
    fn install_out_of_memory_new_handler();
}

/// Left alone, LLVM aborts when an allocation fails.
pub fn report_failed_allocations() {
    extern "C" fn handler(_data: *mut c_void, _reason: *const c_char, _wants_crash_report: bool) {
        fault::out_of_memory()
    }
    // SAFETY: the declarations match LLVM's, and the handler does not return.
    unsafe {
        install_bad_alloc_error_handler(handler, std::ptr::null_mut());
        install_out_of_memory_new_handler();
    }
}
