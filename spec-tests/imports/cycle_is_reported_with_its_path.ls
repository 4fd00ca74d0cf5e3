// RUN: lambdac check %s
// SNAPSHOT: stderr
import .cycle.there //~ ERROR E217 cycle_is_reported_with_its_path.ls -> cycle/there.ls
pub let here = there
