// RUN: lambdac run %s -- one "two words"
// ENV: GREETING=hello
// STDIN: first
// STDIN: second
// EXIT: 7
// CHECK: ["one", "two words"] hello null
// CHECK-NEXT: ["first", "second"]
import process: std.process
pn main() {
    print(process.args(), sys.proc.self.env.GREETING, string(sys.proc.self.env.NOT_SET) ++ "\n")
    print(process.read_lines()^)
    process.exit(7)
    print("not reached")
}
