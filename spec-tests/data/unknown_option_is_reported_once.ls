// The call goes on as if the option were not there.
// RUN: lambdac run --allow=E205 %s
// CHECK: 1 1 1 3
// STDERR: warning[E205]: `parse` has no option `delimeter`; did you mean `delimiter`?
// STDERR-NEXT: at main (unknown_option_is_reported_once.ls:14:
// STDERR-NOT: warning
// STDERR: warning[E205]: `input` has no option `colour`; there are type, format,
// STDERR: warning[E205]: `format` has no option `Indent`; did you mean `indent`?
// STDERR-NEXT: and `format` has no option `schema`
// STDERR: warning[E205]: `output` has no option `encoding`
// STDERR-NOT: warning
pn main() {
    for i in 1 to 3 {
        print(len(parse("a:b\n1:2", {type: 'csv', delimeter: ":"})^[0]), "")
    }
    let person = input("saved/clean/person.json", {colour: true})^
    let text = format(123, {type: 'json', Indent: 4, schema: int})
    let file = sys.proc.self.env.TEST_TMP ++ "/a.txt"
    output(text, file, {mode: "write", atomic: true})^
    print(output(text, file, {encoding: "utf-16"})^)
}
