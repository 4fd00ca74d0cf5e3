//! Which registers are live where a block starts.

use lambdac_lir::cfg::Cfg;
use lambdac_lir::{BlockId, Function, Register};

/// For each block, the registers from other blocks that it or a later one reads, in ascending order.
pub struct Liveness(Vec<Vec<Register>>);

impl Liveness {
    /// Walks back from each use to the definition. `is_tracked` leaves out the registers that need no slot.
    pub fn of(function: &Function, cfg: &Cfg, is_tracked: impl Fn(Register) -> bool) -> Liveness {
        let mut homes = vec![BlockId::ENTRY; function.register_count as usize];
        let mut uses = Vec::new();
        for (id, block) in function.block_ids().zip(&function.blocks) {
            let results = block.instructions.iter().flat_map(|instruction| &instruction.results);
            block.parameters.iter().chain(results).for_each(|defined| homes[defined.index()] = id);
            let arguments = block.instructions.iter().flat_map(|instruction| instruction.arguments.iter().copied());
            uses.extend(
                arguments.chain(block.terminator.uses()).filter(|&used| is_tracked(used)).map(|used| (used, id)),
            );
        }
        uses.sort_unstable();

        let mut live = vec![Vec::new(); function.blocks.len()];
        let mut pending = Vec::new();
        for (register, reader) in uses {
            pending.push(reader);
            while let Some(block) = pending.pop() {
                if block != homes[register.index()] && live[block.index()].last() != Some(&register) {
                    live[block.index()].push(register);
                    pending.extend(cfg.predecessors(block));
                }
            }
        }
        Liveness(live)
    }

    pub fn on_entry(&self, block: BlockId) -> &[Register] {
        &self.0[block.index()]
    }

    pub fn is_live_on_entry(&self, register: Register, block: BlockId) -> bool {
        self.on_entry(block).binary_search(&register).is_ok()
    }
}
