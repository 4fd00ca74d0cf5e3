// RUN: lambdac run %s
// CHECK: <html><p title="&quot;&gt;">&lt;b&gt; &amp;amp;</p></html>
// CHECK-NEXT: <p title="&apos;">&lt;/p&gt;</p>
// CHECK-NEXT: \# \*not\* a heading
// CHECK-NEXT: true true
pn main() {
    print(format(<html <p title: "\">", "<b> &amp;">>, 'html') ++ "\n")
    print(format(<p title: "'", "</p>">, 'xml') ++ "\n")
    print(format(<p "# *not* a heading">, 'markdown'))
    print(format(<script "</script><b>">, 'html') is error, format({'a b': 1}, 'xml') is error)
}
