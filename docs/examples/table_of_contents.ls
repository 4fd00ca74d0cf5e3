// Turns a Markdown file into an HTML page with a table of contents and a list of its links:
//     lambdac run table_of_contents.ls -- handbook.md handbook.html
import process: std.process

fn words(node) => format(node, 'text')

fn anchor(heading) => replace(lower(words(heading)), " ", "-")

fn with_anchor(block) => match block {
    case <h2>: <h2 id: anchor(block), block[0]>
    default: block
}

// `body?<h2>` finds each `h2` element, at any depth.
fn page(body) => <html
    <head <meta charset: "utf-8"> <title words((body?<h1>)[0])>>
    <body
        <nav <ol for (heading in body?<h2>) <li <a href: "#" ++ anchor(heading), words(heading)>>>>
        <main for (block in body) with_anchor(block)>
        <footer <ul for (link in body?<a>) <li words(link) ++ ": " ++ link.href>>>
    >
>

pn main() {
    let files = process.args()
    let document = input(files[0] or "handbook.md", 'markdown')^
    output(page((document?<body>)[0]), files[1] or "/dev/stdout", 'html')^
    return null
}
