#include <stdbool.h>
#include <stdio.h>

#include "buffer.h"
#include "random.h"

typedef enum { NUMBER, KEYWORD, NAME, MARK } Kind;

typedef struct {
    Kind kind;
    char *text;
} Token;

typedef struct {
    Token *items;
    size_t length, capacity;
} Tokens;

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || c == '_'; }

static void append_statement(Buffer *source, long i) {
    append(source, "let item_");
    append_number(source, i);
    append(source, " = (count + ");
    append_number(source, scramble(i, 100000));
    append(source, ") * rate_of_change;\n");
}

static void push(Tokens *tokens, Kind kind, char *text) {
    if (tokens->length == tokens->capacity) {
        tokens->capacity = 2 * tokens->capacity + 8;
        tokens->items = realloc(tokens->items, tokens->capacity * sizeof(Token));
    }
    tokens->items[tokens->length++] = (Token){kind, text};
}

static Tokens tokenize(const char *source) {
    Tokens tokens = {0};
    while (*source) {
        const char *first = source++;
        if (is_digit(*first)) {
            while (is_digit(*source)) source++;
            push(&tokens, NUMBER, strndup(first, source - first));
        } else if (is_letter(*first)) {
            while (is_letter(*source) || is_digit(*source)) source++;
            char *text = strndup(first, source - first);
            push(&tokens, strcmp(text, "let") ? NAME : KEYWORD, text);
        } else if (*first != ' ' && *first != '\n') {
            push(&tokens, MARK, strndup(first, 1));
        }
    }
    return tokens;
}

static long weight(Token token) { return token.kind == NUMBER ? atol(token.text) : token.kind == NAME ? strlen(token.text) : 1; }

int main(int argc, char **argv) {
    long files = atol(argv[1]), total = 0;
    for (long file = 1; file <= files; file++) {
        Buffer source = {0};
        for (long i = 1; i <= 1000; i++) append_statement(&source, file + i);
        Tokens tokens = tokenize(source.bytes);
        for (size_t i = 0; i < tokens.length; i++) {
            total += weight(tokens.items[i]);
            free(tokens.items[i].text);
        }
        free(tokens.items);
        free(source.bytes);
    }
    printf("%ld\n", total);
}
