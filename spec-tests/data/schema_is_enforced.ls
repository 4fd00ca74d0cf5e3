// RUN: lambdac %s
// CHECK: "Zoë"
// CHECK-NEXT: 201
type Person = {name: string, note: string}
type Counted = {name: int}
input("saved/clean/person.json", {type: 'json', schema: Person})^.name
input("saved/clean/person.json", {type: 'json', schema: Counted}) ^ { ^.code }
