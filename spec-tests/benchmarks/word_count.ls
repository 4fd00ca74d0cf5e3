// A map whose keys are strings made at run time.
// SIZE: 4000000
// RUN: lambdac run %s -- 500
// CHECK: 491 2 482
import .random

let syllables = ["ka", "lo", "min", "ter", "su", "ra", "bel", "on", "vi", "dor", "ne", "pa", "ul", "ish", "to", "gre"]

fn word(n) => syllables[n % 16] ++ syllables[n div 16 % 16] ++ syllables[n div 256 % 16] ++ n div 4096

pn main() {
    let count = int(sys.proc.self.argv[1])
    var counts = map()
    var seed = 7
    for i in 1 to count {
        seed = next_seed(seed)
        let key = word(seed % (seed % 50000 + 1))
        counts[key] = (counts[key] or 0) + 1
    }
    let tallies = [for (key, tally in counts) tally]
    print(len(tallies), max(tallies), len(tallies that (~ == 1)))
}
