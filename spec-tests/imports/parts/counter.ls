pub let first = [1]
