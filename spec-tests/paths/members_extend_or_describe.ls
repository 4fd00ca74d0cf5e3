// S2.4.3: a step of a literal is static, and a member of a value is looked up.
// RUN: lambdac %s
// CHECK: [/.a.name, "a", /.a.other, /.a.key]
// CHECK-NEXT: ["json", 7, true, false, .folder]
let base = /.a
let key = "key"
let data = \.'..'.data.folder.'a.json';
[/.a.name, base.name, base.other, base[key]];
[data.extension, data.size, data.is_file, data.is_dir, (\.folder.x).parent]
