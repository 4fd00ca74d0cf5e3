//! Tests a large frame against the stack's limit before the frame is made. The usual test comes after, which is too late
//! for a frame that is larger than the reserve.

use crate::value::layout::STATE_STACK_LIMIT;

/// LLVM calls this in a prologue, with the frame's size in `rax`. Only `r11` and the flags may change.
#[unsafe(naked)]
#[unsafe(no_mangle)]
extern "C" fn lambda_probe_stack() {
    std::arch::naked_asm!(
        ".cfi_startproc",
        "mov r11, rsp",
        "sub r11, rax",
        "jb 2f",
        "cmp r11, qword ptr [rip + lambda_state + {limit}]",
        "jb 2f",
        "ret",
        "2:",
        "push rbp",
        ".cfi_def_cfa_offset 16",
        ".cfi_offset rbp, -16",
        "mov rbp, rsp",
        ".cfi_def_cfa_register rbp",
        "and rsp, -16",
        "call lambda_stack_overflow",
        "ud2",
        ".cfi_endproc",
        limit = const STATE_STACK_LIMIT,
    )
}
