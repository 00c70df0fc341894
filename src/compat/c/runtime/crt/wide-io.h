/* Wide characters and lines, to and from files. */
WINCRYPT_REPLACE(int, fputws, (const wchar_t *text, FILE *file)) { return wincrypt_fwprintf(file, L"%s", text) < 0 ? -1 : 0; }
WINCRYPT_REPLACE(wint_t, fputwc, (wchar_t unit, FILE *file)) { return wincrypt_fwprintf(file, L"%c", unit) < 0 ? WEOF : unit; }
WINCRYPT_REPLACE(wint_t, putwchar, (wchar_t unit)) { return wincrypt_fputwc(unit, stdout); }
WINCRYPT_INLINE int _putws(const wchar_t *text) { return wincrypt_wprintf(L"%s\n", text) < 0 ? -1 : 0; }
#define putwc fputwc

/* Reads one character, of one or two units, and gives their number. */
WINCRYPT_INLINE int wincrypt_read_wide(FILE *file, wchar_t *to) {
  unsigned char bytes[4];
  const unsigned char *next = bytes;
  int encoding = wincrypt_encoding(file), first = getc(file), size = 1;
  if (first == EOF) return 0;
  bytes[0] = (unsigned char)first;
  if (encoding == WINCRYPT_LATIN1) return wincrypt_put_utf16(to, first);
  if (encoding == WINCRYPT_UTF16) return fread(bytes + 1, 1, 1, file) ? wincrypt_put_utf16(to, first | bytes[1] << 8) : 0;
  size += (int)fread(bytes + 1, 1, (first >= 0xc2) + (first >= 0xe0) + (first >= 0xf0), file);
  return wincrypt_put_utf16(to, wincrypt_next_utf8(&next, bytes + size));
}
WINCRYPT_REPLACE(wchar_t *, fgetws, (wchar_t *to, int room, FILE *file)) {
  wchar_t units[2] = {0, 0};
  int length = 0, count;
  while (length < room - 1 && units[0] != '\n' && (count = wincrypt_read_wide(file, units)) != 0) {
    to[length++] = units[0];
    if (count == 2 && length < room - 1) to[length++] = units[1];
  }
  return length ? (to[length] = 0, to) : NULL;
}
WINCRYPT_REPLACE(wint_t, fgetwc, (FILE *file)) {
  wchar_t units[2];
  return wincrypt_read_wide(file, units) ? units[0] : WEOF;
}
WINCRYPT_REPLACE(wint_t, getwchar, (void)) { return wincrypt_fgetwc(stdin); }
#define getwc fgetwc
