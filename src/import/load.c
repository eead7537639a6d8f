// One run of an importer: its memory, its messages and its limits.
#include "import/load.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "import/text.h"

enum {
    MEMO_BUCKETS = 4096
};

struct tl_load_memo {
    const char *kind, *key;
    void *value;
    struct tl_load_memo *next;
};

static TL_PRINTF(2) void append(tl_error *to, const char *format, ...)
{
    size_t used = strlen(to->message);
    va_list values;
    va_start(values, format);
    vsnprintf(to->message + used, sizeof to->message - used, format, values);
    va_end(values);
}

static void compose(tl_error *to, tl_subject subject, tl_place place, const char *format, va_list values)
{
    to->message[0] = '\0';
    if (place.file) {
        append(to, place.line ? "%.400s:%u: " : "%.400s: ", place.file, (unsigned)place.line);
    }
    if (subject.kind) {
        append(to, "%s", subject.kind);
        if (subject.name && *subject.name) {
            append(to, " \"%.80s\"", subject.name);
        }
        if (subject.counted_as) {
            append(to, " (%s %u)", subject.counted_as, (unsigned)subject.number);
        }
        append(to, ": ");
    }
    size_t used = strlen(to->message);
    vsnprintf(to->message + used, sizeof to->message - used, format, values);
    tl_text_make_printable(to->message);
}

void tl_load_fail(tl_load *load, tl_place place, const char *format, ...)
{
    if (tl_load_ok(load)) {
        va_list values;
        va_start(values, format);
        load->error.status = TL_ERROR_FORMAT;
        compose(&load->error, load->subject, place, format, values);
        va_end(values);
    }
}

void tl_load_fail_as(tl_load *load, tl_status status, tl_place place, const char *format, ...)
{
    if (tl_load_ok(load)) {
        va_list values;
        va_start(values, format);
        load->error.status = status;
        compose(&load->error, load->subject, place, format, values);
        va_end(values);
    }
}

void tl_load_fail_memory(tl_load *load)
{
    tl_load_fail_as(load, TL_ERROR_MEMORY, (tl_place){load->path, 0}, "out of memory");
}

void tl_load_warn(tl_load *load, tl_place place, const char *format, ...)
{
    if (!load->warn || !tl_load_ok(load) || load->warnings > TL_LIMIT_WARNINGS) {
        return;
    }
    tl_error warning = {TL_OK, "further warnings are not shown"};
    if (load->warnings++ < TL_LIMIT_WARNINGS) {
        va_list values;
        va_start(values, format);
        compose(&warning, load->subject, place, format, values);
        va_end(values);
    }
    load->warn(load->user, warning.message);
}

void *tl_load_take(tl_load *load, tl_store *store, size_t count, size_t size)
{
    uint64_t used = (uint64_t)load->kept.total + load->scratch.total;
    if (count > TL_LIMIT_MEMORY || used + (uint64_t)count * size > TL_LIMIT_MEMORY) {
        tl_load_fail(load, (tl_place){load->path, 0}, "loading needs more than the limit of %d MB of memory",
                     TL_LIMIT_MEMORY >> 20);
    }
    void *taken = tl_load_ok(load) ? tl_store_take(store, count * size) : NULL;
    if (!taken) {
        tl_load_fail_memory(load);
    }
    return taken;
}

void *tl_load_take_zeroed(tl_load *load, tl_store *store, size_t count, size_t size)
{
    void *taken = tl_load_take(load, store, count, size);
    return taken ? memset(taken, 0, count * size) : NULL;
}

char *tl_load_copy(tl_load *load, tl_store *store, const char *text, size_t length)
{
    char *copy = tl_load_take(load, store, length + 1, 1);
    if (copy) {
        memcpy(copy, text, length);
        copy[length] = '\0';
    }
    return copy;
}

const char *tl_load_keep(tl_load *load, const char *text)
{
    const char *copy = *text ? tl_load_copy(load, &load->kept, text, strlen(text)) : NULL;
    return copy ? copy : "";
}

char *tl_load_print(tl_load *load, tl_store *store, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    va_end(values);
    char *text = tl_load_take(load, store, size, 1);
    if (text) {
        va_start(values, format);
        vsnprintf(text, size, format, values);
        va_end(values);
    }
    return text;
}

void **tl_load_memo(tl_load *load, const char *kind, const char *key)
{
    if (!load->memos) {
        load->memos = tl_load_take_zeroed(load, &load->scratch, MEMO_BUCKETS, sizeof(void *));
    }
    if (!load->memos || !key) {
        return NULL;
    }
    uint32_t hash = 2166136261U; // FNV-1a
    for (const char *c = key; *c; c++) {
        hash = (hash ^ (uint8_t)*c) * 16777619U;
    }
    struct tl_load_memo **bucket = &load->memos[hash % MEMO_BUCKETS];
    for (struct tl_load_memo *memo = *bucket; memo; memo = memo->next) {
        if (strcmp(memo->key, key) == 0 && strcmp(memo->kind, kind) == 0) {
            return &memo->value;
        }
    }
    struct tl_load_memo *memo = TL_SCRATCH(load, struct tl_load_memo, 1);
    if (!memo) {
        return NULL;
    }
    *memo = (struct tl_load_memo){kind, key, NULL, *bucket};
    *bucket = memo;
    return &memo->value;
}
