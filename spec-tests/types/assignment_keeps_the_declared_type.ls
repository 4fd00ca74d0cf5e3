// S12.2.1: an annotation holds for every write, to the variable or into it.
// RUN: lambdac check %s
type Person = {name: string, scores: int[]}
pn main() {
    var person: Person = {name: "Ada", scores: [1]}
    person = 1 //~ ERROR E201
    person.name = 1 //~ ERROR E201 the field `name` of `person`
    person["name"] = false //~ ERROR E201
    person.scores[0] = "high" //~ ERROR E201
    person.nickname = 1
    var free = 1
    free = "anything"
    print([person, free])
}
