// RUN: lambdac check --strict %s
fn is_round(shape) => shape == "round"
pub fn nodes() => [{kind: 'text'}, {kind: 'list'}]

pub fn by_type(node) => name(node) == "p" //~ WARNING E244 Write `'p'`
pub fn by_field(node) => node.kind == "text" //~ WARNING E244 elsewhere a symbol
pub fn by_call() => is_round('round') //~ WARNING E244
pub fn by_arm(tag: symbol) => match tag { case "p": 1 default: 2 } //~ WARNING E244
pub fn both(tag) => tag == 'a' or tag == 'b' or tag == "a"
