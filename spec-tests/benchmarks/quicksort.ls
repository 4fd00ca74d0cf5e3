// Reads and swaps in an array that is passed down a recursion.
// SIZE: 3000000
// RUN: lambdac run %s -- 500
// CHECK: 131702694
import .random

pn swap(var items, i, j) {
    let item = items[i]
    items[i] = items[j]
    items[j] = item
}

pn quicksort(var items, low, high) {
    if (low < high) {
        let pivot = items[(low + high) div 2]
        var i = low
        var j = high
        while (i <= j) {
            while (items[i] < pivot) { i = i + 1 }
            while (items[j] > pivot) { j = j - 1 }
            if (i <= j) {
                swap(items, i, j)
                i = i + 1
                j = j - 1
            }
        }
        quicksort(items, low, j)
        quicksort(items, i, high)
    }
}

pn main() {
    let count = int(sys.proc.self.argv[1])
    var items = fill(count, 0)
    var seed = 42
    for i in 0 to count - 1 {
        seed = next_seed(seed)
        items[i] = seed
    }
    quicksort(items, 0, count - 1)
    var checksum = 0
    for item in items { checksum = (checksum * 31 + item) % 1000000007 }
    print(checksum)
}
