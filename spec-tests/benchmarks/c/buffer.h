// A string that grows by doubling.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *bytes;
    size_t length, capacity;
} Buffer;

static inline void append_bytes(Buffer *buffer, const char *bytes, size_t length) {
    if (buffer->length + length + 1 > buffer->capacity) {
        buffer->capacity = 2 * (buffer->length + length + 1);
        buffer->bytes = realloc(buffer->bytes, buffer->capacity);
    }
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
    buffer->bytes[buffer->length] = 0;
}

static inline void append(Buffer *buffer, const char *text) { append_bytes(buffer, text, strlen(text)); }

static inline void append_number(Buffer *buffer, uint64_t number) {
    char digits[20];
    size_t start = sizeof digits;
    do digits[--start] = '0' + number % 10;
    while (number /= 10);
    append_bytes(buffer, digits + start, sizeof digits - start);
}
