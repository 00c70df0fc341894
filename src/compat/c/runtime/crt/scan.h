/* The formats of scanf with Microsoft's rules, which are printf's. The `_s` forms take a size after each buffer. */
extern FILE *wincrypt_libc_fmemopen(void *bytes, size_t size, const char *mode) WINCRYPT_LABEL("fmemopen");

/* Reads what a conversion of kind c, s or [ takes, and moves the format past the set. */
WINCRYPT_INLINE wincrypt_text wincrypt_scan_text(FILE *file, const char **format, char kind, int width, int is_utf8) {
  wincrypt_text text = {NULL, 0, 0};
  char set[256] = {0};
  int is_outside = kind != '[' || wincrypt_skip(format, "^"), next;
  const unsigned char *first = (const unsigned char *)*format, *each = first;
  for (; kind == '[' && *each && (*each != ']' || each == first); each++) {
    int is_range = *each == '-' && each > first && each[1] && each[1] != ']';
    for (next = each[-is_range]; next <= each[is_range]; next++) set[next] = 1;
  }
  if (kind == '[') *format = (const char *)each + (*each != 0);
  for (next = 0; kind == 's' && next < 0x80; next++) set[next] = isspace(next) != 0;
  if (!width) width = kind == 'c' ? 1 : INT_MAX;
  while ((next = getc(file)) != EOF && set[next] != is_outside && ((is_utf8 && (next & 0xc0) == 0x80) || width-- > 0)) {
    *wincrypt_grow(&text, 1) = (char)next;
  }
  ungetc(next, file);
  return text;
}

/* Stores and frees what was read, and tells whether it fitted. */
WINCRYPT_INLINE int wincrypt_store_text(void *to, size_t room, wincrypt_text text, int is_wide, int encoding, int is_string) {
  int length = text.size, unit = 1 + is_wide, fits;
  void *units = is_wide ? (void *)wincrypt_from_bytes(text.bytes, text.size, encoding, &length) : (void *)text.bytes;
  fits = (size_t)length + is_string <= room;
  if (fits) memcpy(to, units, (size_t)(length + is_string) * unit);
  else if (room) memset(to, 0, unit);
  if (is_wide) free(units);
  return free(text.bytes), fits;
}

WINCRYPT_INLINE int wincrypt_scan(FILE *file, const char *format, int wide, int is_secure, int encoding, va_list args) {
  int stored = 0, position = 0;
  if (file == stdin) fflush(stdout);
  while (*format) {
    char spec[32], kind;
    int is_skipped, width, size, taken = 0, next;
    void *to;
    if (isspace((unsigned char)*format)) {
      position += (format++, fscanf(file, " %n", &taken), taken);
      continue;
    }
    if (*format != '%' || *++format == '%') {
      if ((next = getc(file)) != (unsigned char)*format++) return ungetc(next, file), next == EOF && !stored ? EOF : stored;
      position++;
      continue;
    }
    is_skipped = wincrypt_skip(&format, "*"), width = wincrypt_number(&format), size = wincrypt_size(&format);
    if (!(kind = *format++)) break;
    to = is_skipped ? NULL : va_arg(args, void *);
    if (!strchr("cC[n", kind)) position += (fscanf(file, " %n", &taken), taken);
    if (kind != 'n' && ungetc(getc(file), file) == EOF) return stored ? stored : EOF;
    if (strchr("cCsS[", kind)) {
      size_t room = to && is_secure ? va_arg(args, unsigned) : SIZE_MAX;
      int is_wide = wincrypt_is_wide(size, kind, wide), letter = tolower(kind);
      wincrypt_text text = wincrypt_scan_text(file, &format, (char)letter, width, is_wide && encoding == WINCRYPT_UTF8);
      position += text.size;
      if (!to) free(text.bytes);
      if (!text.size || (to && !wincrypt_store_text(to, room, text, is_wide, encoding, letter != 'c'))) break;
    } else if (strchr("aAeEfFgG", kind)) {
      double value;
      wincrypt_sprintf(spec, "%%%.0dlf%%n", width);
      if (fscanf(file, spec, &value, &taken) != 1) break;
      position += taken;
      if (to && size == 'L') *(long double *)to = value;
      else if (to && size == 'l') *(double *)to = value;
      else if (to) *(float *)to = (float)value;
    } else {
      long long value = position;
      wincrypt_sprintf(spec, "%%%.0dll%c%%n", width, kind == 'p' ? 'x' : kind);
      if (kind != 'n' && (!strchr("diouxXp", kind) || fscanf(file, spec, &value, &taken) != 1)) break;
      position += taken;
      if (to) memcpy(to, &value, kind == 'p' ? 8 : wincrypt_bits(size) / 8);
    }
    stored += to && kind != 'n';
  }
  return stored;
}

/* Programs often leave the sizes out, which Microsoft's compiler warns of and which reads garbage on Windows. A mark
   after the last argument tells when there is only one for each conversion. */
#define WINCRYPT_END ((void *)-1)
WINCRYPT_INLINE int wincrypt_has_sizes(const char *format, va_list args) {
  va_list rest;
  void *next;
  __builtin_va_copy(rest, args);
  for (next = va_arg(rest, void *); next != WINCRYPT_END && (format = strchr(format, '%')) != NULL && format[1]; format += 2) {
    if (format[1] != '%' && format[1] != '*') next = va_arg(rest, void *);
  }
  va_end(rest);
  return next != WINCRYPT_END;
}

/* Scans `file`, or else `text`. Wide text and a wide format come as UTF-8. */
WINCRYPT_INLINE int wincrypt_scan_narrow(FILE *file, const char *text, const char *format, int wide, int is_secure, va_list args) {
  FILE *source = file ? file : *text ? wincrypt_libc_fmemopen((void *)text, strlen(text), "r") : NULL;
  int encoding = file ? wincrypt_encoding(file) : wide ? WINCRYPT_UTF8 : WINCRYPT_LOCALE;
  int result = source ? wincrypt_scan(source, format, wide, is_secure && wincrypt_has_sizes(format, args), encoding, args) : EOF;
  if (source && !file) WINCRYPT_LIBC(fclose)(source);
  return result;
}
