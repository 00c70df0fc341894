/* The printf family. */
WINCRYPT_INLINE int wincrypt_write(FILE *file, wincrypt_text text) {
  int whole = fwrite(text.bytes, 1, text.size, file) == (size_t)text.size;
  free(text.bytes);
  return whole ? text.size : -1;
}

WINCRYPT_INLINE int wincrypt_write_wide(FILE *file, wincrypt_text text) {
  int encoding = wincrypt_encoding(file), length;
  wchar_t *units;
  if (encoding == WINCRYPT_UTF8) return wincrypt_write(file, text);
  units = wincrypt_from_bytes(text.bytes, text.size, WINCRYPT_UTF8, &length);
  free(text.bytes);
  text.size = 2 * length;
  text.bytes = encoding == WINCRYPT_UTF16 ? (char *)units : wincrypt_to_bytes(units, length, encoding, &text.size);
  if (encoding != WINCRYPT_UTF16) free(units);
  return wincrypt_write(file, text) < 0 ? -1 : length;
}

/* Stores and frees `length` characters of `unit` bytes: as many as fit beside a NUL, or with `fill` as many as fit. */
WINCRYPT_INLINE int wincrypt_store(void *to, size_t room, void *from, int length, size_t unit, int fill) {
  size_t count = (size_t)length < room ? (size_t)length : room - (room && !fill);
  if (room) memcpy(to, from, count * unit);
  if (count < room) memset((char *)to + count * unit, 0, unit);
  free(from);
  return length;
}

WINCRYPT_INLINE int wincrypt_print_narrow(char *to, size_t room, int fill, const char *format, va_list args) {
  wincrypt_text text = wincrypt_format(format, 0, WINCRYPT_LOCALE, args);
  return wincrypt_store(to, room, text.bytes, text.size, 1, fill);
}

WINCRYPT_INLINE int wincrypt_print_wide(wchar_t *to, size_t room, int fill, const wchar_t *format, va_list args) {
  wincrypt_text text = wincrypt_format_wide(format, WINCRYPT_LOCALE, args);
  int length;
  wchar_t *units = wincrypt_from_bytes(text.bytes, text.size, WINCRYPT_UTF8, &length);
  free(text.bytes);
  return wincrypt_store(to, room, units, length, 2, fill);
}

WINCRYPT_INLINE int wincrypt_if_fits(int length, size_t room) { return (size_t)length < room ? length : -1; }

/* The body of a function whose variable arguments follow `format`, and are `args` in `call`. */
#define WINCRYPT_VARIADIC(call) \
  { va_list args; int result; va_start(args, format); result = call; va_end(args); return result; }

WINCRYPT_REPLACE(int, vfprintf, (FILE *file, const char *format, va_list args)) { return wincrypt_write(file, wincrypt_format(format, 0, wincrypt_encoding(file), args)); }
WINCRYPT_REPLACE(int, vprintf, (const char *format, va_list args)) { return wincrypt_vfprintf(stdout, format, args); }
WINCRYPT_REPLACE(int, vsnprintf, (char *to, size_t room, const char *format, va_list args)) { return wincrypt_print_narrow(to, room, 0, format, args); }
WINCRYPT_REPLACE(int, vsprintf, (char *to, const char *format, va_list args)) { return wincrypt_vsnprintf(to, INT_MAX, format, args); }
WINCRYPT_REPLACE(int, fprintf, (FILE *file, const char *format, ...)) WINCRYPT_VARIADIC(wincrypt_vfprintf(file, format, args))
WINCRYPT_REPLACE(int, printf, (const char *format, ...)) WINCRYPT_VARIADIC(wincrypt_vprintf(format, args))
WINCRYPT_REPLACE(int, snprintf, (char *to, size_t room, const char *format, ...)) WINCRYPT_VARIADIC(wincrypt_vsnprintf(to, room, format, args))
WINCRYPT_REPLACE(int, sprintf, (char *to, const char *format, ...)) WINCRYPT_VARIADIC(wincrypt_vsprintf(to, format, args))

WINCRYPT_REPLACE(int, vfwprintf, (FILE *file, const wchar_t *format, va_list args)) { return wincrypt_write_wide(file, wincrypt_format_wide(format, wincrypt_encoding(file), args)); }
WINCRYPT_REPLACE(int, vwprintf, (const wchar_t *format, va_list args)) { return wincrypt_vfwprintf(stdout, format, args); }
WINCRYPT_REPLACE(int, vswprintf, (wchar_t *to, size_t room, const wchar_t *format, va_list args)) { return wincrypt_if_fits(wincrypt_print_wide(to, room, 0, format, args), room); }
WINCRYPT_REPLACE(int, fwprintf, (FILE *file, const wchar_t *format, ...)) WINCRYPT_VARIADIC(wincrypt_vfwprintf(file, format, args))
WINCRYPT_REPLACE(int, wprintf, (const wchar_t *format, ...)) WINCRYPT_VARIADIC(wincrypt_vwprintf(format, args))
WINCRYPT_REPLACE(int, swprintf, (wchar_t *to, size_t room, const wchar_t *format, ...)) WINCRYPT_VARIADIC(wincrypt_vswprintf(to, room, format, args))

/* These four leave out the NUL when the text fills the buffer, and give -1 when it is cut. */
WINCRYPT_INLINE int _vsnprintf(char *to, size_t room, const char *format, va_list args) { return wincrypt_if_fits(wincrypt_print_narrow(to, room, 1, format, args), to ? room + 1 : INT_MAX); }
WINCRYPT_INLINE int _vsnwprintf(wchar_t *to, size_t room, const wchar_t *format, va_list args) { return wincrypt_if_fits(wincrypt_print_wide(to, room, 1, format, args), to ? room + 1 : INT_MAX); }
WINCRYPT_INLINE int _snprintf(char *to, size_t room, const char *format, ...) WINCRYPT_VARIADIC(_vsnprintf(to, room, format, args))
WINCRYPT_INLINE int _snwprintf(wchar_t *to, size_t room, const wchar_t *format, ...) WINCRYPT_VARIADIC(_vsnwprintf(to, room, format, args))
WINCRYPT_INLINE int _vswprintf(wchar_t *to, const wchar_t *format, va_list args) { return wincrypt_vswprintf(to, INT_MAX, format, args); }
WINCRYPT_INLINE int _swprintf(wchar_t *to, const wchar_t *format, ...) WINCRYPT_VARIADIC(_vswprintf(to, format, args))
#define printf_s printf
#define fprintf_s fprintf
#define wprintf_s wprintf
#define fwprintf_s fwprintf
#define vprintf_s vprintf
#define vfprintf_s vfprintf
#define vwprintf_s vwprintf
#define vfwprintf_s vfwprintf
#if defined(_WIN32_WCE) && !defined(__cplusplus)
/* Windows CE's takes no size. */
#define swprintf _swprintf
#elif defined(__cplusplus)
extern "C++" {
inline int swprintf(wchar_t *to, const wchar_t *format, ...) WINCRYPT_VARIADIC(_vswprintf(to, format, args))
inline int vswprintf(wchar_t *to, const wchar_t *format, va_list args) { return _vswprintf(to, format, args); }
}
#endif
