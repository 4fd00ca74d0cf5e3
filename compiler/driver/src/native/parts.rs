//! Specializes the parts of a program, callers first, and skips each part whose summary the cache has.

use lambdac_mono::{Division, HotFunction, Part, Program, Requests};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::cache::{Cache, Digest};
use crate::threads::PASSES;
use crate::{CodeOptions, LinkedProgram};

/// All that the rest of the program needs to know of a specialized part.
#[derive(Serialize, Deserialize)]
struct Summary {
    requests: Requests,
    hot_functions: Vec<HotFunction>,
    counted_globals: Vec<SmolStr>,
    instance_count: usize,
}

/// What the program as a whole decides for a part.
#[derive(Default, Hash)]
struct Verdict {
    /// Its hot functions that are optimized, or `None` for all.
    optimized: Option<Vec<SmolStr>>,
    /// In the part that ends the program: the globals to release.
    counted_globals: Vec<SmolStr>,
}

pub(super) struct SpecializedPart {
    part: Part,
    requests: Requests,
    options: lambdac_mono::Options,
    /// Covers the three fields above.
    inputs: Digest,
    summary: Summary,
    verdict: Verdict,
    /// Absent if the summary came from the cache.
    program: Option<Program>,
}

/// Without a cache every part is specialized.
pub(super) fn specialize(linked: &LinkedProgram, code: &CodeOptions, cache: Option<&Cache>) -> Vec<SpecializedPart> {
    let options = lambdac_mono::Options { aliasing: code.aliasing, speculate: code.level > 0 };
    let division = match (code.by_module, code.release) {
        (true, _) => Division::ByModule,
        (false, true) => Division::Whole,
        (false, false) => Division::IfLarge,
    };
    let mut parts: Vec<SpecializedPart> = Vec::new();
    let mut requested: FxHashMap<SmolStr, Requests> = FxHashMap::default();
    for wave in Part::divide(&linked.lir, division) {
        let with_requests = |part: Part| {
            let requests = part.setting.module.as_ref().and_then(|module| requested.remove(module));
            (part, requests.unwrap_or_default())
        };
        let wave: Vec<(Part, Requests)> = wave.into_iter().map(with_requests).collect();
        let done =
            PASSES.map(&(), wave, |(), (part, requests)| SpecializedPart::new(linked, part, requests, options, cache));
        for (request, &is_hot) in done.iter().flat_map(|part| &part.summary.requests) {
            *requested.entry(request.subject().module.clone()).or_default().entry(request.clone()).or_default() |=
                is_hot;
        }
        parts.extend(done);
    }
    decide_verdicts(&mut parts, code);
    parts
}

fn decide_verdicts(parts: &mut [SpecializedPart], code: &CodeOptions) {
    let hot_functions = parts.iter().flat_map(|part| &part.summary.hot_functions);
    let optimized: Option<FxHashSet<SmolStr>> =
        (!code.release).then(|| lambdac_mono::worth_optimizing(hot_functions.collect())).flatten();
    let mut globals: Vec<SmolStr> = parts.iter().flat_map(|part| &part.summary.counted_globals).cloned().collect();
    globals.sort_unstable();
    globals.dedup();
    for part in parts {
        let own = || part.summary.hot_functions.iter().map(|function| &function.symbol);
        part.verdict = Verdict {
            optimized: optimized.as_ref().map(|all| own().filter(|symbol| all.contains(*symbol)).cloned().collect()),
            counted_globals: if part.part.has_entry() { std::mem::take(&mut globals) } else { Vec::new() },
        };
    }
}

/// What `--timings` says of them.
pub(super) fn tally(parts: &[SpecializedPart]) -> String {
    let fresh = parts.iter().filter(|part| part.program.is_some()).count();
    let instances: usize = parts.iter().map(|part| part.summary.instance_count).sum();
    format!("parts: {fresh} specialized, {} reused; {instances} instances", parts.len() - fresh)
}

impl SpecializedPart {
    fn new(
        linked: &LinkedProgram,
        part: Part,
        requests: Requests,
        options: lambdac_mono::Options,
        cache: Option<&Cache>,
    ) -> SpecializedPart {
        let code: Vec<Digest> = part.functions.iter().map(|function| linked.digest_of(function)).collect();
        let inputs = Digest::of(&(code, &part.setting, &requests, options));
        let entry = cache.map(|cache| (cache, cache.key("summary", &inputs)));
        let mut program = None;
        let summary = entry.and_then(|(cache, key)| cache.read_record(key)).unwrap_or_else(|| {
            let summary = Summary::of(program.insert(lambdac_mono::specialize(&part, &requests, options)));
            entry.inspect(|(cache, key)| cache.write_record(*key, &summary));
            summary
        });
        SpecializedPart { part, requests, options, inputs, summary, verdict: Verdict::default(), program }
    }

    /// Covers all that decides [`SpecializedPart::into_program`].
    pub(super) fn fingerprint(&self) -> Digest {
        Digest::of(&(self.inputs, &self.verdict))
    }

    /// Its concrete LIR, which is made now if only the summary was at hand.
    pub(super) fn into_program(self) -> Program {
        let mut program =
            self.program.unwrap_or_else(|| lambdac_mono::specialize(&self.part, &self.requests, self.options));
        if let Some(optimized) = &self.verdict.optimized {
            program.optimize_only(optimized);
        }
        program.counted_globals.extend(self.verdict.counted_globals.iter().map(|global| global.as_str().into()));
        program
    }
}

impl Summary {
    fn of(program: &Program) -> Summary {
        Summary {
            requests: program.requests.clone(),
            hot_functions: program.hot_functions(),
            counted_globals: program.counted_globals.iter().map(SmolStr::new).collect(),
            instance_count: program.functions.len(),
        }
    }
}
