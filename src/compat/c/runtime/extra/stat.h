/* <sys/stat.h>, with Microsoft's names. */
#pragma GCC system_header
#include_next <sys/stat.h>
#if defined(WINCRYPT_DIALECT) && !defined(_stat)
#define stat(path, to) stat(wincrypt_pathA(path), to)
#define _wstat(path, to) (stat)(wincrypt_pathW(path), to)
#define _stat stat
#define _stat64 stat
#define __stat64 stat
#define _stati64 stat
#define _wstat64 _wstat
#define _fstat fstat
#define _S_IFMT S_IFMT
#define _S_IFDIR S_IFDIR
#define _S_IFREG S_IFREG
#define _S_IREAD S_IRUSR
#define _S_IWRITE S_IWUSR
#endif
