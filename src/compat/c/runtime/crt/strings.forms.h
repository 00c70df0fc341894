/* Microsoft's additions to the string functions, most of them the `_s` forms that are told the size of their buffer. */
WINCRYPT_INLINE size_t wincrypt_length_X(const XCHAR *text, size_t limit) {
  size_t length = 0;
  while (length < limit && text[length]) length++;
  return length;
}
WINCRYPT_INLINE errno_t wincrypt_put_X(XCHAR *to, size_t room, size_t used, const XCHAR *from, size_t count, int cut) {
  return to && from ? wincrypt_put(to, room, used, from, wincrypt_length_X(from, __min(count, room)), sizeof *to, cut) : EINVAL;
}
WINCRYPT_INLINE errno_t EITHER(strncpy_s, wcsncpy_s)(XCHAR *to, size_t room, const XCHAR *from, size_t count) { return wincrypt_put_X(to, room, 0, from, count, count == _TRUNCATE); }
WINCRYPT_INLINE errno_t EITHER(strncat_s, wcsncat_s)(XCHAR *to, size_t room, const XCHAR *from, size_t count) { return wincrypt_put_X(to, room, wincrypt_length_X(to, room), from, count, count == _TRUNCATE); }
WINCRYPT_INLINE errno_t EITHER(strcpy_s, wcscpy_s)(XCHAR *to, size_t room, const XCHAR *from) { return wincrypt_put_X(to, room, 0, from, room, 0); }
WINCRYPT_INLINE errno_t EITHER(strcat_s, wcscat_s)(XCHAR *to, size_t room, const XCHAR *from) { return wincrypt_put_X(to, room, wincrypt_length_X(to, room), from, room, 0); }

WINCRYPT_INLINE int wincrypt_print_X(XCHAR *to, size_t room, const XCHAR *format, va_list args) { return EITHER(wincrypt_print_narrow, wincrypt_print_wide)(to, room, 0, format, args); }
WINCRYPT_INLINE int EITHER(vsprintf_s, vswprintf_s)(XCHAR *to, size_t room, const XCHAR *format, va_list args) { return wincrypt_if_fits(wincrypt_print_X(to, room, format, args), room); }
WINCRYPT_INLINE int EITHER(sprintf_s, swprintf_s)(XCHAR *to, size_t room, const XCHAR *format, ...) WINCRYPT_VARIADIC(EITHER(vsprintf_s, vswprintf_s)(to, room, format, args))
WINCRYPT_INLINE int EITHER(_vsnprintf_s, _vsnwprintf_s)(XCHAR *to, size_t room, size_t count, const XCHAR *format, va_list args) { return EITHER(vsprintf_s, vswprintf_s)(to, count < room ? count + 1 : room, format, args); }
WINCRYPT_INLINE int EITHER(_snprintf_s, _snwprintf_s)(XCHAR *to, size_t room, size_t count, const XCHAR *format, ...) WINCRYPT_VARIADIC(EITHER(_vsnprintf_s, _vsnwprintf_s)(to, room, count, format, args))
WINCRYPT_INLINE int EITHER(_vscprintf, _vscwprintf)(const XCHAR *format, va_list args) { return wincrypt_print_X(NULL, 0, format, args); }
WINCRYPT_INLINE int EITHER(_scprintf, _scwprintf)(const XCHAR *format, ...) WINCRYPT_VARIADIC(wincrypt_print_X(NULL, 0, format, args))
#define vsnprintf_s _vsnprintf_s

WINCRYPT_INLINE errno_t EITHER(fopen_s, _wfopen_s)(FILE **file, const XCHAR *name, const XCHAR *mode) { return (*file = EITHER(fopen, _wfopen)(name, mode)) ? 0 : errno; }

