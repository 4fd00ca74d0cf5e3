//! The record of one analysis, which a later one can replay.

use std::sync::Arc;

use parking_lot::Mutex;
use serde::{Deserialize, Serialize};

use super::Analysis;
use super::scheme::Constraints;
use crate::types::{Answer, Asked, Outputs, Question, Type};

#[derive(Serialize, Deserialize)]
pub struct Trace {
    /// Tells it from all other traces that use the same table of types.
    pub serial: u64,
    pub inputs: Arc<[Type]>,
    pub journal: Vec<(Question, Answer)>,
    pub outcome: Outcome,
    /// Saves analysing again, if the instance is written out in the build that made the trace.
    #[serde(skip)]
    pub analysis: Mutex<Option<Analysis>>,
}

/// What the rest of the program gets from an analysis.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Outcome {
    pub outputs: Outputs,
    pub tail_calls: Vec<Asked>,
    /// Whether it may call an unknown function in tail position.
    pub has_unknown_tail_call: bool,
}

/// What is remembered of one version of a function's code.
#[derive(Serialize, Deserialize)]
pub struct FunctionMemo {
    pub constraints: Arc<[Constraints]>,
    pub traces: Vec<Arc<Trace>>,
}
