// A type may contain itself, but only inside a container.
// RUN: lambdac check %s
type Tree = {left: Tree?, right: Tree?}
type Loop = Again | int //~ ERROR E215
type Again = Loop?
type Nested = \("(" Nested? ")") //~ ERROR E215
fn local() {
    type List = {next: List?} //~ ERROR E215 top level
    null is List
}
