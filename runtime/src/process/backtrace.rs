//! Finds the script's functions on the stack of a compiled program, at no cost until a fault or a report asks.
//!
//! The system's unwinder gives the start of each frame's function. In front of a script's function the back end puts
//! two words: [`MARKER`], and the site of its declaration.

use std::ffi::{c_int, c_void};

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
    // SAFETY: the frame is the unwinder's own. Code is readable, and no function that calls begins its segment.
    let prefix = unsafe {
        let start = _Unwind_GetRegionStart(frame);
        (!start.is_null()).then(|| start.sub(1).read_unaligned())
    };
    if let Some([MARKER, site]) = prefix {
        callers.sites[callers.count] = site;
        callers.count += 1;
    }
    callers.frames += 1;
    if callers.count < MOST_CALLERS && callers.frames < MOST_FRAMES { GO_ON } else { STOP }
}
