// Writes the value of each case on standard input in its format. A refusal gives its code.
fn written(sample) => format(sample.value, sample.format) ^ { ^.code }

pn main() {
    print(format([for (sample in input("/dev/stdin", 'mark')^) written(sample)], 'json'))
}
