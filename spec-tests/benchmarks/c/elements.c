#include <stdio.h>

#include "buffer.h"
#include "random.h"

typedef enum { TEXT, SECTION, PARA, REF, ARTICLE, P, A } Tag;

// Each element here has one attribute, which is a number or a text.
typedef struct Node {
    Tag tag;
    int count;
    long number;
    char *text;
    struct Node *children[];
} Node;

static Node *node(Tag tag, long number, char *text, int count) {
    Node *result = malloc(sizeof *result + count * sizeof(Node *));
    *result = (Node){tag, count, number, text};
    return result;
}

static char *numbered(const char *prefix, long number) {
    Buffer text = {0};
    append(&text, prefix);
    append_number(&text, number);
    return text.bytes;
}

static Node *paragraph(long n) {
    Node *para = node(PARA, scramble(n, 100), NULL, 2), *ref = node(REF, n % 50, NULL, 1);
    ref->children[0] = node(TEXT, 0, strdup("see also"), 0);
    para->children[0] = node(TEXT, 0, numbered("Paragraph ", n), 0);
    para->children[1] = ref;
    return para;
}

static Node *section(int depth, long n) {
    if (depth == 0) return paragraph(n);
    Node *result = node(SECTION, depth, NULL, 4);
    for (int i = 0; i < 4; i++) result->children[i] = section(depth - 1, n * 4 + i + 1);
    return result;
}

static Node *to_html(const Node *from) {
    Node *result;
    switch (from->tag) {
    case TEXT: return node(TEXT, 0, strdup(from->text), 0);
    case SECTION: result = node(ARTICLE, from->number, NULL, from->count); break;
    case PARA: result = node(P, from->number > 50, NULL, from->count); break;
    default: result = node(A, 0, numbered("#s", from->number), from->count);
    }
    for (int i = 0; i < from->count; i++) result->children[i] = to_html(from->children[i]);
    return result;
}

static long text_length(const Node *at) { return at->tag == TEXT ? strlen(at->text) : 0; }
static long heavy(const Node *at) { return at->tag == P && at->number; }
static long href_length(const Node *at) { return at->tag == A ? strlen(at->text) : 0; }

static long sum_over(const Node *at, long (*measure)(const Node *)) {
    long total = measure(at);
    for (int i = 0; i < at->count; i++) total += sum_over(at->children[i], measure);
    return total;
}

static void destroy(Node *at) {
    for (int i = 0; i < at->count; i++) destroy(at->children[i]);
    free(at->text);
    free(at);
}

int main(int argc, char **argv) {
    long documents = atol(argv[1]), total = 0;
    for (long i = 1; i <= documents; i++) {
        Node *source = section(6, i), *page = to_html(source);
        total += sum_over(page, text_length) + sum_over(page, heavy) + sum_over(page, href_length);
        destroy(source);
        destroy(page);
    }
    printf("%ld\n", total);
}
