// S2.4.2: a parent step removes a child, accumulates at a relative root and stops at an anchored one.
// RUN: lambdac %s
// CHECK: [/.a, /, .~~.~~.b, /, https.host]
// CHECK-NEXT: [/.a.1, /.a.'1', false]
// CHECK-NEXT: [/.a.c, /.a.'b.txt', true]
[/.a.b.~~, /.a.~~.~~, \.a.~~.~~.~~.b, /.a.b./, https.host.a.~~.~~];
[/.a.1, /.a.'1', /.a.1 == /.a.'1'];
[/.a.b ++ \.~~.c, /.a ++ "b.txt", (/.a ++ /.b) is error]