/* Any of the four parts may be NULL. */
WINCRYPT_INLINE errno_t EITHER(_splitpath_s, _wsplitpath_s)(const XCHAR *path, XCHAR *drive, size_t drive_room, XCHAR *folder, size_t folder_room, XCHAR *name, size_t name_room, XCHAR *extension, size_t extension_room) {
  const XCHAR *root = path + (*path && path[1] == ':' ? 2 : 0), *base = root, *dot = NULL, *end = root;
  for (; *end; end++) {
    if (*end == '\\' || *end == '/') base = end + 1, dot = NULL;
    else if (*end == '.') dot = end;
  }
  if (!dot) dot = end;
  return (drive && wincrypt_put_X(drive, drive_room, 0, path, root - path, 0)) || (folder && wincrypt_put_X(folder, folder_room, 0, root, base - root, 0)) ||
         (name && wincrypt_put_X(name, name_room, 0, base, dot - base, 0)) || (extension && wincrypt_put_X(extension, extension_room, 0, dot, end - dot, 0)) ? ERANGE : 0;
}
WINCRYPT_INLINE void EITHER(_splitpath, _wsplitpath)(const XCHAR *path, XCHAR *drive, XCHAR *folder, XCHAR *name, XCHAR *extension) {
  EITHER(_splitpath_s, _wsplitpath_s)(path, drive, _MAX_DRIVE, folder, _MAX_DIR, name, _MAX_FNAME, extension, _MAX_EXT);
}

/* A line that does not fit is read to its end and refused. */
WINCRYPT_INLINE XCHAR *EITHER(gets_s, _getws_s)(XCHAR *to, size_t room) {
  size_t length = 0;
  int next;
  fflush(stdout);
  for (; (next = (int)EITHER(getchar, getwchar)()) != (int)EITHER(EOF, WEOF) && next != '\n'; length++) if (length < room) to[length] = (XCHAR)next;
  if (length && length <= room && to[length - 1] == '\r') length--;
  if (room) to[length < room ? length : 0] = 0;
  if (length >= room) errno = ERANGE;
  return length >= room || (next != '\n' && !length) ? NULL : to;
}

WINCRYPT_INLINE XCHAR *wincrypt_recase_X(XCHAR *text, XCHAR from, XCHAR to) {
  XCHAR *each = text;
  for (; *each; each++) if (*each >= from && *each < from + 26) *each = (XCHAR)(*each - from + to);
  return text;
}
WINCRYPT_INLINE XCHAR *EITHER(_strlwr, _wcslwr)(XCHAR *text) { return wincrypt_recase_X(text, 'A', 'a'); }
WINCRYPT_INLINE XCHAR *EITHER(_strupr, _wcsupr)(XCHAR *text) { return wincrypt_recase_X(text, 'a', 'A'); }
WINCRYPT_INLINE errno_t EITHER(_strlwr_s, _wcslwr_s)(XCHAR *text, size_t room) { return wincrypt_length_X(text, room) < room ? (wincrypt_recase_X(text, 'A', 'a'), 0) : EINVAL; }
WINCRYPT_INLINE errno_t EITHER(_strupr_s, _wcsupr_s)(XCHAR *text, size_t room) { return wincrypt_length_X(text, room) < room ? (wincrypt_recase_X(text, 'a', 'A'), 0) : EINVAL; }
WINCRYPT_INLINE XCHAR *EITHER(_strrev, _wcsrev)(XCHAR *text) {
  XCHAR *first = text, *last = text + wincrypt_length_X(text, SIZE_MAX), held;
  while (first + 1 < last) held = *first, *first++ = *--last, *last = held;
  return text;
}

