// Elements keep attributes and children apart through construction, indexing, queries and recursion.
// RUN: lambdac %s
fn item(n, text) => <li id: n, weight: n / 4, text>
fn menu(title, texts) => <ul title: title, for (i, t in texts) item(i + 1, t)>
fn tower(n) => if (n == 0) <leaf "end"> else <level n: n, tower(n - 1)>
fn height(e) => if (name(e) == 'leaf') 0 else 1 + height(e[0])

let doc = <doc lang: "en", <h1 "Menu"> menu("food", ["soup", "rice", "figs"]); <hr>>
let ul = doc[1];

[name(doc), doc.lang, doc.missing, name(doc[0]), doc[0][0], name(doc[2]), doc[3]];
[ul.title, ul[0].id, ul[2].weight, ul[1][0], ul[3]];
[for (li in doc?<li>) li[0] ++ "#" ++ li.id];
[for (k at ul[0]) k];
[height(tower(300)), tower(3)[0].n, tower(2)[0][0][0]];
[ul[0] == item(1, "soup"), ul[0] == item(1, "rice"), ul[0] == item(2, "soup"), doc is element]
item(6, "tea")

// CHECK: ['doc', "en", null, 'h1', "Menu", 'hr', null]
// CHECK-NEXT: ["food", 1, 0.75, "rice", null]
// CHECK-NEXT: ["soup#1", "rice#2", "figs#3"]
// CHECK-NEXT: ['id', 'weight']
// CHECK-NEXT: [300, 2, "end"]
// CHECK-NEXT: [true, false, false, true]
// CHECK-NEXT: <li id: 6, weight: 1.5
// CHECK-NEXT: "tea">
