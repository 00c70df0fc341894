/* The names that Microsoft's C library adds to the standard ones, where width does not matter. */
typedef int errno_t;
typedef size_t rsize_t;
#define _TRUNCATE ((size_t)-1)
#define STRUNCATE 80

extern char *_strdup(const char *text) WINCRYPT_LABEL("strdup");
extern int _strnicmp(const char *a, const char *b, size_t count) WINCRYPT_LABEL("strncasecmp");
extern int _stricmp(const char *a, const char *b) WINCRYPT_LABEL("strcasecmp");
extern size_t strnlen_s(const char *text, size_t limit) WINCRYPT_LABEL("strnlen");
extern char *strtok_s(char *text, const char *set, char **rest) WINCRYPT_LABEL("strtok_r");
extern FILE *_popen(const char *command, const char *mode) WINCRYPT_LABEL("popen");
extern int _pclose(FILE *pipe) WINCRYPT_LABEL("pclose");
extern int _getpid(void) WINCRYPT_LABEL("getpid");
extern int wincrypt_libc_memalign(void **block, size_t alignment, size_t size) WINCRYPT_LABEL("posix_memalign");
#define stricmp _stricmp
#define strnicmp _strnicmp
#define _strcmpi _stricmp
#define strcmpi _stricmp
#define wcsicmp _wcsicmp
#define wcsnicmp _wcsnicmp
#define _wcsdup wincrypt_wcsdup
#define wcsnlen_s wincrypt_wcsnlen
#define wcstok_s wincrypt_wcstok
#define _alloca __builtin_alloca
#define _malloca malloc
#define _freea free
#define _aligned_free free
#define _byteswap_ushort __builtin_bswap16
#define _byteswap_ulong __builtin_bswap32
#define _byteswap_uint64 __builtin_bswap64
#define __min(a, b) (((a) < (b)) ? (a) : (b))
#define __max(a, b) (((a) > (b)) ? (a) : (b))
#define __time64_t time_t
#define _time64 time
#define _abs64 llabs
#define _wsystem(command) system(wincrypt_briefW(command))
#define _wsetlocale(category, name) setlocale(category, wincrypt_briefW(name))
#define _wperror(text) perror(wincrypt_briefW(text))

WINCRYPT_INLINE int _wcsnicmp(const wchar_t *a, const wchar_t *b, size_t count) {
  for (; count && (*a || *b); a++, b++, count--) if (towlower(*a) != towlower(*b)) return (int)towlower(*a) - (int)towlower(*b);
  return 0;
}
WINCRYPT_INLINE int _wcsicmp(const wchar_t *a, const wchar_t *b) { return _wcsnicmp(a, b, SIZE_MAX); }

WINCRYPT_INLINE void *_aligned_malloc(size_t size, size_t alignment) {
  void *block;
  return wincrypt_libc_memalign(&block, __max(alignment, sizeof block), size) ? NULL : block;
}

extern int wincrypt_libc_getentropy(void *to, size_t size) WINCRYPT_LABEL("getentropy");
WINCRYPT_INLINE errno_t rand_s(unsigned *to) { return wincrypt_libc_getentropy(to, sizeof *to) ? errno : 0; }

WINCRYPT_INLINE errno_t memcpy_s(void *to, size_t room, const void *from, size_t size) {
  if (size > room) return memset(to, 0, room), ERANGE;
  return memmove(to, from, size), 0;
}
#define memmove_s memcpy_s
#define wmemcpy_s(to, room, from, count) memcpy_s(to, 2 * (room), from, 2 * (count))

WINCRYPT_INLINE size_t fread_s(void *to, size_t room, size_t size, size_t count, FILE *file) {
  return size && count > room / size ? (errno = ERANGE, 0) : fread(to, size, count, file);
}
WINCRYPT_INLINE errno_t freopen_s(FILE **file, const char *name, const char *mode, FILE *old) { return (*file = freopen(name, mode, old)) ? 0 : errno; }

/* Puts `length` characters of `unit` bytes after the first `used`. If they do not fit: nothing, or with `cut` a part. */
WINCRYPT_INLINE errno_t wincrypt_put(void *to, size_t room, size_t used, const void *from, size_t length, size_t unit, int cut) {
  int fits = used + length < room;
  if (used >= room) return EINVAL;
  if (!fits && !cut) return memset(to, 0, unit), ERANGE;
  if (!fits) length = room - used - 1;
  memmove((char *)to + used * unit, from, length * unit);
  memset((char *)to + (used + length) * unit, 0, unit);
  return fits ? 0 : STRUNCATE;
}

