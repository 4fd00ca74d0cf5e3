// RUN: lambdac run %s
// CHECK: { zip: "01234", half: 0.5, commit: "12e4567"}
// CHECK-NEXT: { global: { mode: "0644", word: "ab#cd", path: "a;b", colour: "#f00", none: null}}
// CHECK-NEXT: { global: { on: "yes", version: "1.10", none: ""}}
// CHECK-NEXT: { on: "1", version: "1.10"}
// CHECK-NEXT: { global: { song: "Opus #1 ; live"}}
// CHECK-NEXT: { global: { a: 2, b: 3, c: "ab"}}
// CHECK-NEXT: { global: { a: 2, b: 3, c: "ab#cd"}}
// STDERR: warning[E407]: line 3, column 1: this value is cut at `;` or `#`
// STDERR-NOT: warning
pn show(text, options) {
    print(format(parse(text, options)^, 'mark') ++ "\n")
}
pn main() {
    show("zip=01234\nhalf=0.5\ncommit=12e4567", 'properties')^
    show("mode=0644\nword=ab#cd\npath=a;b # note\ncolour = #f00\nnone = # note", 'ini')^
    show("on=yes\nversion=1.10\nnone=", {type: 'ini', typed: false})^
    show("on=1\nversion=1.10", {type: 'properties', typed: false})^
    show("song=Opus #1 ; live", {type: 'ini', comments: 'line'})^
    let with_both_marks = "a=2 ; note\nb=3 # note\nc=ab#cd"
    show(with_both_marks, 'ini')^
    show(with_both_marks, {type: 'ini', comments: 'spaced'})^
}
