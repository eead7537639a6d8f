// Base64, and the compressed streams that files carry inside it.
#include "import/unpack.h"

#include <string.h>

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "import/text.h"

static int base64_digit(char c)
{
    if (c >= 'A' && c <= 'Z') {
        return c - 'A';
    }
    if (c >= 'a' && c <= 'z') {
        return c - 'a' + 26;
    }
    if (tl_text_is_digit(c)) {
        return c - '0' + 52;
    }
    return c == '+' || c == '/' ? 62 + (c == '/') : -1;
}

uint8_t *tl_unpack_base64(tl_load *load, tl_place place, const char *text, size_t *size)
{
    uint8_t *bytes = tl_load_take(load, &load->scratch, strlen(text) / 4 + 1, 3);
    uint32_t bits = 0;
    int held = 0;
    *size = 0;
    for (; bytes && *text; text++) {
        int digit = base64_digit(*text);
        if (digit >= 0) {
            bits = bits << 6 | (uint32_t)digit;
            held += 6;
        } else if (*text != '=' && !tl_text_is_space(*text)) {
            tl_load_fail(load, place, "the data is not base64: it has a '%c' in it", *text);
            return NULL;
        }
        if (held >= 8) {
            held -= 8;
            bytes[(*size)++] = (uint8_t)(bits >> held);
        }
        place.line += *text == '\n';
    }
    return bytes;
}

static bool check_size(tl_load *load, tl_place place, size_t found, size_t expected)
{
    if (found > expected) {
        tl_load_fail(load, place, "the data holds more than the %lu bytes that its size calls for",
                     (unsigned long)expected);
    } else if (found < expected) {
        tl_load_fail(load, place, "the data holds %lu bytes, but its size calls for %lu",
                     (unsigned long)found, (unsigned long)expected);
    }
    return tl_load_ok(load);
}

bool tl_unpack_deflate(tl_load *load, tl_place place, const uint8_t *in, size_t size, void *out,
                       size_t out_size)
{
    z_stream stream = {.next_in = in, .avail_in = (uInt)size, .next_out = out, .avail_out = (uInt)out_size};
    const int either_header = 32;
    int result = inflateInit2(&stream, MAX_WBITS + either_header);
    if (result == Z_OK) {
        result = inflate(&stream, Z_FINISH);
    }
    bool too_long = result == Z_BUF_ERROR && !stream.avail_out && stream.avail_in;
    if (result == Z_MEM_ERROR) {
        tl_load_fail_memory(load);
    } else if (result != Z_STREAM_END && !too_long) {
        tl_load_fail(load, place, "the compressed data is damaged: %s",
                     stream.msg ? stream.msg : "it ends too soon");
    }
    size_t found = out_size - stream.avail_out + too_long;
    inflateEnd(&stream);
    return check_size(load, place, found, out_size);
}

bool tl_unpack_zstd(tl_load *load, tl_place place, const uint8_t *in, size_t size, void *out, size_t out_size)
{
    size_t found = ZSTD_decompress(out, out_size, in, size);
    ZSTD_ErrorCode code = ZSTD_getErrorCode(found);
    if (code == ZSTD_error_dstSize_tooSmall) {
        found = out_size + 1;
    } else if (code == ZSTD_error_memory_allocation) {
        tl_load_fail_memory(load);
    } else if (code != ZSTD_error_no_error) {
        tl_load_fail(load, place, "the compressed data is damaged: %s", ZSTD_getErrorName(found));
    }
    return check_size(load, place, found, out_size);
}

bool tl_unpack_plain(tl_load *load, tl_place place, const uint8_t *in, size_t size, void *out,
                     size_t out_size)
{
    if (size == out_size) {
        memcpy(out, in, size);
    }
    return check_size(load, place, size, out_size);
}
