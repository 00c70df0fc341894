/* <shlwapi.h>: its common string and path functions. */
WINCRYPT_INLINE int wvnsprintf_X(XCHAR *to, int room, const XCHAR *format, va_list args) { return wincrypt_if_fits(wincrypt_print_X(to, room, format, args), room); }
WINCRYPT_INLINE int wnsprintf_X(XCHAR *to, int room, const XCHAR *format, ...) WINCRYPT_VARIADIC(wvnsprintf_X(to, room, format, args))
#define StrCmp_X lstrcmp_X
#define StrCmpI_X lstrcmpi_X
#define StrCpy_X lstrcpy_X
#define StrCpyN_X lstrcpyn_X
#define StrCat_X lstrcat_X
#define StrCmpN_X EITHER(strncmp, wcsncmp)
#define StrCmpNI_X EITHER(_strnicmp, _wcsnicmp)
#define StrDup_X EITHER(_strdup, _wcsdup)
#define StrToInt_X EITHER(atoi, _wtoi)
WINCRYPT_INLINE XCHAR *StrChr_X(const XCHAR *text, XCHAR unit) { return (XCHAR *)EITHER(strchr, wcschr)(text, unit); }
WINCRYPT_INLINE XCHAR *StrStr_X(const XCHAR *text, const XCHAR *part) { return (XCHAR *)EITHER(strstr, wcsstr)(text, part); }
WINCRYPT_INLINE XCHAR *StrStrI_X(const XCHAR *text, const XCHAR *part) {
  for (; *text && *part; text++) if (!StrCmpNI_X(text, part, lstrlen_X(part))) return (XCHAR *)text;
  return NULL;
}

WINCRYPT_INLINE BOOL PathFileExists_X(const XCHAR *path) { return GetFileAttributes_X(path) != INVALID_FILE_ATTRIBUTES; }
WINCRYPT_INLINE BOOL PathIsDirectory_X(const XCHAR *path) { return PathFileExists_X(path) ? GetFileAttributes_X(path) & FILE_ATTRIBUTE_DIRECTORY : FALSE; }
WINCRYPT_INLINE BOOL PathIsRelative_X(const XCHAR *path) { return !*path || (*path != '\\' && *path != '/' && path[1] != ':'); }
WINCRYPT_INLINE XCHAR *PathFindFileName_X(const XCHAR *path) {
  const XCHAR *name = path;
  for (; *path; path++) if ((*path == '\\' || *path == '/' || *path == ':') && path[1] && path[1] != '\\' && path[1] != '/') name = path + 1;
  return (XCHAR *)name;
}
WINCRYPT_INLINE XCHAR *PathFindExtension_X(const XCHAR *path) {
  const XCHAR *dot = NULL;
  for (; *path; path++) dot = *path == '.' ? path : *path == '\\' || *path == '/' || *path == ' ' ? NULL : dot;
  return (XCHAR *)(dot ? dot : path);
}
WINCRYPT_INLINE void PathRemoveExtension_X(XCHAR *path) { *PathFindExtension_X(path) = 0; }
WINCRYPT_INLINE void PathStripPath_X(XCHAR *path) { lstrcpyn_X(path, PathFindFileName_X(path), MAX_PATH); }
/* The backslash of a root stays. */
WINCRYPT_INLINE BOOL PathRemoveFileSpec_X(XCHAR *path) {
  XCHAR *end = path + lstrlen_X(path), *root = path + (*path && path[1] == ':' ? 2 : 0);
  root += *root == '\\' || *root == '/';
  while (end > root && *end != '\\' && *end != '/') end--;
  return *end ? (*end = 0, TRUE) : FALSE;
}
WINCRYPT_INLINE XCHAR *PathAddBackslash_X(XCHAR *path) {
  XCHAR *end = path + lstrlen_X(path);
  if (end - path >= MAX_PATH - 1) return NULL;
  if (end > path && end[-1] != '\\') *end++ = '\\', *end = 0;
  return end;
}
WINCRYPT_INLINE XCHAR *PathCombine_X(XCHAR *to, const XCHAR *folder, const XCHAR *name) { return wincrypt_combine_X(to, folder, name) ? to : NULL; }
WINCRYPT_INLINE BOOL PathAppend_X(XCHAR *path, const XCHAR *more) { return wincrypt_combine_X(path, path, more + (*more == '\\')); }
