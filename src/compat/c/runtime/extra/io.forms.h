/* The functions of <io.h> and <direct.h> that take a path. */
WINCRYPT_INLINE int EITHER(_open, _wopen)(const XCHAR *path, int flags, ...) {
  int descriptor = wincrypt_libc_open(wincrypt_path_X(path), flags & ~(_O_BINARY | _O_TEXT), 0666);
  if (descriptor >= 0) WINCRYPT_IS_TEXT(descriptor) = wincrypt_is_text_mode(flags);
  return descriptor;
}
WINCRYPT_INLINE errno_t EITHER(_sopen_s, _wsopen_s)(int *descriptor, const XCHAR *path, int flags, ...) { return (*descriptor = EITHER(_open, _wopen)(path, flags)) < 0 ? errno : 0; }
WINCRYPT_INLINE int EITHER(_access, _waccess)(const XCHAR *path, int mode) { return wincrypt_libc_access(wincrypt_path_X(path), mode & 6); }
WINCRYPT_INLINE errno_t EITHER(_access_s, _waccess_s)(const XCHAR *path, int mode) { return EITHER(_access, _waccess)(path, mode) ? errno : 0; }
WINCRYPT_INLINE int EITHER(_mkdir, _wmkdir)(const XCHAR *path) { return wincrypt_libc_mkdir(wincrypt_path_X(path), 0777); }
WINCRYPT_INLINE int EITHER(_rmdir, _wrmdir)(const XCHAR *path) { return wincrypt_libc_rmdir(wincrypt_path_X(path)); }
WINCRYPT_INLINE int EITHER(_chdir, _wchdir)(const XCHAR *path) { return SetCurrentDirectory_X(path) ? 0 : (errno = ENOENT, -1); }
WINCRYPT_INLINE XCHAR *EITHER(_getcwd, _wgetcwd)(XCHAR *to, int room) {
  int needed = (int)GetCurrentDirectory_X(0, NULL);
  if (to && room < needed) return errno = ERANGE, (XCHAR *)NULL;
  if (!to) to = (XCHAR *)wincrypt_checked(calloc(__max(room, needed), sizeof *to));
  return GetCurrentDirectory_X(needed, to), to;
}
