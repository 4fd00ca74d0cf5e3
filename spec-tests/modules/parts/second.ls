import .first
pub let second = print("second\n")
