//! Suggestions for misspelled names.

/// The candidate closest to `name`, if one is close enough to be a likely slip.
///
/// Ties go to the alphabetically first candidate, so the answer does not depend on the order of `candidates`.
pub fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    let tolerance = if length < 3 { 0 } else { (length / 3).min(MAX_EDITS) };
    let folded = name.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.chars().count().abs_diff(length) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}

/// A name further away than this is a different name, however long it is.
const MAX_EDITS: usize = 3;

#[cfg(test)]
mod tests {
    use super::did_you_mean;

    #[test]
    fn suggests_only_near_names() {
        assert_eq!(did_you_mean("lenght", ["height", "length"]), Some("length"));
        assert_eq!(did_you_mean("X", ["x", "y"]), Some("x"));
        assert_eq!(did_you_mean("z", ["x", "y"]), None);
        assert_eq!(did_you_mean("total", ["count", "total"]), None);
    }
}
