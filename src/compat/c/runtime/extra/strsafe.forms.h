/* <strsafe.h>: copy, append, length, print and read, counted in characters (Cch) or bytes (Cb). */
#define STRSAFE_MAX_CCH 2147483647
#define STRSAFE_E_INSUFFICIENT_BUFFER ((HRESULT)0x8007007A)
#define STRSAFE_E_INVALID_PARAMETER ((HRESULT)0x80070057)
#define STRSAFE_E_END_OF_FILE ((HRESULT)0x80070026)

WINCRYPT_INLINE HRESULT StringCchCopyN_X(XCHAR *to, size_t room, const XCHAR *from, size_t count) {
  errno_t error = room > STRSAFE_MAX_CCH ? EINVAL : wincrypt_put_X(to, room, 0, from, count, 1);
  return !error ? S_OK : error == STRUNCATE ? STRSAFE_E_INSUFFICIENT_BUFFER : STRSAFE_E_INVALID_PARAMETER;
}
WINCRYPT_INLINE HRESULT StringCchCatN_X(XCHAR *to, size_t room, const XCHAR *from, size_t count) {
  size_t used = wincrypt_length_X(to, room);
  return StringCchCopyN_X(to + used, room - used, from, count);
}
WINCRYPT_INLINE HRESULT StringCchLength_X(const XCHAR *text, size_t limit, size_t *length) {
  size_t found = text ? wincrypt_length_X(text, limit) : limit;
  if (length) *length = found < limit ? found : 0;
  return found < limit ? S_OK : STRSAFE_E_INVALID_PARAMETER;
}
WINCRYPT_INLINE HRESULT StringCchVPrintf_X(XCHAR *to, size_t room, const XCHAR *format, va_list args) {
  if (!room || room > STRSAFE_MAX_CCH) return STRSAFE_E_INVALID_PARAMETER;
  return (size_t)wincrypt_print_X(to, room, format, args) < room ? S_OK : STRSAFE_E_INSUFFICIENT_BUFFER;
}
WINCRYPT_INLINE HRESULT StringCchGets_X(XCHAR *to, size_t room) {
  if (room < 2) return STRSAFE_E_INSUFFICIENT_BUFFER;
  *to = 0, fflush(stdout);
  if (!EITHER(fgets, fgetws)(to, (int)room, stdin)) return STRSAFE_E_END_OF_FILE;
  to[EITHER(strcspn, wcscspn)(to, EITHER("\r\n", L"\r\n"))] = 0;
  return S_OK;
}
WINCRYPT_INLINE HRESULT StringCchCopy_X(XCHAR *to, size_t room, const XCHAR *from) { return StringCchCopyN_X(to, room, from, room); }
WINCRYPT_INLINE HRESULT StringCchCat_X(XCHAR *to, size_t room, const XCHAR *from) { return StringCchCatN_X(to, room, from, room); }
WINCRYPT_INLINE HRESULT StringCchPrintf_X(XCHAR *to, size_t room, const XCHAR *format, ...) WINCRYPT_VARIADIC(StringCchVPrintf_X(to, room, format, args))

WINCRYPT_INLINE HRESULT StringCbCopyN_X(XCHAR *to, size_t room, const XCHAR *from, size_t size) { return StringCchCopyN_X(to, room / sizeof *to, from, size / sizeof *to); }
WINCRYPT_INLINE HRESULT StringCbCatN_X(XCHAR *to, size_t room, const XCHAR *from, size_t size) { return StringCchCatN_X(to, room / sizeof *to, from, size / sizeof *to); }
WINCRYPT_INLINE HRESULT StringCbCopy_X(XCHAR *to, size_t room, const XCHAR *from) { return StringCbCopyN_X(to, room, from, room); }
WINCRYPT_INLINE HRESULT StringCbCat_X(XCHAR *to, size_t room, const XCHAR *from) { return StringCbCatN_X(to, room, from, room); }
WINCRYPT_INLINE HRESULT StringCbVPrintf_X(XCHAR *to, size_t room, const XCHAR *format, va_list args) { return StringCchVPrintf_X(to, room / sizeof *to, format, args); }
WINCRYPT_INLINE HRESULT StringCbPrintf_X(XCHAR *to, size_t room, const XCHAR *format, ...) WINCRYPT_VARIADIC(StringCbVPrintf_X(to, room, format, args))
WINCRYPT_INLINE HRESULT StringCbGets_X(XCHAR *to, size_t room) { return StringCchGets_X(to, room / sizeof *to); }
WINCRYPT_INLINE HRESULT StringCbLength_X(const XCHAR *text, size_t limit, size_t *size) {
  HRESULT result = StringCchLength_X(text, limit / sizeof *text, size);
  if (size) *size *= sizeof *text;
  return result;
}
