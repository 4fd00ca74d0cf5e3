import cycle_is_reported_with_its_path
pub let there = here
