/* Windows-1252, which is the ANSI code page, and UTF-8. JavaScript serves the other pages. */
#define GetACP() 1252u
#define GetOEMCP() 437u

WINCRYPT_INLINE int wincrypt_is_ansi(UINT page) { return page == CP_ACP || page == CP_THREAD_ACP || page == 1252; }
WINCRYPT_INLINE int wincrypt_from_ansi(int byte) {
  static const WCHAR high[] = {WINCRYPT_ANSI_HIGH};
  return byte >= 0x80 && byte < 0xa0 ? high[byte - 0x80] : byte;
}
/* What the page lacks gives -1. */
WINCRYPT_INLINE int wincrypt_to_ansi(int code) {
  int byte = code <= 0xff && wincrypt_from_ansi(code) == code ? code : 0x80;
  while (wincrypt_from_ansi(byte) != code && byte < 0xa0) byte++;
  return wincrypt_from_ansi(byte) == code ? byte : -1;
}

WINCRYPT_INLINE int MultiByteToWideChar(UINT page, DWORD flags, LPCSTR from, int size, LPWSTR to, int room) {
  const BYTE *next = (const BYTE *)from, *end;
  int length = 0;
  if (!from || !size || room < 0) return wincrypt_fail(ERROR_INVALID_PARAMETER);
  if (size < 0) size = (int)strlen(from) + 1;
  if (page != CP_UTF8 && !wincrypt_is_ansi(page)) return wincrypt_decode_page(page, flags, from, size, to, room);
  for (end = next + size; next < end;) {
    WCHAR units[2];
    int code = page == CP_UTF8 ? wincrypt_next_utf8(&next, end) : wincrypt_from_ansi(*next++), count = wincrypt_put_utf16(units, code);
    if (code < 0 && (flags & MB_ERR_INVALID_CHARS)) return wincrypt_fail(ERROR_NO_UNICODE_TRANSLATION);
    if (room && length + count > room) return wincrypt_fail(ERROR_INSUFFICIENT_BUFFER);
    if (room) memcpy(to + length, units, 2 * count);
    length += count;
  }
  return length;
}

WINCRYPT_INLINE int WideCharToMultiByte(UINT page, DWORD flags, LPCWSTR from, int size, LPSTR to, int room, LPCSTR fallback, LPBOOL used) {
  const WCHAR *end;
  int length = 0, substitute = fallback ? (BYTE)*fallback : '?';
  if (!from || !size || room < 0) return wincrypt_fail(ERROR_INVALID_PARAMETER);
  if (size < 0) size = (int)wincrypt_wcslen(from) + 1;
  if (used) *used = FALSE;
  if (page != CP_UTF8 && !wincrypt_is_ansi(page)) return wincrypt_encode_page(page, from, size, to, room, substitute, used);
  for (end = from + size; from < end;) {
    char bytes[4];
    int code = page == CP_UTF8 ? wincrypt_next_utf16(&from, end) : wincrypt_to_ansi(*from++), count = 1;
    if (page == CP_UTF8) count = wincrypt_put_utf8(bytes, code);
    else bytes[0] = (char)(code < 0 ? substitute : code);
    if (code < 0 && page == CP_UTF8 && (flags & WC_ERR_INVALID_CHARS)) return wincrypt_fail(ERROR_NO_UNICODE_TRANSLATION);
    if (code < 0 && used) *used = TRUE;
    if (room && length + count > room) return wincrypt_fail(ERROR_INSUFFICIENT_BUFFER);
    if (room) memcpy(to + length, bytes, count);
    length += count;
  }
  return length;
}
