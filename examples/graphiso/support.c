/* Failure, memory and printing. */
#include "command.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void die(const char *format, ...) {
    va_list arguments;
    clear_progress();
    fflush(stdout);
    fputs("graphiso: ", stderr);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(EXIT_TROUBLE);
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) die("out of memory");
    return memory;
}

void reserve(Buffer *buffer, int64_t capacity) {
    if (capacity <= buffer->capacity) return;
    if (capacity < buffer->capacity * 3 / 2) capacity = buffer->capacity * 3 / 2;
    void *data = (uint64_t)capacity <= SIZE_MAX ? realloc(buffer->data, (size_t)capacity) : NULL;
    if (!data) die("out of memory");
    buffer->data = data;
    buffer->capacity = capacity;
}

bool must_grow(Buffer *buffer, int32_t status) {
    if (status == ISO_ERROR_BUFFER) reserve(buffer, buffer->length + 1);
    return status == ISO_ERROR_BUFFER;
}

void flush_output(void) {
    if (fflush(stdout) != 0 || ferror(stdout)) die("cannot write: %s", strerror(errno));
}

void print_json_string(const char *text, size_t length) {
    putchar('"');
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)text[i];
        if (byte == '"' || byte == '\\')
            printf("\\%c", byte);
        else if (byte == '\n')
            fputs("\\n", stdout);
        else if (byte < ' ')
            printf("\\u%04x", byte);
        else
            putchar(byte);
    }
    putchar('"');
}

void print_name(const char *name, bool json) {
    bool plain = !json;
    for (const char *at = name; *at && plain; at++)
        plain = (unsigned char)*at > ' ' && !strchr("(){},\"", *at);
    if (plain)
        fputs(name, stdout);
    else
        print_json_string(name, strlen(name));
}

void begin_json(const Source *source) {
    fputs("{\"file\":", stdout);
    print_name(source->name, true);
    printf(",\"index\":%" PRId64 ",\"line\":%" PRId64, source->index,
           iso_record_line(source->record));
}
