//! `len`, `sum`, `min` and `max` of a [`Producer`], computed while its items are made.

use lambdac_hir::{Effects, Expr, ExprId};
use lambdac_runtime::value::Kinds;

use super::emitter::Emitter;
use super::fusion::Producer;
use crate::{BlockId, Op, Prim, Register};

impl Emitter<'_> {
    /// `None`, with nothing emitted, if the call is no such reduction or its argument has nothing to fuse.
    pub fn reduction(&mut self, call: ExprId) -> Option<Register> {
        let (callee, argument) = match &self.body[call] {
            Expr::Call { callee, arguments } if arguments.len() == 1 => (*callee, arguments[0].value),
            Expr::MethodCall { receiver, arguments, fallback, .. } if arguments.is_empty() => {
                ((*fallback)?, receiver.value)
            }
            _ => return None,
        };
        let Expr::Builtin(builtin) = &self.body[callee] else { return None };
        if !matches!(builtin.as_str(), "len" | "sum" | "min" | "max") {
            return None;
        }
        self.at(call);
        match self.fusable(argument, Effects::empty()) {
            Some(producer) if builtin == "len" => Some(self.count_fused(producer)),
            Some(producer) => Some(self.fold_fused(builtin, producer)),
            // Fused or not, a pipe without results is reduced as an empty array (S7.3.2).
            None => matches!(self.body[argument], Expr::Pipe(_) | Expr::Filter(_)).then(|| {
                let items = self.pipe_items(argument);
                self.at(call);
                self.call_builtin(builtin, &[items])
            }),
        }
    }

    fn count_fused(&mut self, producer: Producer) -> Register {
        let count = self.int(0);
        self.walk_fused(producer, false, &mut |emitter, _| emitter.increment(count));
        count
    }

    /// Folds ints and floats as they come. From the first item of another kind, or the first sum that leaves the band
    /// (S4.1.3), the result so far and all further items are kept for the builtin.
    fn fold_fused(&mut self, builtin: &str, producer: Producer) -> Register {
        let (site, so_far, kept) = (self.builder.site, self.null(), self.null());
        self.each_unspliced(producer, &mut |emitter, item| {
            let [start_keeping, keep, next] = [(); 3].map(|()| emitter.builder.new_block());
            let is_folding = emitter.is(Kinds::NULL, kept);
            emitter.require(is_folding, keep);
            let is_plain = emitter.is(Kinds::INT | Kinds::FLOAT, item);
            emitter.require(is_plain, start_keeping);
            let is_first = emitter.is(Kinds::NULL, so_far);
            let folded =
                emitter.choose(is_first, |_| item, |emitter| emitter.fold(builtin, so_far, item, start_keeping));
            emitter.builder.assign(so_far, folded);
            emitter.builder.jump(next);

            emitter.builder.switch_to(start_keeping);
            emitter.builder.emit_into(Op::NewArray, &[], &[kept]);
            let is_first = emitter.is(Kinds::NULL, so_far);
            emitter.branch(is_first, |_| {}, |emitter| emitter.append(kept, so_far));
            emitter.continue_in(keep);
            emitter.append(kept, item);
            emitter.continue_in(next);
        });
        self.builder.site = site;
        let is_folded = self.is(Kinds::NULL, kept);
        let of_kept = |emitter: &mut Self| {
            let items = emitter.finish_array(kept, producer.splices, 0);
            emitter.call_builtin(builtin, &[items])
        };
        let of_folded = |emitter: &mut Self| {
            let is_zero = if builtin == "sum" { emitter.is(Kinds::NULL, so_far) } else { return so_far };
            emitter.choose(is_zero, |emitter| emitter.int(0), |_| so_far)
        };
        self.choose(is_folded, of_folded, of_kept)
    }

    fn fold(&mut self, builtin: &str, so_far: Register, item: Register, overflowed: BlockId) -> Register {
        if builtin != "sum" {
            return self.call_builtin(builtin, &[so_far, item]);
        }
        let (sum, fine) = (self.prim(Prim::Add, &[so_far, item]), self.builder.new_block());
        let is_in_band = self.emit(Op::IsFiniteInt, &[sum]);
        self.when(is_in_band, |emitter| emitter.builder.jump(fine));
        for operand in [so_far, item] {
            let is_int = self.emit(Op::IsFiniteInt, &[operand]);
            self.require(is_int, fine);
        }
        self.builder.jump(overflowed);
        self.builder.switch_to(fine);
        sum
    }
}
