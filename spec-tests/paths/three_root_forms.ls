// S2.4.1, S2.4.5: rooted, relative and absolute paths are distinct values.
// RUN: lambdac %s
// CHECK: [/.a.'b.txt', .a.b, file./.a, file.host.a, https.'example.com'.a]
// CHECK-NEXT: ["/a/b.txt", "./a/b", "/a", "https://example.com/a"]
// CHECK-NEXT: [true, false, false]
[/.a.'b.txt', \.a.b, file./.a, file.host.a, https.'example.com'.a];
[for (p in [/.a.'b.txt', \.a.b, file./.a, https.'example.com'.a]) p.path];
[/.a == /.a, /.a == file./.a, /.a == \.a]
