// RUN: lambdac check --strict %s
fn twice(n: int) => n * 2
fn found(n) => if (n > 0) 1 else null

pub fn declared(n: int?) => twice(n) //~ WARNING E207 can be null
pub fn called(n) => twice(found(n)) //~ WARNING E207 can be null
pub fn bound(n) {
    let size: int = if (n) 1 else null //~ WARNING E201 can be null
    size
}

pub fn tested(n: int?) => if (n != null) twice(n) else 0
pub fn with_default(n: int?) => twice(n or 0)
pub fn by_position(items: int[]) => twice(items[0])
