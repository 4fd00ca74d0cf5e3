// S10.1.2
// RUN: lambdac %s
// CHECK: [[2, 4], 3, [1], [84], ['a', 'b'], [0, 1], ["t"]]
let xs = [1, 2]
let results = {
    mapped: xs |> ~ * 2, whole: xs |> sum, further: xs |> take(1), scalar: 42 |> ~ * 2,
    keys: {a: 1, b: 2} |> ~#, positions: 5 to 6 |> ~#, children: <p id: 1, "t"> |> ~
};
[for (result in results) [*[result]][0]]
