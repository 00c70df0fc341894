/* Between 16-bit text and UTF-8, which file names and the terminal have here. */
WINCRYPT_INLINE void *wincrypt_checked(void *block) {
  if (!block) abort();
  return block;
}

/* Takes one character off UTF-8 text. A malformed one gives -1. */
WINCRYPT_INLINE int wincrypt_next_utf8(const unsigned char **text, const unsigned char *end) {
  static const int least[] = {0, 0x80, 0x800, 0x10000};
  int code = *(*text)++, extra = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1, index;
  if (code < 0x80) return code;
  if (code < 0xc2 || code > 0xf4) return -1;
  code &= 0x3f >> extra;
  for (index = 0; index < extra; index++) {
    if (*text == end || (**text & 0xc0) != 0x80) return -1;
    code = code << 6 | (*(*text)++ & 0x3f);
  }
  return code < least[extra] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? -1 : code;
}

/* Takes one character off 16-bit text. Half a pair gives -1. */
WINCRYPT_INLINE int wincrypt_next_utf16(const wchar_t **text, const wchar_t *end) {
  int code = *(*text)++;
  if ((code & 0xfc00) == 0xd800 && *text < end && (**text & 0xfc00) == 0xdc00) return (code - 0xd7c0) << 10 | (*(*text)++ & 0x3ff);
  return (code & 0xf800) == 0xd800 ? -1 : code;
}

/* These two store a character, or U+FFFD for -1, and give the units that it took. */
WINCRYPT_INLINE int wincrypt_put_utf8(char *to, int code) {
  int extra, index;
  if (code < 0) code = 0xfffd;
  extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *to++ = (char)(extra ? 0xff80 >> extra | code >> 6 * extra : code);
  for (index = extra; index--;) *to++ = (char)(0x80 | (code >> 6 * index & 0x3f));
  return 1 + extra;
}
WINCRYPT_INLINE int wincrypt_put_utf16(wchar_t *to, int code) {
  if (code > 0xffff) *to++ = (wchar_t)(0xd7c0 + (code >> 10));
  *to = (wchar_t)(code < 0 ? 0xfffd : code > 0xffff ? 0xdc00 | (code & 0x3ff) : code);
  return code > 0xffff ? 2 : 1;
}

/* How narrow text stands for wide text. Windows' "C" locale has Latin-1, which `wincrypt cc` follows. */
enum { WINCRYPT_UTF8, WINCRYPT_LATIN1, WINCRYPT_UTF16 };
#ifdef WINCRYPT_DIALECT
#define WINCRYPT_LOCALE WINCRYPT_LATIN1
#else
#define WINCRYPT_LOCALE WINCRYPT_UTF8
#endif

/* The caller frees what these three return. */
WINCRYPT_INLINE char *wincrypt_to_bytes(const wchar_t *text, size_t length, int encoding, int *size) {
  const wchar_t *end = text + length;
  char *bytes = (char *)wincrypt_checked(calloc(3 * length + 1, 1));
  int used = 0;
  while (text < end) {
    int code = wincrypt_next_utf16(&text, end);
    if (encoding == WINCRYPT_UTF8) used += wincrypt_put_utf8(bytes + used, code);
    else bytes[used++] = (char)(code >> 8 ? '?' : code);
  }
  if (size) *size = used;
  return bytes;
}
WINCRYPT_INLINE wchar_t *wincrypt_from_bytes(const char *bytes, size_t size, int encoding, int *length) {
  const unsigned char *next = (const unsigned char *)bytes, *end = next + size;
  wchar_t *text = (wchar_t *)wincrypt_checked(calloc(size + 1, 2));
  int used = 0;
  while (next < end) used += wincrypt_put_utf16(text + used, encoding == WINCRYPT_UTF8 ? wincrypt_next_utf8(&next, end) : *next++);
  if (length) *length = used;
  return text;
}
WINCRYPT_INLINE char *wincrypt_narrow(const wchar_t *text) { return wincrypt_to_bytes(text, wincrypt_wcslen(text), WINCRYPT_UTF8, NULL); }

/* Frees a block once two more have been passed, so that an expression can use two strings without naming them. */
WINCRYPT_INLINE char *wincrypt_briefly(char *block) {
  static __thread char *blocks[2];
  free(blocks[1]);
  blocks[1] = blocks[0];
  return blocks[0] = block;
}
#define wincrypt_briefA(text) (text)
#define wincrypt_briefW(text) wincrypt_briefly(wincrypt_narrow(text))
