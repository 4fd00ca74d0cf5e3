// RUN: lambdac run %s
type Text = int | string
type Poison = nan
fn written(v) => match v { case int | string: true
    default: false }
fn named(v) => match v { case Text: true
    default: false }
fn held(v, wanted) => v is wanted
fn is_nan(v) => match v { case nan: true
    default: false }
fn take(e: entity) => true
fn id(x) => x
pn main() {
    // CHECK: true true true false false false
    print(written(int), named(int), held(int, Text), written(float), named(float), held(float, Text))
    // CHECK-NEXT: true true
    print("\n" ++ string(is_nan(nan)), nan is Poison)
    // CHECK-NEXT: true true false
    print("\n" ++ string(take(<p>)), take(id({a: 1})) is error, {a: 1} is entity)
}
