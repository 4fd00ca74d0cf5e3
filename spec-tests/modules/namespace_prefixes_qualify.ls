// S2.4.3: attributes with one prefix are one map.
// RUN: lambdac --deny-warnings %s
// CHECK: ['svg.rect', 4, 5, "r", "svg.circle"]
import svg: 'http://www.w3.org/2000/svg'
let box = <svg.rect svg.width: 4, id: "r", svg.height: 5>;
[name(box), box.svg.width, box.svg.height, box.id, string(svg.circle)]
