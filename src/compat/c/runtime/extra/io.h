/* <io.h> and <direct.h>: descriptors and folders. */
#ifdef WINCRYPT_DIALECT
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#define access _access
#define mkdir _mkdir
#define unlink remove
#define setmode _setmode
#define filelength _filelength
#define wincrypt_is_text_mode(flags) (!((flags) & _O_BINARY))
#else
#define wincrypt_is_text_mode(flags) 0
#endif
extern int wincrypt_libc_open(const char *path, int flags, ...) WINCRYPT_LABEL("open");
extern int wincrypt_libc_mkdir(const char *path, unsigned mode) WINCRYPT_LABEL("mkdir");
extern int wincrypt_libc_rmdir(const char *path) WINCRYPT_LABEL("rmdir");
extern int _isatty(int descriptor) WINCRYPT_LABEL("isatty");

#define _O_RDONLY O_RDONLY
#define _O_WRONLY O_WRONLY
#define _O_RDWR O_RDWR
#define _O_APPEND O_APPEND
#define _O_CREAT O_CREAT
#define _O_TRUNC O_TRUNC
#define _O_EXCL O_EXCL
#define _SH_DENYRW 0x10
#define _SH_DENYWR 0x20
#define _SH_DENYNO 0x40
#define _lseek wincrypt_libc_lseek
#define _lseeki64 wincrypt_libc_lseek
#define _filelength(descriptor) ((int)_filelengthi64(descriptor))

WINCRYPT_INLINE int _close(int descriptor) { return WINCRYPT_IS_TEXT(descriptor) = 0, wincrypt_libc_close(descriptor); }

WINCRYPT_INLINE int _read(int descriptor, void *to, unsigned size) {
  char *bytes = (char *)to, after = 0;
  int count = (int)wincrypt_libc_read(descriptor, to, size), kept = 0, index;
  if (count <= 0 || !WINCRYPT_IS_TEXT(descriptor)) return count;
  /* The last byte may be half of a line end. */
  if (bytes[count - 1] == '\r' && wincrypt_libc_read(descriptor, &after, 1) == 1 && after != '\n') _lseek(descriptor, -1, SEEK_CUR);
  for (index = 0; index < count && bytes[index] != 0x1a; index++) {
    if (bytes[index] != '\r' || index + 1 == count || bytes[index + 1] != '\n') bytes[kept++] = bytes[index];
  }
  if (index < count) _lseek(descriptor, 0, SEEK_END);
  else if (after == '\n') bytes[kept - 1] = after;
  return kept;
}

WINCRYPT_INLINE int _write(int descriptor, const void *from, unsigned size) {
  const char *rest = (const char *)from, *end = rest + size, *line_end;
  for (; WINCRYPT_IS_TEXT(descriptor) && (line_end = (const char *)memchr(rest, '\n', end - rest)) != NULL; rest = line_end + 1) {
    if (wincrypt_libc_write(descriptor, rest, line_end - rest) != line_end - rest || wincrypt_libc_write(descriptor, "\r\n", 2) != 2) return -1;
  }
  return wincrypt_libc_write(descriptor, rest, end - rest) == end - rest ? (int)size : -1;
}

/* In C++ these are also the names of members, so there they stay this system's. */
#if defined(WINCRYPT_DIALECT) && !defined(__cplusplus)
#define open _open
#define close _close
#define read _read
#define write _write
#endif
