/* Numbers to and from text. A `long` is read within 32 bits. */
WINCRYPT_INLINE int wincrypt_within_long(long long value) {
  return value == (int)value ? (int)value : (errno = ERANGE, value < 0 ? INT_MIN : INT_MAX);
}
/* A minus sign negates what was read, unless that is too large. */
WINCRYPT_INLINE unsigned wincrypt_within_ulong(unsigned long long value, int is_negative) {
  return (is_negative ? 0 - value : value) >> 32 ? (errno = ERANGE, UINT_MAX) : (unsigned)value;
}
WINCRYPT_INLINE unsigned wincrypt_dialect_strtoul(const char *text, char **end, int base) {
  return wincrypt_within_ulong(strtoull(text, end, base), text[strspn(text, " \t\n\v\f\r")] == '-');
}
WINCRYPT_INLINE int wincrypt_dialect_strtol(const char *text, char **end, int base) { return wincrypt_within_long(strtoll(text, end, base)); }
WINCRYPT_INLINE int wincrypt_dialect_atol(const char *text) { return wincrypt_dialect_strtol(text, NULL, 10); }

/* The wide form of a function that reads a number. */
#define WINCRYPT_WIDE_NUMBER(type, name, params, call)                                                        \
  WINCRYPT_REPLACE(type, name, params) {                                                                      \
    char digits[128], *stop;                                                                                  \
    size_t length = 0;                                                                                        \
    type value;                                                                                               \
    for (; length < sizeof digits - 1 && text[length] && text[length] < 0x80; length++) digits[length] = (char)text[length]; \
    digits[length] = 0;                                                                                       \
    value = call;                                                                                             \
    if (end) *end = (wchar_t *)text + (stop - digits);                                                        \
    return value;                                                                                             \
  }
#define WINCRYPT_WIDE_INTEGERS(prefix)                                                                                                                  \
  WINCRYPT_WIDE_NUMBER(unsigned long long, prefix##wcstoull, (const wchar_t *text, wchar_t **end, int base), strtoull(digits, &stop, base))             \
  WINCRYPT_WIDE_NUMBER(long long, prefix##wcstoll, (const wchar_t *text, wchar_t **end, int base), strtoll(digits, &stop, base))                        \
  WINCRYPT_WIDE_NUMBER(unsigned long, prefix##wcstoul, (const wchar_t *text, wchar_t **end, int base), wincrypt_dialect_strtoul(digits, &stop, base))   \
  WINCRYPT_WIDE_NUMBER(long, prefix##wcstol, (const wchar_t *text, wchar_t **end, int base), wincrypt_dialect_strtol(digits, &stop, base))
WINCRYPT_WIDE_INTEGERS()
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 38
/* What glibc renames those four to. */
WINCRYPT_WIDE_INTEGERS(__isoc23_)
#endif
WINCRYPT_WIDE_NUMBER(double, wcstod, (const wchar_t *text, wchar_t **end), strtod(digits, &stop))
WINCRYPT_WIDE_NUMBER(float, wcstof, (const wchar_t *text, wchar_t **end), (float)strtod(digits, &stop))

WINCRYPT_INLINE int _wtoi(const wchar_t *text) { return (int)wincrypt_wcstol(text, NULL, 10); }
#define _wtol _wtoi
#define _wtof(text) wcstod(text, NULL)
#define _atoi64(text) strtoll(text, NULL, 10)
#define _wtoi64(text) wcstoll(text, NULL, 10)
#define _strtoi64 strtoll
#define _strtoui64 strtoull
#define _wcstoi64 wcstoll
#define _wcstoui64 wcstoull
