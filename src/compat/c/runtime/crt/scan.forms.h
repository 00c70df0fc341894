/* The scanf family. Only `wincrypt cc` takes the standard names: without it a `long` has 64 bits. */
WINCRYPT_INLINE int wincrypt_scan_X(FILE *file, const XCHAR *text, const XCHAR *format, int is_secure, va_list args) {
  return wincrypt_scan_narrow(file, text ? wincrypt_brief_X(text) : NULL, wincrypt_brief_X(format), sizeof(XCHAR) > 1, is_secure, args);
}
WINCRYPT_INLINE int EITHER(wincrypt_dialect_vscanf, wincrypt_dialect_vwscanf)(const XCHAR *format, va_list args) { return wincrypt_scan_X(stdin, NULL, format, 0, args); }
WINCRYPT_INLINE int EITHER(wincrypt_dialect_vfscanf, wincrypt_dialect_vfwscanf)(FILE *file, const XCHAR *format, va_list args) { return wincrypt_scan_X(file, NULL, format, 0, args); }
WINCRYPT_INLINE int EITHER(wincrypt_dialect_vsscanf, wincrypt_dialect_vswscanf)(const XCHAR *text, const XCHAR *format, va_list args) { return wincrypt_scan_X(NULL, text, format, 0, args); }
WINCRYPT_INLINE int EITHER(wincrypt_dialect_scanf, wincrypt_dialect_wscanf)(const XCHAR *format, ...) WINCRYPT_VARIADIC(wincrypt_scan_X(stdin, NULL, format, 0, args))
WINCRYPT_INLINE int EITHER(wincrypt_dialect_fscanf, wincrypt_dialect_fwscanf)(FILE *file, const XCHAR *format, ...) WINCRYPT_VARIADIC(wincrypt_scan_X(file, NULL, format, 0, args))
WINCRYPT_INLINE int EITHER(wincrypt_dialect_sscanf, wincrypt_dialect_swscanf)(const XCHAR *text, const XCHAR *format, ...) WINCRYPT_VARIADIC(wincrypt_scan_X(NULL, text, format, 0, args))

WINCRYPT_INLINE int wincrypt_scan_secure_X(FILE *file, const XCHAR *text, const XCHAR *format, ...) WINCRYPT_VARIADIC(wincrypt_scan_X(file, text, format, 1, args))
#define EITHER(scanf_s, wscanf_s)(...) wincrypt_scan_secure_X(stdin, NULL, __VA_ARGS__, WINCRYPT_END)
#define EITHER(fscanf_s, fwscanf_s)(file, ...) wincrypt_scan_secure_X(file, NULL, __VA_ARGS__, WINCRYPT_END)
#define EITHER(sscanf_s, swscanf_s)(text, ...) wincrypt_scan_secure_X(NULL, text, __VA_ARGS__, WINCRYPT_END)
