// A type that cannot be built is a fault. Once that is handled, other types can still be declared.
// RUN: lambdac run %s
// CHECK: 312 true
type Broken = \(!("a" "b"))
type Link = {next: Link?}
pn test_broken() { print("ab" is Broken) }
pn main() {
    test_broken() ^ { print(^.code) }
    print("", {next: null} is Link)
}
