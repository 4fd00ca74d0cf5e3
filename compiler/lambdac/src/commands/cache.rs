//! `lambdac cache`.

use lambdac_driver::Failure;
use lambdac_driver::cache::Cache;
use lambdac_syntax::Code;

use super::{Outcome, finish_with};
use crate::arguments::CacheAction;

pub fn cache(action: CacheAction) -> Outcome {
    let (cache, location) = (Cache::open(), Cache::location().unwrap_or_default());
    if !cache.is_usable() {
        let title = format!("the cache in `{}` cannot be used, so every build starts afresh", location.display());
        return Err(Failure::with_hint(
            Code(402),
            title,
            "Set `LAMBDAC_CACHE` to a folder that only you can write to.",
        ));
    }
    let usage = cache.usage();
    let contents = format!("{} entries, {}", usage.entries, megabytes(usage.bytes));
    let summary = match action {
        CacheAction::Show => format!("{}\n{contents} of {}\n", location.display(), megabytes(Cache::limit_in_bytes())),
        CacheAction::Clean => {
            cache.shrink_to(0).map_err(|error| Failure::unwritable(&location, &error))?;
            format!("removed {contents}\n")
        }
    };
    finish_with(summary.as_bytes())
}

fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / f64::from(1 << 20))
}
