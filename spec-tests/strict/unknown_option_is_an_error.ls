// No literal shows these options, so each call fails before it does anything.
// RUN: lambdac run --strict %s
// CHECK: `parse` has no option `colour`{{.*}}
// CHECK-NEXT: [205, 205, 205, 205, 205, 205] false
// STDERR-NOT: warning
pn main() {
    let options = {type: 'json', colour: true}
    let file = sys.proc.self.env.TEST_TMP ++ "/a.json"
    let write = format
    let parsed: any | error = parse("1", options)
    let read: any | error = input(file, options)
    let written: int | error = output(1, file, options)
    let fetched: any | error = io.fetch("http://", options)
    print(parsed.message ++ "\n")
    let failures = [read, written, fetched, format(1, options), (1).format(options), write(1, options)]
    print([for (failure in failures) failure.code], exists(file))
}
