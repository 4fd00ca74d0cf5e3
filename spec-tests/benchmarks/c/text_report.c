#include <stdio.h>

#include "buffer.h"
#include "random.h"

static const char *cities[] = {"Oslo", "Lima", "Pune", "Nairobi", "Kyoto", "Montevideo"};

static Buffer report(long page) {
    Buffer text = {0}, number = {0};
    for (long i = 1; i <= 5000; i++) {
        number.length = 0;
        append_number(&number, i);
        for (size_t width = number.length; width < 6; width++) append(&text, " ");
        append(&text, number.bytes);
        append(&text, "|");
        append(&text, cities[scramble(page + i, 6)]);
        append(&text, "|");
        append_number(&text, scramble(page * i, 100000));
        append(&text, "\n");
    }
    free(number.bytes);
    return text;
}

int main(int argc, char **argv) {
    long pages = atol(argv[1]), size = 0, amount = 0;
    for (long page = 1; page <= pages; page++) {
        Buffer text = report(page);
        size += text.length;
        for (char *rest = text.bytes, *line; (line = strsep(&rest, "\n"));) {
            if (!strstr(line, "Kyoto")) continue;
            strsep(&line, "|");
            strsep(&line, "|");
            amount += atol(line);
        }
        free(text.bytes);
    }
    printf("%ld %ld\n", size, amount);
}