/* Stores and frees text that was converted, and counts it with its NUL. With no buffer it only counts. */
WINCRYPT_INLINE errno_t wincrypt_put_converted(size_t *done, void *to, size_t room, void *text, size_t length, size_t unit, int cut) {
  errno_t error = to ? wincrypt_put(to, room, 0, text, length, unit, cut) : 0;
  if (done) *done = error == STRUNCATE ? room : error ? 0 : length + 1;
  return free(text), error;
}
WINCRYPT_INLINE errno_t mbstowcs_s(size_t *done, wchar_t *to, size_t room, const char *from, size_t count) {
  size_t length = strnlen_s(from, to ? __min(count, room) : SIZE_MAX >> 1);
  return wincrypt_put_converted(done, to, room, wincrypt_from_bytes(from, length, WINCRYPT_LATIN1, NULL), length, 2, count == _TRUNCATE);
}
WINCRYPT_INLINE errno_t wcstombs_s(size_t *done, char *to, size_t room, const wchar_t *from, size_t count) {
  size_t length = wcsnlen_s(from, to ? count : SIZE_MAX), index;
  for (index = 0; index < length; index++) if (from[index] > 0xff) return wincrypt_put_converted(done, to, room, NULL, room, 1, 0), errno = EILSEQ;
  return wincrypt_put_converted(done, to, room, wincrypt_to_bytes(from, length, WINCRYPT_LATIN1, NULL), length, 1, count == _TRUNCATE);
}

WINCRYPT_INLINE errno_t strerror_s(char *to, size_t room, int error) { return wincrypt_put(to, room, 0, strerror(error), strlen(strerror(error)), 1, 1) == EINVAL ? EINVAL : 0; }
WINCRYPT_INLINE errno_t getenv_s(size_t *size, char *to, size_t room, const char *name) {
  const char *value = getenv(name);
  *size = value ? strlen(value) + 1 : 0;
  return room ? wincrypt_put(to, room, 0, value ? value : "", value ? *size - 1 : 0, 1, 0) : 0;
}
WINCRYPT_INLINE errno_t _dupenv_s(char **value, size_t *size, const char *name) {
  *value = getenv(name) ? _strdup(getenv(name)) : NULL;
  if (size) *size = *value ? strlen(*value) + 1 : 0;
  return 0;
}

extern int wincrypt_libc_gettimeofday(void *time, void *zone) WINCRYPT_LABEL("gettimeofday");
extern int wincrypt_libc_poll(void *files, unsigned long count, int milliseconds) WINCRYPT_LABEL("poll");
extern time_t _mkgmtime(struct tm *time) WINCRYPT_LABEL("timegm");
WINCRYPT_INLINE uint64_t wincrypt_milliseconds(void) {
  long time[2] = {0, 0};
  wincrypt_libc_gettimeofday(time, NULL);
  return (uint64_t)time[0] * 1000 + time[1] / 1000;
}
WINCRYPT_INLINE errno_t wincrypt_copy_time(struct tm *to, const struct tm *from) { return from ? (*to = *from, 0) : EINVAL; }
#define localtime_s(to, moment) wincrypt_copy_time(to, localtime(moment))
#define gmtime_s(to, moment) wincrypt_copy_time(to, gmtime(moment))
#define _localtime64_s localtime_s
#define _gmtime64_s gmtime_s
WINCRYPT_INLINE errno_t asctime_s(char *to, size_t room, const struct tm *time) { return strftime(to, room, "%a %b %e %H:%M:%S %Y\n", time) ? 0 : EINVAL; }
#define ctime_s(to, room, moment) asctime_s(to, room, localtime(moment))
WINCRYPT_REPLACE(size_t, wcsftime, (wchar_t *to, size_t room, const wchar_t *format, const struct tm *time)) {
  char *text = (char *)wincrypt_checked(malloc(3 * room + 1));
  int length;
  wchar_t *units = wincrypt_from_bytes(text, strftime(text, 3 * room, wincrypt_briefW(format), time), WINCRYPT_UTF8, &length);
  return free(text), wincrypt_put_converted(NULL, to, room, units, length, 2, 0) ? 0 : length;
}
