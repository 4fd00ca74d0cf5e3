//! Shows the optimizer's remarks at their places in the source.

use lambdac_concrete::Remark;
use lambdac_lir::Site;
use lambdac_syntax::{Code, Diagnostic};
use rustc_hash::FxHashMap;

use crate::report::{Finding, Report};
use crate::{Session, queries, roots};

/// Remarks on the library's functions are left out, since the user cannot act on them.
pub(super) fn render(session: &Session, mut remarks: Vec<Remark>) -> String {
    // Several instances may share one.
    remarks.sort();
    remarks.dedup_by(|later, earlier| (&later.function, later.site) == (&earlier.function, earlier.site));
    let db = &session.db;
    let mut remarks_on: FxHashMap<_, Vec<&Remark>> = FxHashMap::default();
    remarks.iter().for_each(|remark| remarks_on.entry(&remark.function).or_default().push(remark));
    let mut report = Report::new(&session.options.reporting);
    for &module in session.modules.iter().filter(|module| roots::library_path(module.id(db)).is_none()) {
        let mut diagnostics = Vec::new();
        for &item in queries::items(db, module) {
            for lowered in &queries::lowered(db, item).functions {
                let range = |site: Site| Some(lowered.origins.get(site.0 as usize)?.range(item.spans(db)));
                let describe = |remark: &&Remark| {
                    // The code is not shown.
                    let mut diagnostic = Diagnostic::warning(Code(0), &remark.message, range(remark.site)?);
                    if let Some((site, cause)) = &remark.cause {
                        diagnostic = diagnostic.with_secondary(range(*site)?, cause);
                    }
                    Some(diagnostic.shifted(item.offset(db)))
                };
                diagnostics.extend(remarks_on.get(&lowered.function.id).into_iter().flatten().filter_map(describe));
            }
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.primary.range.start());
        diagnostics.dedup();
        diagnostics.into_iter().for_each(|diagnostic| report.add_remark(db, &Finding { module, diagnostic }));
    }
    report.into_text()
}
