pub let first = print("first\n")
