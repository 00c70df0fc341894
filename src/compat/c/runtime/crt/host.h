/* The way to the part of the run-time that is written in JavaScript (src/compat/c/host). */
extern void *wincrypt_libc_dlsym(void *library, const char *name) WINCRYPT_LABEL("dlsym");

/* The words are the error that the call sets, the size of a character, and the arguments. */
WINCRYPT_SHARED int64_t (*wincrypt_host)(const char *name, int64_t *words);
/* JavaScript answers only on the thread that loaded the library. The address of errno tells threads apart. */
WINCRYPT_SHARED int *wincrypt_host_thread;
#define WINCRYPT_NO_ERROR (-1)

WINCRYPT_EXPORT void wincrypt_attach_host(uintptr_t address) {
  wincrypt_host = (int64_t (*)(const char *, int64_t *))address;
  wincrypt_host_thread = &errno;
}

/* For the program's own constructors, which run before that can be called. The variable is set while the library loads. */
__attribute__((constructor(101))) static void wincrypt_find_host(void) {
  const char *address = getenv("WINCRYPT_HOST");
  if (address) wincrypt_attach_host(strtoull(address, NULL, 10));
}

WINCRYPT_INLINE int wincrypt_has_host(void) { return wincrypt_host && wincrypt_host_thread == &errno; }

/* A file's name as this system has it. */
WINCRYPT_INLINE const char *wincrypt_pathA(const char *name) {
  int64_t words[] = {WINCRYPT_NO_ERROR, 1, 0};
  words[2] = (intptr_t)name;
  if (!name || !wincrypt_has_host()) return name ? name : "";
  name = wincrypt_briefly((char *)(intptr_t)wincrypt_host("wincrypt_host_path", words));
  return name ? name : "";
}
WINCRYPT_INLINE const char *wincrypt_pathW(const wchar_t *name) {
  char *narrow = name ? wincrypt_narrow(name) : NULL;
  const char *path = wincrypt_pathA(narrow);
  return path == narrow ? wincrypt_briefly(narrow) : (free(narrow), path);
}
