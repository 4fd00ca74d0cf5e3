// RUN: lambdac run --deny-warnings %s
import std.strings

pn say(value: any) { print([value]); print("\n") }

pn main() {
    // CHECK: [["ababab", "", ""]]
    say([repeat("ab", 3), repeat("ab", 0), repeat("ab", -1)])
    // CHECK-NEXT: [["007", "né  ", "long", "axyx"]]
    say([pad_start(7, 3, "0"), pad_end("né", 4), pad_start("long", 2), pad_end("a", 4, "xy")])
    // CHECK-NEXT: [[["a", "b", "", "c"], ["a"], [], [""]]]
    say([lines("a\r\nb\n\nc\n"), lines("a"), lines(""), lines("\n")])
    // CHECK-NEXT: [[["two", "words"], []]]
    say([words("  two\twords \n"), words("")])
    // CHECK-NEXT: [["Élan vital", ""]]
    say([capitalize("élan vital"), capitalize("")])
    // CHECK-NEXT: [["ls", "a.ls", "a", "a"]]
    say([remove_prefix("a.ls", "a."), remove_prefix("a.ls", "b"), remove_suffix("a.ls", ".ls"), remove_suffix("a", "")])
    // CHECK-NEXT: [["com...", "short", "..", "comp"]]
    say([truncate("compiler", 6), truncate("short", 5), truncate("compiler", 2), truncate("compiler", 4, "")])
}
