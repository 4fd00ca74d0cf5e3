// RUN: lambdac run %s
// CHECK: cl\u00e9\ 1=\u4e16 \ud83d\ude00
// CHECK-NEXT: true
pn main() {
    let settings = {'clé 1': "世 😀"}
    let text = format(settings, 'properties')
    print(text)
    print(parse(text, 'properties')^ == settings)
}
