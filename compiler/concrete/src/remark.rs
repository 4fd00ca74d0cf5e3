//! What `--remarks` reports: the places in loops where specialization fell short.

use lambdac_lir::{ItemId, Site};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Remark {
    pub function: ItemId,
    pub site: Site,
    pub message: String,
    /// The place that brought it about, and what happens there.
    pub cause: Option<(Site, String)>,
}
