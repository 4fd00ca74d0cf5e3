// RUN: lambdac check %s
import counting: .parts.counting, .parts.labels
let a = counting.hidden() //~ WARNING E202 does not export it
let b = counting.nxet(1) //~ WARNING E202 Did you mean `next`?
let c = step //~ WARNING E202 unknown name