WINCRYPT_INLINE errno_t wincrypt_digits_X(unsigned long long value, int is_negative, XCHAR *to, size_t room, int base) {
  XCHAR digits[66], *first = digits + 65;
  if (base < 2 || base > 36) return EINVAL;
  *first = 0;
  if (is_negative) value = 0 - value;
  do *--first = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
  while (value /= base);
  if (is_negative) *--first = '-';
  return wincrypt_put_X(to, room, 0, first, room, 0);
}
/* Only a decimal number gets a sign. */
WINCRYPT_INLINE errno_t EITHER(_i64toa_s, _i64tow_s)(long long value, XCHAR *to, size_t room, int base) { return wincrypt_digits_X(value, base == 10 && value < 0, to, room, base); }
WINCRYPT_INLINE errno_t EITHER(_itoa_s, _itow_s)(int value, XCHAR *to, size_t room, int base) { return EITHER(_i64toa_s, _i64tow_s)(base == 10 ? (long long)value : (unsigned)value, to, room, base); }
WINCRYPT_INLINE errno_t EITHER(_ultoa_s, _ultow_s)(unsigned value, XCHAR *to, size_t room, int base) { return wincrypt_digits_X(value, 0, to, room, base); }
WINCRYPT_INLINE XCHAR *EITHER(_i64toa, _i64tow)(long long value, XCHAR *to, int base) { return EITHER(_i64toa_s, _i64tow_s)(value, to, 66, base), to; }
WINCRYPT_INLINE XCHAR *EITHER(_ui64toa, _ui64tow)(unsigned long long value, XCHAR *to, int base) { return wincrypt_digits_X(value, 0, to, 66, base), to; }
WINCRYPT_INLINE XCHAR *EITHER(_itoa, _itow)(int value, XCHAR *to, int base) { return EITHER(_itoa_s, _itow_s)(value, to, 66, base), to; }
WINCRYPT_INLINE XCHAR *EITHER(_ultoa, _ultow)(unsigned value, XCHAR *to, int base) { return wincrypt_digits_X(value, 0, to, 66, base), to; }
#define EITHER(_ltoa, _ltow) EITHER(_itoa, _itow)
#define EITHER(_ltoa_s, _ltow_s) EITHER(_itoa_s, _itow_s)

#ifdef __cplusplus
/* The forms that take the size from an array. */
extern "C++" {
template <size_t room> errno_t EITHER(strcpy_s, wcscpy_s)(XCHAR (&to)[room], const XCHAR *from) { return EITHER(strcpy_s, wcscpy_s)(to, room, from); }
template <size_t room> errno_t EITHER(strcat_s, wcscat_s)(XCHAR (&to)[room], const XCHAR *from) { return EITHER(strcat_s, wcscat_s)(to, room, from); }
template <size_t room> errno_t EITHER(strncpy_s, wcsncpy_s)(XCHAR (&to)[room], const XCHAR *from, size_t count) { return EITHER(strncpy_s, wcsncpy_s)(to, room, from, count); }
template <size_t room> errno_t EITHER(strncat_s, wcsncat_s)(XCHAR (&to)[room], const XCHAR *from, size_t count) { return EITHER(strncat_s, wcsncat_s)(to, room, from, count); }
template <size_t room> errno_t EITHER(_itoa_s, _itow_s)(int value, XCHAR (&to)[room], int base) { return EITHER(_itoa_s, _itow_s)(value, to, room, base); }
template <size_t room> XCHAR *EITHER(gets_s, _getws_s)(XCHAR (&to)[room]) { return EITHER(gets_s, _getws_s)(to, room); }
template <size_t room> int EITHER(vsprintf_s, vswprintf_s)(XCHAR (&to)[room], const XCHAR *format, va_list args) { return EITHER(vsprintf_s, vswprintf_s)(to, room, format, args); }
template <size_t room> int EITHER(sprintf_s, swprintf_s)(XCHAR (&to)[room], const XCHAR *format, ...) WINCRYPT_VARIADIC(EITHER(vsprintf_s, vswprintf_s)(to, room, format, args))
template <size_t room> int EITHER(_vsnprintf_s, _vsnwprintf_s)(XCHAR (&to)[room], size_t count, const XCHAR *format, va_list args) { return EITHER(_vsnprintf_s, _vsnwprintf_s)(to, room, count, format, args); }
template <size_t room> int EITHER(_snprintf_s, _snwprintf_s)(XCHAR (&to)[room], size_t count, const XCHAR *format, ...) WINCRYPT_VARIADIC(EITHER(_vsnprintf_s, _vsnwprintf_s)(to, room, count, format, args))
template <size_t room> errno_t EITHER(wcstombs_s, mbstowcs_s)(size_t *done, XCHAR (&to)[room], const EITHER(wchar_t, char) *from, size_t count) { return EITHER(wcstombs_s, mbstowcs_s)(done, to, room, from, count); }
}
#endif
