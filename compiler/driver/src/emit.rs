//! Shows a script at one stage of the pipeline.

use lambdac_vm::Machine;

use crate::{Failure, Session, check, queries};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Cst,
    Hir,
    Schemes,
    Lir,
    Bytecode,
    Mono,
    Arc,
    LlvmIr,
    Assembly,
    Object,
}

impl Session {
    /// The stages up to Schemes show the script's own module, and the later ones the whole program.
    pub fn emit(&mut self, stage: Stage) -> Result<Vec<u8>, Failure> {
        if stage == Stage::Cst {
            // A tree is most wanted when it is broken.
            check::require_readable(&self.db, self.script)?;
            return Ok(queries::parse(&self.db, self.script).outline().into());
        }
        let graph = self.check()?;
        let emitted = match stage {
            Stage::Hir => queries::hir(&self.db, self.script).to_string().into(),
            Stage::Schemes => {
                let describe = |&item| queries::inference(&self.db, item).describe(item.body(&self.db));
                queries::items(&self.db, self.script).iter().map(describe).collect::<String>().into()
            }
            Stage::Lir => self.lower(&graph).lir.to_string().into(),
            Stage::Bytecode => {
                let (program, mut machine) = (self.lower(&graph), Machine::default());
                machine.load(&program.lir);
                machine.disassemble(&program.lir).into()
            }
            #[cfg(feature = "llvm")]
            _ => self.emit_native(&self.lower(&graph), stage)?,
            #[cfg(not(feature = "llvm"))]
            _ => return Err(Failure::without_llvm()),
        };
        self.print_timings();
        Ok(emitted)
    }
}
