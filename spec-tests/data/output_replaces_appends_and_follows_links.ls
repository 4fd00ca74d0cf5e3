// RUN: lambdac run %s -- %t
// CHECK: 12 { a: 2}
// CHECK-NEXT: one two
// CHECK-NEXT: true 408 { a: 2}
pn main() {
    let folder = sys.proc.self.argv[1]
    let data = folder ++ "/new/data.json"
    output({a: 1}, data)^
    io.symlink(data, folder ++ "/link.json")^
    print(output({a: 2}, folder ++ "/link.json")^, string(input(data)^) ++ "\n")
    output("one", folder ++ "/log")^
    output(" two", folder ++ "/log", {mode: "append"})^
    print(io.read(folder ++ "/log")^ ++ "\n")
    output({a: 1j}, data) ^ { print(len(input(folder ++ "/new")^) == 1, ^.code, input(data)^) }
    io.delete(folder ++ "/link.json")^
}
