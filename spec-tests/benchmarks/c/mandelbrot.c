#include <stdio.h>
#include <stdlib.h>

static int escape_time(double cx, double cy) {
    double x = 0, y = 0;
    int steps = 0;
    for (; steps < 200 && x * x + y * y <= 4.0; steps++) {
        double next = x * x - y * y + cx;
        y = 2.0 * x * y + cy;
        x = next;
    }
    return steps;
}

int main(int argc, char **argv) {
    long rows = atol(argv[1]), total = 0;
    for (long row = 0; row < rows; row++)
        for (int column = 0; column < 800; column++) total += escape_time(column / 320.0 - 2.0, row * 2.0 / rows - 1.0);
    printf("%ld\n", total);
}
