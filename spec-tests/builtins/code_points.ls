// `ord` and `chr` are inverses, and `normalize` changes how an accent is stored.
// RUN: lambdac %s
// CHECK: [65, 128512, 233, "é", "", ""]
// CHECK-NEXT: [2, 1, "fi", true]
[ord("A"), ord("😀"), ord('é'), chr(233), chr(55296), chr(null)];
[len(normalize("é", 'nfd')), len(normalize("e" ++ chr(769))), normalize("ﬁ", "nfkc"), normalize("a", "nfx") is error]
