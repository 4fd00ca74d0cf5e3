// S13.3.2
// RUN: lambdac run %s
// CHECK: 310 310 fast late
pn echo() { return receive()^ }
pn main() {
    let slow = start(echo)
    let fast = start(echo)
    wait(slow, timeout: 1) ^ { print(^.code, "") }
    select(slow, fast, timeout: 1) ^ { print(^.code, "") }
    send(fast, "fast")^
    print(wait(select(slow, fast)^)^, "")
    send(slow, "late")^
    print(wait(slow)^)
}
