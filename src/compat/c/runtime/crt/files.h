/* Opening and closing a FILE. As on Windows, a FILE is never freed: a closed one waits for the next fopen, so closing or
   using it again fails and does no harm. */
typedef struct wincrypt_file {
  struct wincrypt_file *next;
  /* The C library's, and in text mode the one that the program gets, which translates line ends and passes them on. */
  FILE *raw, *translating;
  int is_open, is_text, is_utf8;
} wincrypt_file;
WINCRYPT_SHARED wincrypt_file *wincrypt_files;

extern int wincrypt_libc_access(const char *path, int mode) WINCRYPT_LABEL("access");
extern int wincrypt_libc_dup2(int from, int to) WINCRYPT_LABEL("dup2");
extern int wincrypt_libc_fileno(FILE *file) WINCRYPT_LABEL("fileno");

WINCRYPT_INLINE wincrypt_file *wincrypt_file_of(FILE *file) {
  wincrypt_file *each = wincrypt_files;
  while (each && each->raw != file && (!file || each->translating != file)) each = each->next;
  return each;
}

#ifdef WINCRYPT_DIALECT
static FILE *wincrypt_in_mode(wincrypt_file *file, const char *mode);
/* Wide text is UTF-16 in a binary file. The standard streams keep UTF-8. */
WINCRYPT_INLINE int wincrypt_encoding(FILE *stream) {
  wincrypt_file *file = wincrypt_file_of(stream);
  return !file || file->is_utf8 ? WINCRYPT_UTF8 : file->is_text ? WINCRYPT_LATIN1 : WINCRYPT_UTF16;
}
#else
#define wincrypt_in_mode(file, mode) (file)->raw
#define wincrypt_encoding(stream) WINCRYPT_UTF8
#endif

/* The letters of a mode that the C library here should see. */
WINCRYPT_INLINE char *wincrypt_mode(char to[4], const char *mode, const char *letters) {
  char *end = to;
  for (; *mode && *mode != ',' && end < to + 3; mode++) if (strchr(letters, *mode)) *end++ = *mode;
  *end = 0;
  return to;
}

WINCRYPT_REPLACE(FILE *, fopen, (const char *name, const char *mode)) {
  char letters[4];
  wincrypt_file *file = wincrypt_files;
  FILE *fresh;
  if (strstr(mode, "ccs=") && !strstr(mode, "ccs=UTF-8")) return errno = EINVAL, (FILE *)NULL;
  if (!(fresh = WINCRYPT_LIBC(fopen)(wincrypt_pathA(name), wincrypt_mode(letters, mode, "rwa+x")))) return NULL;
  while (file && __sync_lock_test_and_set(&file->is_open, 1)) file = file->next;
  if (file) {
    file->raw = (FILE *)wincrypt_checked(WINCRYPT_LIBC(freopen)("/dev/null", wincrypt_mode(letters, mode, "rwa+"), file->raw));
    wincrypt_libc_dup2(wincrypt_libc_fileno(fresh), wincrypt_libc_fileno(file->raw));
    WINCRYPT_LIBC(fclose)(fresh);
  } else {
    file = (wincrypt_file *)wincrypt_checked(calloc(1, sizeof *file));
    file->raw = fresh, file->is_open = 1;
    do file->next = wincrypt_files;
    while (!__sync_bool_compare_and_swap(&wincrypt_files, file->next, file));
  }
  return wincrypt_in_mode(file, mode);
}
#ifdef __GLIBC__
/* What _FILE_OFFSET_BITS=64 renames it to. */
WINCRYPT_REPLACE(FILE *, fopen64, (const char *name, const char *mode)) { return wincrypt_fopen(name, mode); }
#endif

WINCRYPT_REPLACE(int, fclose, (FILE *stream)) {
  wincrypt_file *file = wincrypt_file_of(stream);
  int result;
  if (!stream || (file && !file->is_open)) return errno = EINVAL, EOF;
  if (!file) return WINCRYPT_LIBC(fclose)(stream);
  result = fflush(stream);
  file->raw = (FILE *)wincrypt_checked(WINCRYPT_LIBC(freopen)("/dev/null", "r", file->raw));
  __sync_lock_release(&file->is_open);
  return result;
}

