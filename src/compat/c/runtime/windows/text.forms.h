/* The calls of kernel32 and user32 that take text and need no JavaScript, or only a little. */
WINCRYPT_INLINE int lstrlen_X(const XCHAR *text) { return text ? (int)wincrypt_length_X(text, SIZE_MAX) : 0; }
WINCRYPT_INLINE XCHAR *lstrcpyn_X(XCHAR *to, const XCHAR *from, int room) { return wincrypt_put_X(to, room, 0, from, _TRUNCATE, 1), to; }
#define lstrcpy_X EITHER(strcpy, wcscpy)
#define lstrcat_X EITHER(strcat, wcscat)
#define lstrcmp_X EITHER(strcmp, wcscmp)
#define lstrcmpi_X EITHER(_stricmp, _wcsicmp)
#define wsprintf_X EITHER(sprintf, _swprintf)
#define wvsprintf_X EITHER(vsprintf, _vswprintf)

WINCRYPT_INLINE void OutputDebugString_X(const XCHAR *text) { EITHER(fputs, wincrypt_fputws)(text, stderr); }

WINCRYPT_INLINE int MessageBox_X(HWND owner, const XCHAR *text, const XCHAR *caption, UINT type) {
  if (caption && *caption) printf(EITHER("%s: ", "%ls: "), caption);
  printf(EITHER("%s\n", "%ls\n"), text ? text : EITHER("", L""));
  return (void)owner, wincrypt_answer(type);
}

WINCRYPT_INLINE BOOL WriteConsole_X(HANDLE console, LPCVOID text, DWORD length, LPDWORD done, LPVOID reserved) {
  int size = (int)length;
  const char *bytes = sizeof(XCHAR) == 1 ? (const char *)text : wincrypt_briefly(wincrypt_to_bytes((const WCHAR *)text, length, WINCRYPT_UTF8, &size));
  if (!WriteFile(console, bytes, size, NULL, NULL)) return FALSE;
  if (done) *done = length;
  return (void)reserved, TRUE;
}

/* The line comes with CRLF, as from a console. */
WINCRYPT_INLINE BOOL ReadConsole_X(HANDLE console, LPVOID to, DWORD room, LPDWORD done, LPVOID control) {
  XCHAR *line = (XCHAR *)to;
  *done = 0, fflush(stdout);
  if (!wincrypt_holds(console, WINCRYPT_STANDARD, WINCRYPT_READS)) return FALSE;
  if (room < 2 || !EITHER(fgets, fgetws)(line, (int)room, stdin)) return (void)control, TRUE;
  *done = (DWORD)EITHER(strcspn, wcscspn)(line, EITHER("\r\n", L"\r\n"));
  if (line[*done]) line[(*done)++] = '\r', line[(*done)++] = '\n';
  return TRUE;
}

/* Sharing modes and attributes have no effect. */
WINCRYPT_INLINE HANDLE CreateFile_X(const XCHAR *name, DWORD access, DWORD sharing, LPVOID security, DWORD disposition, DWORD flags, HANDLE model) {
  int descriptor = wincrypt_open_X(name, access, disposition, flags);
  HANDLE file = descriptor < 0 ? NULL : wincrypt_hold(descriptor, WINCRYPT_FILE | wincrypt_rights(access));
  (void)sharing, (void)security, (void)model;
  return file ? file : INVALID_HANDLE_VALUE;
}

/* Only the DLLs that are emulated, and of them only what is emulated. A module is the address of its name. */
WINCRYPT_INLINE HMODULE LoadLibrary_X(const XCHAR *name) {
  char wanted[MAX_PATH], *base;
  size_t index;
  _snprintf_s(wanted, sizeof wanted, _TRUNCATE, EITHER("\\%s", "\\%ls"), name);
  base = strrchr(_strlwr(wanted), '\\') + 1;
  if (strstr(base, ".dll")) *strstr(base, ".dll") = 0;
  for (index = 0; index < ARRAYSIZE(wincrypt_dlls); index++) if (!strcmp(base, wincrypt_dlls[index])) return (HMODULE)wincrypt_dlls[index];
  return SetLastError(ERROR_MOD_NOT_FOUND), (HMODULE)NULL;
}
WINCRYPT_INLINE HMODULE LoadLibraryEx_X(const XCHAR *name, HANDLE reserved, DWORD flags) { return (void)reserved, (void)flags, LoadLibrary_X(name); }
WINCRYPT_INLINE HMODULE GetModuleHandle_X(const XCHAR *name) { return name ? LoadLibrary_X(name) : (HMODULE)&wincrypt_host; }
