import .counting
pub type Timer : Counter { unit: string = "s" }
