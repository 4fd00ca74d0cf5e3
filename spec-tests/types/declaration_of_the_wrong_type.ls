// S11.4.1: a misfit that literals and annotations prove is a compile error.
// RUN: lambdac check %s
type Person = {name: string, age: int}
let count: int = "three" //~ ERROR E201 must be `int`, but this is `string`
let nothing: int = null //~ ERROR E201
let flag: int | string = true //~ ERROR E201 `int | string`
let text = "4"
let through_let: int = text //~ ERROR E201
let narrowed: float = 1.5m //~ ERROR E201
let items: int[] = [1, "two", 3] //~ ERROR E201 this part is `string`
let old: Person = {name: "Ada", age: "very"} //~ ERROR E201 must be `Person`
let partial: Person = {name: "Ada", aeg: 36} //~ ERROR E205 needs a field `age`
fn scale(factor: int = "one") => factor //~ ERROR E201
