// The tree's type folds into a recursive one, and walking it only borrows.
// RUN: lambdac run %s
// CHECK: 31
// RUN: lambdac run --emit=arc %s
// CHECK: instance {{.*}}::size<null|map>{{.*}}(&%0
// CHECK-NOT: retain
// CHECK: get_field<slot 0>
// CHECK-NOT: retain
// CHECK: get_field<slot 1>
// CHECK-NOT: cached
fn grow(depth) => if (depth == 0) null else {left: grow(depth - 1), right: grow(depth - 1)}
fn size(tree) => if (tree == null) 0 else size(tree.left) + 1 + size(tree.right)

pn main() { print(size(grow(5))); print("\n") }
