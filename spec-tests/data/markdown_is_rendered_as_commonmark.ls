// RUN: lambdac run %s
// CHECK: <body>
// CHECK-NEXT: <h1>A <em>b</em> <kbd>&quot;c&quot;</kbd></h1>
// CHECK-NEXT: <pre><code class="language-js">a &lt; b
// CHECK-NEXT: </code></pre>
// CHECK-NEXT: <div>x</div>
// CHECK-NEXT: <ol start="3">
// CHECK-NEXT: <li><a href="%C3%A9"><code>d</code></a><br />
// CHECK-NEXT: e
// CHECK-NEXT: <ul class="contains-task-list">
// CHECK-NEXT: <li class="task-list-item"><input type="checkbox" disabled="disabled" checked="checked" /> f</li>
// CHECK: <th align="right">g</th>
// CHECK: <html><raw-html>&lt;b&gt;</raw-html>
// CHECK-NEXT: <pre><code>h</code></pre>
pn main() {
    let blocks = [
        "# A *b* <kbd>\"c\"</kbd>",
        "```js\na < b\n```",
        "<div>x</div>",
        "3. [`d`](é)\\\n   e\n   - [x] f",
        "| g |\n|--:|"
    ]
    print(format(parse(join(blocks, "\n\n"), 'markdown')^, 'html') ++ "\n")
    // Outside a Markdown document, text stays text.
    print(format(<html <'raw-html' "<b>"> <code type: "block", "h">>, 'html'))
}
