/* Wide strings of 16-bit characters. The C library's own functions take 32-bit ones. */
WINCRYPT_REPLACE(size_t, wcsnlen, (const wchar_t *text, size_t limit)) {
  size_t length = 0;
  while (length < limit && text[length]) length++;
  return length;
}
WINCRYPT_REPLACE(size_t, wcslen, (const wchar_t *text)) { return wincrypt_wcsnlen(text, SIZE_MAX); }
WINCRYPT_REPLACE(wchar_t *, wmemmove, (wchar_t *to, const wchar_t *from, size_t count)) { return (wchar_t *)memmove(to, from, 2 * count); }
WINCRYPT_REPLACE(wchar_t *, wmemcpy, (wchar_t *to, const wchar_t *from, size_t count)) { return wincrypt_wmemmove(to, from, count); }
WINCRYPT_REPLACE(wchar_t *, wmemset, (wchar_t *to, wchar_t value, size_t count)) {
  while (count) to[--count] = value;
  return to;
}
WINCRYPT_REPLACE(int, wmemcmp, (const wchar_t *a, const wchar_t *b, size_t count)) {
  for (; count; a++, b++, count--) if (*a != *b) return *a < *b ? -1 : 1;
  return 0;
}
WINCRYPT_REPLACE(wchar_t *, wmemchr, (const wchar_t *text, wchar_t value, size_t count)) {
  for (; count; text++, count--) if (*text == value) return (wchar_t *)text;
  return NULL;
}
WINCRYPT_REPLACE(wchar_t *, wcscpy, (wchar_t *to, const wchar_t *from)) { return wincrypt_wmemmove(to, from, wincrypt_wcslen(from) + 1); }
WINCRYPT_REPLACE(wchar_t *, wcsncpy, (wchar_t *to, const wchar_t *from, size_t count)) {
  size_t length = wincrypt_wcsnlen(from, count);
  wincrypt_wmemset(to + length, 0, count - length);
  return wincrypt_wmemmove(to, from, length);
}
WINCRYPT_REPLACE(wchar_t *, wcsncat, (wchar_t *to, const wchar_t *from, size_t count)) {
  size_t length = wincrypt_wcsnlen(from, count);
  wincrypt_wmemmove(to + wincrypt_wcslen(to), from, length)[length] = 0;
  return to;
}
WINCRYPT_REPLACE(wchar_t *, wcscat, (wchar_t *to, const wchar_t *from)) { return wincrypt_wcsncat(to, from, SIZE_MAX); }
WINCRYPT_REPLACE(int, wcsncmp, (const wchar_t *a, const wchar_t *b, size_t count)) {
  size_t length = wincrypt_wcsnlen(a, count);
  return wincrypt_wmemcmp(a, b, length < count ? length + 1 : count);
}
WINCRYPT_REPLACE(int, wcscmp, (const wchar_t *a, const wchar_t *b)) { return wincrypt_wcsncmp(a, b, SIZE_MAX); }
WINCRYPT_REPLACE(wchar_t *, wcschr, (const wchar_t *text, wchar_t value)) { return wincrypt_wmemchr(text, value, wincrypt_wcslen(text) + 1); }
WINCRYPT_REPLACE(wchar_t *, wcsrchr, (const wchar_t *text, wchar_t value)) {
  size_t index = wincrypt_wcslen(text) + 1;
  while (index--) if (text[index] == value) return (wchar_t *)text + index;
  return NULL;
}
WINCRYPT_REPLACE(wchar_t *, wcsstr, (const wchar_t *text, const wchar_t *part)) {
  size_t length = wincrypt_wcslen(part);
  for (; wincrypt_wcsncmp(text, part, length) != 0; text++) if (!*text) return NULL;
  return (wchar_t *)text;
}
WINCRYPT_REPLACE(size_t, wcsspn, (const wchar_t *text, const wchar_t *set)) {
  size_t length = 0;
  while (text[length] && wincrypt_wcschr(set, text[length])) length++;
  return length;
}
WINCRYPT_REPLACE(size_t, wcscspn, (const wchar_t *text, const wchar_t *set)) {
  size_t length = 0;
  while (!wincrypt_wcschr(set, text[length])) length++;
  return length;
}
WINCRYPT_REPLACE(wchar_t *, wcspbrk, (const wchar_t *text, const wchar_t *set)) {
  text += wincrypt_wcscspn(text, set);
  return *text ? (wchar_t *)text : NULL;
}
WINCRYPT_REPLACE(wchar_t *, wcstok, (wchar_t *text, const wchar_t *set, wchar_t **rest)) {
  if (!text) text = *rest;
  text += wincrypt_wcsspn(text, set);
  *rest = text + wincrypt_wcscspn(text, set);
  if (**rest) *(*rest)++ = 0;
  return *text ? text : NULL;
}
WINCRYPT_REPLACE(wchar_t *, wcsdup, (const wchar_t *text)) {
  wchar_t *copy = (wchar_t *)malloc(2 * wincrypt_wcslen(text) + 2);
  return copy ? wincrypt_wcscpy(copy, text) : NULL;
}

/* In Windows' "C" locale a byte is the character of the same number, and text sorts by those numbers. */
WINCRYPT_REPLACE(int, wcscoll, (const wchar_t *a, const wchar_t *b)) { return wincrypt_wcscmp(a, b); }
WINCRYPT_REPLACE(size_t, mbstowcs, (wchar_t *to, const char *from, size_t room)) {
  size_t length = 0;
  if (!to) return strlen(from);
  while (length < room && (to[length] = (unsigned char)from[length]) != 0) length++;
  return length;
}
WINCRYPT_REPLACE(size_t, wcstombs, (char *to, const wchar_t *from, size_t room)) {
  size_t length = 0;
  for (; !to || length < room; length++) {
    if (from[length] > 0xff) return errno = EILSEQ, (size_t)-1;
    if (to) to[length] = (char)from[length];
    if (!from[length]) break;
  }
  return length;
}
WINCRYPT_REPLACE(int, mbtowc, (wchar_t *to, const char *from, size_t size)) {
  if (from && size && to) *to = (unsigned char)*from;
  return from && size && *from;
}
WINCRYPT_REPLACE(int, wctomb, (char *to, wchar_t unit)) { return !to ? 0 : unit > 0xff ? (errno = EILSEQ, -1) : (*to = (char)unit, 1); }
