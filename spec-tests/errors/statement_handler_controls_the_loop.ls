// S7.6.7: `break`, `continue` and `return` in an arm keep their meaning.
// RUN: lambdac run %s
// CHECK: 1 skip 3 stop
pn step(n) int^ {
    if (n % 2 == 0) { raise error(string(n)) }
    n
}
pn main() {
    for n in 1 to 9 {
        step(n) ^ {
            if (n == 4) { break }
            print("skip ")
            continue
        }
        print(n ++ " ")
    }
    print("stop")
}