WINCRYPT_REPLACE(FILE *, freopen, (const char *name, const char *mode, FILE *stream)) {
  char letters[4];
  if (name && wincrypt_file_of(stream)) return wincrypt_fclose(stream), wincrypt_fopen(name, mode);
  return WINCRYPT_LIBC(freopen)(name ? wincrypt_pathA(name) : NULL, wincrypt_mode(letters, mode, "rwa+x"), stream);
}

/* A translating FILE calls into this library, so none may outlive it. */
__attribute__((destructor(101))) static void wincrypt_close_files(void) {
  for (; wincrypt_files; wincrypt_files = wincrypt_files->next) {
    if (wincrypt_files->translating) WINCRYPT_LIBC(fclose)(wincrypt_files->translating);
    WINCRYPT_LIBC(fclose)(wincrypt_files->raw);
  }
}

WINCRYPT_REPLACE(int, remove, (const char *name)) { return WINCRYPT_LIBC(remove)(wincrypt_pathA(name)); }
WINCRYPT_INLINE int wincrypt_move(const char *from, const char *to) {
#ifdef WINCRYPT_DIALECT
  /* Microsoft's rename never replaces a file. */
  if (strcmp(from, to) && !wincrypt_libc_access(from, 0) && !wincrypt_libc_access(to, 0)) return errno = EEXIST, -1;
#endif
  return WINCRYPT_LIBC(rename)(from, to);
}
WINCRYPT_REPLACE(int, rename, (const char *from, const char *to)) { return wincrypt_move(wincrypt_pathA(from), wincrypt_pathA(to)); }
WINCRYPT_INLINE int _wremove(const wchar_t *name) { return WINCRYPT_LIBC(remove)(wincrypt_pathW(name)); }
WINCRYPT_INLINE int _wrename(const wchar_t *from, const wchar_t *to) { return wincrypt_move(wincrypt_pathW(from), wincrypt_pathW(to)); }
#define _unlink remove
#define _wunlink _wremove

WINCRYPT_INLINE FILE *_wfopen(const wchar_t *name, const wchar_t *mode) {
  char *narrow_name = wincrypt_narrow(name), *narrow_mode = wincrypt_narrow(mode);
  FILE *file = wincrypt_fopen(narrow_name, narrow_mode);
  free(narrow_name);
  free(narrow_mode);
  return file;
}
#define _fsopen(name, mode, sharing) fopen(name, mode)
#define _fseeki64 fseek
extern long _ftelli64(FILE *file) WINCRYPT_LABEL("ftell");
#define _flushall() fflush(NULL)

WINCRYPT_INLINE int _fileno(FILE *stream) {
  wincrypt_file *file = wincrypt_file_of(stream);
  return wincrypt_libc_fileno(file ? file->raw : stream);
}

#define _O_TEXT 0x4000
#define _O_BINARY 0x8000
#define _O_WTEXT 0x10000
#define _O_U16TEXT 0x20000
#define _O_U8TEXT 0x40000
#ifdef WINCRYPT_DIALECT
#define O_TEXT _O_TEXT
#define O_BINARY _O_BINARY
#else
#define O_BINARY 0
#endif
/* Which of `_open`'s descriptors are in text mode. */
WINCRYPT_SHARED char wincrypt_text_descriptors[0x4000];
#define WINCRYPT_IS_TEXT(descriptor) wincrypt_text_descriptors[(descriptor) & 0x3fff]
/* The standard streams, and a FILE that was opened as binary, stay as they are. */
WINCRYPT_INLINE int _setmode(int descriptor, int mode) {
  wincrypt_file *file = wincrypt_files;
  int was_text;
  while (file && wincrypt_libc_fileno(file->raw) != descriptor) file = file->next;
  was_text = file ? file->is_text : WINCRYPT_IS_TEXT(descriptor);
  if (file && (mode == _O_BINARY || mode == O_BINARY)) file->is_text = 0;
  if (!file && descriptor > 2) WINCRYPT_IS_TEXT(descriptor) = mode == _O_TEXT;
  return was_text ? _O_TEXT : _O_BINARY;
}
