/* A file that is opened without `b` has CRLF on disk and LF in the program, and Ctrl+Z ends it. */
static long wincrypt_read_text(void *cookie, char *to, size_t size) {
  wincrypt_file *file = (wincrypt_file *)cookie;
  int next = size ? getc(file->raw) : EOF, after;
  if (file->is_text && next == '\r' && (after = getc(file->raw), after == '\n' || (ungetc(after, file->raw), 0))) next = '\n';
  if (file->is_text && next == 0x1a) next = (ungetc(next, file->raw), EOF);
  if (next != EOF) return *to = (char)next, 1;
  if (ferror(file->raw)) return -1;
  return clearerr(file->raw), 0;
}

static long wincrypt_write_text(void *cookie, const char *from, size_t size) {
  wincrypt_file *file = (wincrypt_file *)cookie;
  size_t done = 0;
  for (; done < size; done++) {
    if (file->is_text && from[done] == '\n') putc('\r', file->raw);
    if (putc(from[done], file->raw) == EOF) break;
  }
  return (long)done;
}

#ifdef __APPLE__
static int wincrypt_read_some(void *cookie, char *to, int size) { return (int)wincrypt_read_text(cookie, to, size); }
static int wincrypt_write_some(void *cookie, const char *from, int size) { return (int)wincrypt_write_text(cookie, from, size); }
static fpos_t wincrypt_seek_text(void *cookie, fpos_t position, int origin) {
  FILE *raw = ((wincrypt_file *)cookie)->raw;
  return fseek(raw, position, origin) ? -1 : ftell(raw);
}
#define wincrypt_translating(file) funopen(file, wincrypt_read_some, wincrypt_write_some, wincrypt_seek_text, NULL)
#else
static int wincrypt_seek_text(void *cookie, long *position, int origin) {
  FILE *raw = ((wincrypt_file *)cookie)->raw;
  return fseek(raw, *position, origin) ? -1 : (*position = ftell(raw), 0);
}
typedef struct {
  long (*read)(void *, char *, size_t);
  long (*write)(void *, const char *, size_t);
  int (*seek)(void *, long *, int);
  int (*close)(void *);
} wincrypt_cookie_functions;
extern FILE *wincrypt_libc_fopencookie(void *cookie, const char *mode, wincrypt_cookie_functions functions) WINCRYPT_LABEL("fopencookie");
static FILE *wincrypt_translating(wincrypt_file *file) {
  wincrypt_cookie_functions functions = {wincrypt_read_text, wincrypt_write_text, wincrypt_seek_text, NULL};
  return wincrypt_libc_fopencookie(file, "r+", functions);
}
#endif

static FILE *wincrypt_in_mode(wincrypt_file *file, const char *mode) {
  static const char mark[] = "\xef\xbb\xbf";
  char start[sizeof mark] = {0};
  file->is_text = mode[strcspn(mode, "b,")] != 'b';
  file->is_utf8 = strstr(mode, "ccs=") != NULL;
  /* `ccs=UTF-8` skips a byte order mark, and starts a new file with one. */
  if (file->is_utf8 && *mode == 'r' && (fread(start, 1, 3, file->raw), strcmp(start, mark))) rewind(file->raw);
  if (file->is_utf8 && *mode != 'r' && !fseek(file->raw, 0, SEEK_END) && !ftell(file->raw)) fputs(mark, file->raw);
  if (!file->is_text) return file->raw;
  if (!file->translating) file->translating = (FILE *)wincrypt_checked(wincrypt_translating(file));
  /* With no buffer of its own, its position is always that of the bytes on disk. A used one forgets its past. */
  setvbuf(file->translating, NULL, _IONBF, 0);
  fseek(file->translating, ftell(file->raw), SEEK_SET);
  clearerr(file->translating);
  return file->translating;
}

WINCRYPT_REPLACE(int, fflush, (FILE *stream)) {
  static int (*flush)(FILE *);
  wincrypt_file *file = wincrypt_file_of(stream);
  if (!flush) flush = WINCRYPT_LIBC(fflush);
  return flush(stream) || (file && flush(file->raw)) ? EOF : 0;
}
WINCRYPT_INLINE int wincrypt_dialect_fileno(FILE *stream) { return _fileno(stream); }
