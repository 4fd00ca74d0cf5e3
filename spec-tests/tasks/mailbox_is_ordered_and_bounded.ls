// S13.2.1, S13.2.2, S13.2.3
// RUN: lambdac run %s
// CHECK: 320 [1, 2, 3] 312
pn take_three() { return [receive()^, receive()^, receive()^] }
pn main() {
    let reader = start(take_three)
    for n in 1 to 1024 { send(reader, n)^ }
    send(reader, 0) ^ { print(^.code, "") }
    print(wait(reader)^, "")
    send(reader, 0) ^ { print(^.code) }
}
