// RUN: lambdac run --aliasing %s
fn read(box) => box.n
pn main() {
    let box = {n: 1}
    var same = box
    // CHECK: 111
    for y in ([1, 2, 3] |> read(box)  + ~ * 0) { same.n = same.n + 1; print(y) }
}
