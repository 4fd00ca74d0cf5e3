// RUN: lambdac run %s
// CHECK: aé€😀zß ßz😀€éa aß€z😀😀zéß||
pn main() {
    let text = "aé€" ++ "😀zß"
    let forwards = join(for (i in 0 to len(text) - 1) text[i], "")
    let backwards = join(for (i in 1 to len(text)) text[len(text) - i], "")
    let jumping = join(for (i in [0, 5, 2, 4, 3, 3, 4, 1, 5]) text[i], "")
    print(forwards, backwards, jumping ++ "|" ++ text[6] ++ "|" ++ text[-1])
}
