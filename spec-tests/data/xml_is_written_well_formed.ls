// RUN: lambdac run %s
// CHECK: <?xml version="1.0" encoding='UTF-8'?>
// CHECK-NEXT: <!DOCTYPE menu [<!ELEMENT menu ANY>]><menu>thé</menu>
// CHECK-NEXT: <हिन्दी note="a&#x0a;b&#x09;c">&#xa0;&amp;</हिन्दी>
// CHECK-NEXT: <document><a></a><b></b></document>
// CHECK-NEXT: [408, 408, 408, 408, 408, 408]
pn main() {
    let text = "<?xml version=\"1.0\" encoding='ISO-8859-1'?><!DOCTYPE menu [<!ELEMENT menu ANY>]><menu>thé</menu>"
    print(format(parse(text, 'xml')^, 'xml') ++ "\n")
    print(format(<'हिन्दी' note: "a\nb\tc", 'nbsp' 'amp'>, 'xml') ++ "\n")
    print(format(<document <a> <b>>, 'xml') ++ "\n")
    let unwritable = [<a "\u0001">, {b: "\u001b"}, {'m²': 1}, <a <'!--' "x--y">>, <a 'undeclared'>, <a <'?xml'>>]
    print([for (value in unwritable) format(value, 'xml') ^ { ^.code }])
}
