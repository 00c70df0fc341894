/* The formats of printf with Microsoft's rules: `l` is 32 bits, `I64` is 64, `%S` is a string of the other width, and in
   the wide functions `%s` is wide. A wide format gives UTF-8. */
extern int wincrypt_libc_asprintf(char **text, const char *format, ...) WINCRYPT_LABEL("asprintf");

typedef struct {
  char *bytes;
  int size;
  size_t room;
} wincrypt_text;

WINCRYPT_INLINE char *wincrypt_grow(wincrypt_text *text, int size) {
  size_t needed = (size_t)text->size + size + 1;
  if (needed > text->room) text->bytes = (char *)wincrypt_checked(realloc(text->bytes, text->room = 2 * needed));
  text->size += size;
  text->bytes[text->size] = 0;
  return text->bytes + text->size - size;
}

/* Appends bytes that stand for `length` characters, padded to a width; a negative one pads on the right. */
WINCRYPT_INLINE void wincrypt_append(wincrypt_text *text, const char *bytes, int size, int length, int width) {
  int padding = abs(width) > length ? abs(width) - length : 0;
  char *to = (char *)memset(wincrypt_grow(text, size + padding), ' ', size + padding);
  memcpy(to + (width > 0 ? padding : 0), bytes, size);
}

/* A precision of -1 is none. `encoding` is that of narrow text. */
WINCRYPT_INLINE void wincrypt_append_string(wincrypt_text *text, const void *string, int is_wide, int into_wide, int encoding, int width, int precision) {
  wchar_t *widened = NULL;
  int length = 0, size;
  if (!string) string = "(null)", is_wide = 0;
  if (is_wide) length = (int)wincrypt_wcsnlen((const wchar_t *)string, (size_t)precision);
  else while (length != precision && ((const char *)string)[length]) length++;
  if (!is_wide && into_wide && encoding != WINCRYPT_UTF8) string = widened = wincrypt_from_bytes((const char *)string, length, encoding, NULL);
  if (is_wide || widened) {
    char *bytes = wincrypt_to_bytes((const wchar_t *)string, length, into_wide ? (int)WINCRYPT_UTF8 : encoding, &size);
    wincrypt_append(text, bytes, size, length, width);
    free(bytes);
    free(widened);
  } else {
    wincrypt_append(text, (const char *)string, length, length, width);
  }
}

WINCRYPT_INLINE int wincrypt_skip(const char **format, const char *prefix) {
  size_t length = strlen(prefix);
  return strncmp(*format, prefix, length) == 0 && (*format += length);
}

WINCRYPT_INLINE int wincrypt_number(const char **format) {
  int number = 0;
  while (**format >= '0' && **format <= '9') number = 10 * number + *(*format)++ - '0';
  return number;
}

/* Takes the size prefix off a conversion. It gives 'b' for 8 bits, 'q' for 64, the letter h, l or L, or 0. */
WINCRYPT_INLINE int wincrypt_size(const char **format) {
  if (wincrypt_skip(format, "hh")) return 'b';
  if (wincrypt_skip(format, "ll") || wincrypt_skip(format, "I64")) return 'q';
  if (wincrypt_skip(format, "I32")) return 0;
  if (wincrypt_skip(format, "w")) return 'l';
  if (**format && strchr("Iztj", **format)) return ++*format, 'q';
  return **format && strchr("hlL", **format) ? *(*format)++ : 0;
}
WINCRYPT_INLINE int wincrypt_bits(int size) { return size == 'b' ? 8 : size == 'h' ? 16 : size == 'q' ? 64 : 32; }
WINCRYPT_INLINE int wincrypt_is_wide(int size, char kind, int wide) { return size == 'l' || (size != 'h' && wide != (kind == 'S' || kind == 'C')); }

/* The caller frees `bytes`. */
WINCRYPT_SHARED wincrypt_text wincrypt_format(const char *format, int wide, int encoding, va_list args) {
  wincrypt_text text = {NULL, 0, 0};
  for (;;) {
    char spec[24] = "%", kind, *piece = NULL;
    int size = (int)strcspn(format, "%"), flags = 1, width, precision = -1, bits, is_wide, is_long_double;
    wincrypt_append(&text, format, size, size, 0);
    format += size;
    if (!*format++) return text;
    for (; *format && strchr("-+ #0", *format); format++) if (!strchr(spec, *format)) spec[flags++] = *format;
    width = wincrypt_skip(&format, "*") ? va_arg(args, int) : wincrypt_number(&format);
    if (strchr(spec, '-')) width = -abs(width);
    if (wincrypt_skip(&format, ".")) precision = wincrypt_skip(&format, "*") ? va_arg(args, int) : wincrypt_number(&format);
    size = wincrypt_size(&format);
    if (!(kind = *format++)) return text;
    bits = wincrypt_bits(size), is_wide = wincrypt_is_wide(size, kind, wide), is_long_double = size == 'L';
    size = -1;
    if (strchr("diouxX", kind)) {
      unsigned long long value = (bits == 64 ? va_arg(args, unsigned long long) : va_arg(args, unsigned)) << (64 - bits);
      value = kind == 'd' || kind == 'i' ? (unsigned long long)((long long)value >> (64 - bits)) : value >> (64 - bits);
      strcat(spec, "*.*ll")[flags + 5] = kind;
      size = wincrypt_libc_asprintf(&piece, spec, width, precision, value);
    } else if (strchr("aAeEfFgG", kind)) {
      strcat(spec, "*.*L")[flags + 4] = kind;
      size = wincrypt_libc_asprintf(&piece, spec, width, precision, is_long_double ? va_arg(args, long double) : va_arg(args, double));
    } else if (kind == 'p') {
      size = wincrypt_libc_asprintf(&piece, "%*.16llX", width, (unsigned long long)(uintptr_t)va_arg(args, void *));
    } else if (kind == 's' || kind == 'S') {
      wincrypt_append_string(&text, va_arg(args, const void *), is_wide, wide, encoding, width, precision < 0 ? -1 : precision);
    } else if (kind == 'c' || kind == 'C') {
      wchar_t unit = (wchar_t)va_arg(args, int);
      char byte = (char)unit;
      if (is_wide ? unit : byte) wincrypt_append_string(&text, is_wide ? (void *)&unit : (void *)&byte, is_wide, wide, encoding, width, 1);
      else wincrypt_append(&text, &byte, 1, 1, width);
    } else {
      wincrypt_append(&text, &kind, 1, 1, 0);
    }
    if (size < 0) continue;
    wincrypt_append(&text, piece, size, size, 0);
    free(piece);
  }
}

WINCRYPT_INLINE wincrypt_text wincrypt_format_wide(const wchar_t *format, int encoding, va_list args) {
  char *narrow = wincrypt_narrow(format);
  wincrypt_text text = wincrypt_format(narrow, 1, encoding, args);
  free(narrow);
  return text;
}
