// RUN: lambdac %s
// CHECK: true
let source = "# A *b*\n\n- one\n  - two\n- [x] three\n\n3. [l](u \"t\")\n\n> q\n\n```js\nx\n```\n\n| a | b |\n|--:|---|\n| `c` | **d** |\n"
let document = parse(source, 'markdown')^
parse(format(document, 'markdown'), 'markdown')^ == document
