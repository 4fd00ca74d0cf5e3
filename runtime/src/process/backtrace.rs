//! Finds the script's functions on the stack of a compiled program, at no cost until a fault or a report asks.
//!
//! The system's unwinder gives the start of each frame's function. In front of a script's function the back end puts
//! two words: [`MARKER`], and the site of its declaration.

use std::ffi::{c_int, c_void};
use std::ops::Range;

/// As machine code it is `ud2` four times, which no compiler puts at the end of a function.
pub const MARKER: u64 = 0x0b0f_0b0f_0b0f_0b0f;

/// As many as the VM names.
const MOST_CALLERS: usize = 16;
/// A builtin that recurses can put millions of its own frames on top.
const MOST_FRAMES: usize = 256;

const GO_ON: c_int = 0;
const STOP: c_int = 5;

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct Callers {
    sites: [u64; MOST_CALLERS],
    count: usize,
    frames: usize,
}

unsafe extern "C" {
    fn _Unwind_Backtrace(visit: extern "C" fn(*mut c_void, &mut Callers) -> c_int, callers: &mut Callers) -> c_int;
    fn _Unwind_GetRegionStart(frame: *mut c_void) -> *const [u64; 2];
}

impl Callers {
    /// The innermost first. A function that was inlined, or that made a tail call, has no frame.
    pub(super) fn of_current_stack() -> Callers {
        let mut callers = Callers::default();
        if cfg!(lambda_program) {
            // SAFETY: `visit` has the type that the unwinder expects, and is given `callers` only during this call.
            unsafe { _Unwind_Backtrace(visit, &mut callers) };
        }
        callers
    }

    pub(super) fn sites(&self) -> &[u64] {
        &self.sites[..self.count]
    }

    /// Without the running function, which is that of `site`.
    pub(super) fn outside(&self, site: u64) -> &[u64] {
        match self.sites() {
            [innermost, outer @ ..] if innermost >> 32 == site >> 32 => outer,
            all => all,
        }
    }
}

extern "C" fn visit(frame: *mut c_void, callers: &mut Callers) -> c_int {
    // SAFETY: the frame is the unwinder's own.
    let function = unsafe { _Unwind_GetRegionStart(frame) };
    if let Some([MARKER, site]) = words_before(function) {
        callers.sites[callers.count] = site;
        callers.count += 1;
    }
    callers.frames += 1;
    if callers.count < MOST_CALLERS && callers.frames < MOST_FRAMES { GO_ON } else { STOP }
}

/// A script's function has its two words in the same segment as its code. Any other function may open its segment, as
/// `_start` can, or lie in a shared library, and then the memory in front of it need not be mapped.
fn words_before(function: *const [u64; 2]) -> Option<[u64; 2]> {
    let words = function.wrapping_sub(1);
    let (start, end) = (words.addr() as u64, function.addr() as u64);
    let is_in_code = code_segments().any(|code| code.contains(&start) && code.contains(&end));
    // SAFETY: the words lie in a readable segment of the executable, which is never unmapped.
    is_in_code.then(|| unsafe { words.read_unaligned() })
}

/// Where the executable's own code is mapped. It is linked without PIE, so its headers hold the final addresses.
fn code_segments() -> impl Iterator<Item = Range<u64>> {
    const READABLE_CODE: u32 = libc::PF_R | libc::PF_X;
    // SAFETY: these are the address and the number of the program headers, which stay mapped. `getauxval` takes no
    // lock, so a signal handler may call it.
    let headers = unsafe {
        let first = libc::getauxval(libc::AT_PHDR) as *const libc::Elf64_Phdr;
        std::slice::from_raw_parts(first, libc::getauxval(libc::AT_PHNUM) as usize)
    };
    headers
        .iter()
        .filter(|header| header.p_type == libc::PT_LOAD && header.p_flags & READABLE_CODE == READABLE_CODE)
        .map(|header| header.p_vaddr..header.p_vaddr + header.p_memsz)
}
