import .counting
pub fn next(n) => "after " ++ n
pub let doubled_step = step * 2
