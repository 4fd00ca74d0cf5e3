// S7.8.1, S11.4.7: a write into a declared container is checked first, and a failure leaves the old value.
// RUN: lambdac run %s
// CHECK: rejected [2]
// CHECK-NEXT: rejected [2]
// CHECK-NEXT: int
type Team = {scores: int[]}
fn dynamic(value) any => value
pn score(var team: Team, value: any) any^ { team.scores[0] = value }
pn add(var team: Team, value: any) any^ { push(team.scores, value) }
pn main() {
    var team: Team = {scores: [1]}
    score(team, dynamic(2.0))^
    score(team, dynamic(2.5)) ^ { print("rejected", team.scores, "\n") }
    add(team, error("boom")) ^ { print("rejected", team.scores, "\n") }
    print(type(team.scores[0]))
}
