// RUN: lambdac run %s
// CHECK: a **b** c
// CHECK: &#97;**"b"**&#99;
// CHECK: *a*_b_
// CHECK: | a\|b | `c\|d` |  |
// CHECK-NEXT: |---|---|---|
// CHECK-NEXT: | [e](f\|g) | h<br>i | j |
// CHECK: - a
// CHECK: * b
// CHECK: ```sh
pn main() {
    let blocks = [
        <p "a" <strong " b "> <em> "c">,
        <p "a" <strong "\"b\""> "c">,
        <p <em "a"> <em "b">>,
        <table <tr <th "a|b"> <th <code "c|d">>> <tr <td <a href: "f|g", "e">> <td <p "h"> <p "i">> <td "j">>>,
        <ul <li "a">>,
        <ul <li "b">>,
        <pre <code class: "language-sh", "ls">>
    ]
    print(format(blocks, 'markdown'))
}
