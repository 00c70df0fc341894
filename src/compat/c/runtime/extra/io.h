/* <io.h> and <direct.h>: descriptors, which are always binary, and folders. */
#ifdef WINCRYPT_DIALECT
#include <sys/stat.h>
#include <unistd.h>
#define access _access
#define mkdir _mkdir
#define unlink remove
#define setmode _setmode
#define filelength _filelength
#endif
extern int wincrypt_libc_open(const char *path, int flags, ...) WINCRYPT_LABEL("open");
extern int wincrypt_libc_access(const char *path, int mode) WINCRYPT_LABEL("access");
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
#define _close wincrypt_libc_close
#define _read(descriptor, to, size) ((int)wincrypt_libc_read(descriptor, to, size))
#define _write(descriptor, from, size) ((int)wincrypt_libc_write(descriptor, from, size))
#define _lseek wincrypt_libc_lseek
#define _lseeki64 wincrypt_libc_lseek
#define _filelength(descriptor) ((int)_filelengthi64(descriptor))
