// Builds a document as an element tree, turns it into another one, then queries and walks that.
// SIZE: 150
// RUN: lambdac run %s -- 1
// CHECK: 107683
import .random

fn paragraph(n) => <para weight: scramble(n, 100), "Paragraph " ++ n; <ref target: n % 50, "see also">>

fn section(depth, n) =>
    if (depth == 0) paragraph(n)
    else <section level: depth, for (i in 1 to 4) section(depth - 1, n * 4 + i)>

fn children(node) => node |> to_html(~)

fn to_html(node) =>
    if (node is string) node
    else match name(node) {
        case 'section': <article depth: node.level, children(node)>
        case 'para': <p heavy: (node.weight > 50), children(node)>
        default: <a href: "#s" ++ node.target, children(node)>
    }

fn text_length(node) => if (node is string) len(node) else sum(node |> text_length(~))

fn measure(page) => text_length(page) + len(page?<p> that ~.heavy) + sum(page?<a> |> len(~.href))

pn main() {
    let documents = int(sys.proc.self.argv[1])
    print(sum(for (i in 1 to documents) measure(to_html(section(6, i)))))
}
