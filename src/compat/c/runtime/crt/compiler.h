/* What Microsoft's compiler gives every program. Nothing under crt/ uses a name of <windows.h>. */
#if defined(WINCRYPT_DIALECT) && defined(__cplusplus)
#include <cstddef>
#ifdef __GLIBCXX__
/* This makes libstdc++ build std::wstring in the program, for 16 bits, rather than use its own. */
#undef _GLIBCXX_EXTERN_TEMPLATE
#define _GLIBCXX_EXTERN_TEMPLATE -1
#endif
#include <exception>
#endif
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wchar.h>
#include <wctype.h>

#ifdef WINCRYPT_DIALECT
/* So that it still equals itself after it was kept in a wchar_t. */
#undef WEOF
#define WEOF 0xFFFF
#endif

#if __SIZEOF_WCHAR_T__ != 2
#error "wincrypt: WCHAR has 16 bits. Compile with the flags that `wincrypt cflags` prints."
#endif
#if __SIZEOF_POINTER__ != 8
#error "wincrypt: the C bridge needs a 64-bit target."
#endif

/* Right on Windows, where a DWORD is an unsigned long, and right here with our printf. */
#pragma GCC diagnostic ignored "-Wformat"
#ifdef __cplusplus
#pragma GCC diagnostic ignored "-Wnarrowing"
#elif __GNUC__ >= 14 || defined(__clang__)
/* Microsoft's compiler only warns of these. */
#pragma GCC diagnostic warning "-Wincompatible-pointer-types"
#pragma GCC diagnostic warning "-Wint-conversion"
#endif

#define WINCRYPT_QUOTE_(text) #text
#define WINCRYPT_QUOTE(text) WINCRYPT_QUOTE_(text)
#define WINCRYPT_LABEL(name) __asm__(WINCRYPT_QUOTE(__USER_LABEL_PREFIX__) name)
#define WINCRYPT_INLINE static __inline__ __attribute__((unused))
#if defined(__cplusplus) && __cplusplus >= 201103L
#define WINCRYPT_CONSTANT WINCRYPT_INLINE constexpr
#else
#define WINCRYPT_CONSTANT WINCRYPT_INLINE
#endif
/* One copy in the library, however many of its files include this. */
#define WINCRYPT_SHARED __attribute__((weak, visibility("hidden")))
#define WINCRYPT_EXPORT __attribute__((weak, visibility("default")))
/* Takes the place of a C library function within this library alone. Unlike a macro, it also reaches std::wstring. */
#define WINCRYPT_REPLACE(type, name, params)                          \
  WINCRYPT_SHARED type wincrypt_##name params WINCRYPT_LABEL(#name); \
  type wincrypt_##name params

/* The C library's own function of a name that is replaced here. */
#ifdef __APPLE__
#define WINCRYPT_LIBC(name) ((__typeof__(&name))wincrypt_libc_dlsym((void *)-2, #name))
#else
#define WINCRYPT_LIBC(name) ((__typeof__(&name))wincrypt_libc_dlsym(NULL, #name))
#endif

#define __int8 char
#define __int16 short
#define __int32 int
#define __int64 long long
#define __cdecl
#define _cdecl
#define __stdcall
#define __fastcall
#define __forceinline __inline__
#define _stdcall
#define __CRTDECL
#define _inline __inline__
#define __unaligned
#define __w64
#define __ptr64
#define __wchar_t wchar_t
#define __noop(...) ((void)0)
#define __assume(condition) ((void)0)
#define __debugbreak __builtin_trap
#define __pragma(text) _Pragma(#text)
#define _CRT_STRINGIZE WINCRYPT_QUOTE
#define WINCRYPT_WIDE_(text) L##text
#define _CRT_WIDE(text) WINCRYPT_WIDE_(text)
#define __FILEW__ _CRT_WIDE(__FILE__)
#define _countof(array) (sizeof(array) / sizeof((array)[0]))
#define _MAX_PATH 260
#define _MAX_DRIVE 3
#define _MAX_DIR 256
#define _MAX_FNAME 256
#define _MAX_EXT 256
#define _I32_MAX INT32_MAX
#define _UI32_MAX UINT32_MAX
#define _I64_MAX 0x7fffffffffffffffLL
#define _UI64_MAX 0xffffffffffffffffULL
