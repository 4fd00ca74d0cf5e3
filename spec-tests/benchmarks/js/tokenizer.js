const { scramble } = require("./random.js");

const isDigit = (c) => c >= 48 && c <= 57;
const isLetter = (c) => (c >= 97 && c <= 122) || c === 95;
const statement = (i) => `let item_${i} = (count + ${scramble(i, 100000)}) * rate_of_change;\n`;

function tokenize(source) {
  const tokens = [];
  let i = 0;
  while (i < source.length) {
    const first = i++, c = source.charCodeAt(first);
    if (isDigit(c)) {
      while (i < source.length && isDigit(source.charCodeAt(i))) i++;
      tokens.push({ kind: "number", text: source.slice(first, i) });
    } else if (isLetter(c)) {
      while (i < source.length && (isLetter(source.charCodeAt(i)) || isDigit(source.charCodeAt(i)))) i++;
      const text = source.slice(first, i);
      tokens.push({ kind: text === "let" ? "keyword" : "name", text });
    } else if (c !== 32 && c !== 10) {
      tokens.push({ kind: "mark", text: source[first] });
    }
  }
  return tokens;
}

const weight = ({ kind, text }) => (kind === "number" ? Number(text) : kind === "name" ? text.length : 1);

const files = Number(process.argv[2]);
let total = 0;
for (let file = 1; file <= files; file++) {
  const tokens = tokenize(Array.from({ length: 1000 }, (_, i) => statement(file + i + 1)).join(""));
  total += tokens.reduce((sum, token) => sum + weight(token), 0);
}
console.log(String(total));
