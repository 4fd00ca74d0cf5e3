const { scramble } = require("./random.js");

const element = (tag, attributes, children) => ({ tag, attributes, children });

const paragraph = (n) =>
  element("para", { weight: scramble(n, 100) }, [`Paragraph ${n}`, element("ref", { target: n % 50 }, ["see also"])]);

const section = (depth, n) =>
  depth === 0 ? paragraph(n) : element("section", { level: depth }, [1, 2, 3, 4].map((i) => section(depth - 1, n * 4 + i)));

function toHtml(node) {
  if (typeof node === "string") return node;
  const children = node.children.map(toHtml);
  switch (node.tag) {
    case "section": return element("article", { depth: node.attributes.level }, children);
    case "para": return element("p", { heavy: node.attributes.weight > 50 }, children);
    default: return element("a", { href: `#s${node.attributes.target}` }, children);
  }
}

const textLength = (node) =>
  typeof node === "string" ? node.length : node.children.reduce((total, child) => total + textLength(child), 0);

function query(node, tag, found = []) {
  for (const child of node.children) {
    if (typeof child === "string") continue;
    if (child.tag === tag) found.push(child);
    query(child, tag, found);
  }
  return found;
}

const measure = (page) =>
  textLength(page) +
  query(page, "p").filter((p) => p.attributes.heavy).length +
  query(page, "a").reduce((total, a) => total + a.attributes.href.length, 0);

const documents = Number(process.argv[2]);
let total = 0;
for (let i = 1; i <= documents; i++) total += measure(toHtml(section(6, i)));
console.log(String(total));
