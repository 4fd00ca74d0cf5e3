// S13.3.1: a normal exit joins, and only `return` lets a handle out.
// RUN: lambdac run %s
// CHECK: inside first after returned second
pn say(word) {
    sleep(1)^
    print(word, "")
}
pn launch() { return {task: start(say, ["second"])} }
pn main() {
    if (true) {
        start(say, ["first"])
        print("inside ")
    }
    print("after ")
    launch()
    print("returned ")
}
