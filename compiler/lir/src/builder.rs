//! Writes a function block by block, with registers that may be assigned many times.

use crate::{
    Block, BlockId, Constant, Function, Instruction, ItemId, Op, Register, Registers, Signature, Site, Terminator,
    into_ssa,
};

pub struct Builder {
    function: Function,
    current: BlockId,
    /// Given to each instruction from now on.
    pub site: Site,
}

impl Builder {
    pub fn new(id: ItemId, signature: Signature) -> Builder {
        let register_count = signature.capture_count + u32::from(signature.parameter_count);
        let entry = Block { parameters: (0..register_count).map(Register).collect(), ..Block::default() };
        let function = Function { id, signature, blocks: vec![entry], register_count };
        Builder { function, current: BlockId::ENTRY, site: Site::default() }
    }

    /// The captures, then the declared parameters.
    pub fn inputs(&self) -> &[Register] {
        &self.function.block(BlockId::ENTRY).parameters
    }

    pub fn signature(&self) -> &Signature {
        &self.function.signature
    }

    /// A register to [`assign`](Builder::assign). It reads as `null` on a path that has not.
    pub fn variable(&mut self) -> Register {
        self.function.new_register()
    }

    pub fn assign(&mut self, variable: Register, value: Register) {
        self.emit_into(Op::Copy, &[value], &[variable]);
    }

    pub fn constant(&mut self, constant: Constant) -> Register {
        self.emit(Op::Constant(constant), &[])
    }

    /// An operation with one result.
    pub fn emit(&mut self, op: Op, arguments: &[Register]) -> Register {
        let result = self.variable();
        self.emit_into(op, arguments, &[result]);
        result
    }

    pub fn emit_into(&mut self, op: Op, arguments: &[Register], results: &[Register]) {
        let (arguments, results) = (Registers::from_slice(arguments), Registers::from_slice(results));
        let instruction = Instruction { results, op, arguments, site: self.site };
        self.function.block_mut(self.current).instructions.push(instruction);
    }

    pub fn new_block(&mut self) -> BlockId {
        self.function.add_block(Block::default())
    }

    /// Continues in a block that has no terminator yet.
    pub fn switch_to(&mut self, block: BlockId) {
        self.current = block;
    }

    /// Ends the current block. What follows goes to a block that nothing reaches, until the next `switch_to`.
    pub fn terminate(&mut self, terminator: Terminator) {
        self.function.block_mut(self.current).terminator = terminator;
        self.current = self.new_block();
    }

    pub fn jump(&mut self, target: BlockId) {
        self.terminate(Terminator::jump(target));
    }

    pub fn branch(&mut self, condition: Register, if_true: BlockId, if_false: BlockId) {
        self.terminate(Terminator::Branch { condition, if_true, if_false });
    }

    /// Calls a builtin that may park the task, and continues where it resumes.
    pub fn suspend(&mut self, builtin: &'static lambdac_runtime::table::Builtin, arguments: &[Register]) -> Register {
        let result = self.variable();
        let resume = self.function.add_block(Block { parameters: vec![result], ..Block::default() });
        self.terminate(Terminator::Yield { builtin, arguments: arguments.into(), resume, site: self.site });
        self.switch_to(resume);
        result
    }

    pub fn finish(mut self) -> Function {
        into_ssa(&mut self.function);
        self.function
    }
}
