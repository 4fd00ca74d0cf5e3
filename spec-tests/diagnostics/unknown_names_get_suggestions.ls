// RUN: lambdac check %s
fn area(width) => widht * 2 //~ WARNING E202 Did you mean `width`?
let a = aera(1) //~ WARNING E203 Did you mean `area`?
let b = atan2(1, 2) //~ WARNING E203 `math.atan2`
let c = math.sqr(4) //~ WARNING E202 Did you mean `sqrt`?
let d = len(1, 2) //~ WARNING E206 does not take 2 arguments
let e = blur([1], 2) //~ WARNING E501 image operations
let f = ~ //~ WARNING E221
