// RUN: lambdac run %s -- %t
// CHECK: true false
// CHECK-NEXT: 401 400
pn main() {
    let folder = sys.proc.self.argv[1]
    io.copy(\.folder, folder ++ "/copy")^
    io.move(folder ++ "/copy", folder ++ "/deeper/moved")^
    print(exists(folder ++ "/deeper/moved/inner/c.txt"), string(exists(folder ++ "/copy")) ++ "\n")
    io.delete(folder ++ "/copy") ^ { print(^.code, "") }
    io.copy(folder ++ "/deeper", folder ++ "/deeper/again") ^ { print(^.code) }
    io.delete(folder ++ "/deeper")^
}
