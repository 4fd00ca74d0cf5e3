//! Starting and ending a program.

pub mod fault {
    /// Called by the heap when the system refuses an allocation.
    pub fn out_of_memory() -> ! {
        eprintln!("error[E309]: out of memory");
        std::process::exit(1)
    }
}
