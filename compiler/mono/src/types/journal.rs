//! The questions that the analysis of one instance asks about the rest of the program, and the answers that it got.
//!
//! An analysis depends on nothing else but its function and its inputs. So a later build need not repeat it while the
//! same questions get the same answers.

use std::sync::Arc;

use lambdac_lir::Signature;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::heap::Place;
use super::{Key, Type};

/// The result of a function, then its written parameters. All are `NEVER` if it never returns.
pub type Outputs = SmallVec<[Type; 2]>;

/// A function, and the global that an initializer stores, are named by the key of their id.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Question {
    /// What does the function yield for these captures and arguments?
    Call(Key, Arc<[Type]>),
    Arity(Key),
    Global(Key),
    StoreGlobal(Key, Type),
    /// What does this part of the shared objects hold?
    Read(Place),
    Write(Place, Type),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    Outputs(Outputs),
    Arity(Arity),
    Type(Type),
    /// To a store or a write.
    Noted,
}

/// How a function takes its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Arity {
    required: u8,
    named: u8,
    pub is_variadic: bool,
    /// A bit for each parameter that it writes through.
    pub written: u32,
}

impl Arity {
    pub fn of(signature: &Signature) -> Arity {
        Arity {
            required: signature.required_count,
            named: signature.parameter_count - u8::from(signature.is_variadic),
            is_variadic: signature.is_variadic,
            written: signature.written_parameters,
        }
    }

    /// How many parameters have names, if the function takes `given` arguments. The other arguments are its rest.
    pub fn named_parameters(self, given: usize) -> Option<usize> {
        let named = usize::from(self.named);
        (given >= self.required.into() && (given <= named || self.is_variadic)).then_some(named)
    }

    /// For each bit of `wanted`, which output is that parameter's final value.
    pub fn written_outputs(self, wanted: u32) -> impl Iterator<Item = Option<usize>> {
        let bits = (0..u32::BITS).map(|position| 1 << position).filter(move |bit| wanted & bit != 0);
        bits.map(move |bit: u32| {
            (self.written & bit != 0).then(|| 1 + (self.written & (bit - 1)).count_ones() as usize)
        })
    }
}

/// The position of a question in its journal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Asked(pub u32);

/// Each question is asked once. If its answer grows later, the whole analysis is run again.
#[derive(Default)]
pub struct Journal {
    pub entries: Vec<(Question, Answer)>,
    /// Covers the first entries. It is completed when a question is looked up, which a replay never does.
    positions: FxHashMap<Question, Asked>,
}

impl Journal {
    pub fn of(entries: Vec<(Question, Answer)>) -> Journal {
        Journal { entries, positions: FxHashMap::default() }
    }

    pub fn find(&mut self, question: &Question) -> Option<Asked> {
        for position in self.positions.len()..self.entries.len() {
            self.positions.insert(self.entries[position].0.clone(), Asked(position as u32));
        }
        self.positions.get(question).copied()
    }

    pub fn add(&mut self, question: Question, answer: Answer) -> Asked {
        self.entries.push((question, answer));
        Asked(self.entries.len() as u32 - 1)
    }

    pub fn answer(&self, asked: Asked) -> &Answer {
        &self.entries[asked.0 as usize].1
    }
}
