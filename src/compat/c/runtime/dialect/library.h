/* Where a program that `wincrypt cc` builds gets Microsoft's C library rather than this system's. The driver turns
   a name such as `rand` in the user's files into `wincrypt_dialect_rand`, wherever a header of ours has that. */
WINCRYPT_EXPORT int wincrypt_has_ansi_arguments(void) { return 1; }

/* The driver takes the suffix L to 32 bits, also where a macro of the system's wrote it. */
#undef LONG_MIN
#undef LONG_MAX
#undef ULONG_MAX
#undef INT64_C
#undef UINT64_C
#undef INTMAX_C
#undef UINTMAX_C
#define LONG_MIN INT_MIN
#define LONG_MAX INT_MAX
#define ULONG_MAX UINT_MAX
#define INT64_C(value) value##LL
#define UINT64_C(value) value##ULL
#define INTMAX_C INT64_C
#define UINTMAX_C UINT64_C

/* Programs derive keys from these numbers, so they are Microsoft's. */
#undef RAND_MAX
#define RAND_MAX 0x7fff
WINCRYPT_SHARED unsigned wincrypt_seed = 1;
WINCRYPT_INLINE void wincrypt_dialect_srand(unsigned seed) { wincrypt_seed = seed; }
WINCRYPT_INLINE int wincrypt_dialect_rand(void) { return (wincrypt_seed = wincrypt_seed * 214013 + 2531011) >> 16 & RAND_MAX; }

/* The commands of cmd.exe that only dress the console. */
WINCRYPT_REPLACE(int, system, (const char *command)) {
  fflush(NULL);
  if (command && !_strnicmp(command, "pause", 5)) return strchr(command, '>') ? 0 : puts("Press any key to continue . . ."), fflush(stdout), getchar(), 0;
  return command && (!_stricmp(command, "cls") || !_strnicmp(command, "chcp ", 5)) ? 0 : WINCRYPT_LIBC(system)(command);
}

/* The older spellings, which a program for this system might define itself. */
#define itoa _itoa
#define ltoa _itoa
#define ultoa _ultoa
#define strlwr _strlwr
#define strupr _strupr
#define strrev _strrev
#define wcslwr _wcslwr
#define wcsupr _wcsupr

WINCRYPT_INLINE unsigned _rotl(unsigned value, int count) { return value << (count & 31) | value >> (-count & 31); }
WINCRYPT_INLINE unsigned long long _rotl64(unsigned long long value, int count) { return value << (count & 63) | value >> (-count & 63); }
#define _rotr(value, count) _rotl(value, -(count))
#define _rotr64(value, count) _rotl64(value, -(count))
#define _lrotl _rotl
#define _lrotr _rotr

/* For the handler of an `__except`, which never runs. */
#define EXCEPTION_EXECUTE_HANDLER 1
#define EXCEPTION_CONTINUE_SEARCH 0
#define EXCEPTION_CONTINUE_EXECUTION (-1)
#define GetExceptionCode() 0u

#ifdef __cplusplus
extern "C++" {
inline wchar_t *wcstok(wchar_t *text, const wchar_t *set) {
  static wchar_t *rest;
  return wincrypt_wcstok(text, set, &rest);
}

/* What the driver makes of a declaration that a goto passes: `type` declares it, and a slot is built in its place. */
template <class T> struct wincrypt_slot { typedef T type; T value; };
template <class T> struct wincrypt_slot<const T> : wincrypt_slot<T> {};
template <class T> T wincrypt_decay(T value);
struct wincrypt_place { void *address; };
inline void *operator new(size_t, wincrypt_place place) { return place.address; }
}
#endif
