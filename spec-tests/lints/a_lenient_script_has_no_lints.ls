// RUN: lambdac check --deny-warnings %s
import .shapes
fn unused(n: int?) {
    let spare: int = n;
    [{a: 1, a: 2}.depth, 'a' == "a"]
}
