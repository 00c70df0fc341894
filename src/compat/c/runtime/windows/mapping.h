/* File mappings without a name. */
extern void *wincrypt_libc_mmap(void *address, size_t size, int protection, int flags, int file, long offset) WINCRYPT_LABEL("mmap");
extern int wincrypt_libc_munmap(void *address, size_t size) WINCRYPT_LABEL("munmap");

typedef struct wincrypt_view {
  struct wincrypt_view *next;
  void *address;
  size_t size;
} wincrypt_view;
WINCRYPT_SHARED wincrypt_view *wincrypt_views;

WINCRYPT_INLINE HANDLE CreateFileMappingA(HANDLE file, LPVOID security, DWORD protection, DWORD high, DWORD low, LPCVOID name) {
  int rights = WINCRYPT_READS | (protection & PAGE_READWRITE ? WINCRYPT_WRITES : 0), is_memory = file == INVALID_HANDLE_VALUE;
  LONGLONG size = (LONGLONG)high << 32 | low, present;
  HANDLE mapping;
  (void)security;
  if (name) return SetLastError(ERROR_NOT_SUPPORTED), (HANDLE)NULL;
  if (!is_memory && !wincrypt_holds(file, WINCRYPT_FILE, rights)) return NULL;
  present = is_memory ? 0 : _filelengthi64(WINCRYPT_DESCRIPTOR(file));
  if (!size && (size = present) <= 0) return SetLastError(is_memory ? ERROR_INVALID_PARAMETER : ERROR_FILE_INVALID), (HANDLE)NULL;
  if (size > present && !is_memory && !(rights & WINCRYPT_WRITES)) return SetLastError(ERROR_NOT_ENOUGH_MEMORY), (HANDLE)NULL;
  mapping = is_memory ? wincrypt_hold_temporary(WINCRYPT_MAPPING | rights) : wincrypt_hold(wincrypt_libc_dup(WINCRYPT_DESCRIPTOR(file)), WINCRYPT_MAPPING | rights);
  if (!mapping) return NULL;
  if (size > present && wincrypt_libc_ftruncate(WINCRYPT_DESCRIPTOR(mapping), size)) return CloseHandle(mapping), SetLastError(ERROR_DISK_FULL), (HANDLE)NULL;
  wincrypt_handles[WINCRYPT_DESCRIPTOR(mapping)].size = size;
  return SetLastError(NO_ERROR), mapping;
}
#define CreateFileMappingW CreateFileMappingA
#define CreateFileMapping CreateFileMappingA

WINCRYPT_INLINE LPVOID MapViewOfFile(HANDLE mapping, DWORD access, DWORD high, DWORD low, SIZE_T size) {
  /* These are the same on Linux and macOS. */
  enum { READ = 1, READ_WRITE = 3, SHARED = 1, PRIVATE = 2 };
  int is_copy = access == FILE_MAP_COPY, writes = (access & FILE_MAP_WRITE) != 0;
  LONGLONG offset = (LONGLONG)high << 32 | low, rest;
  wincrypt_view view;
  if (!wincrypt_holds(mapping, WINCRYPT_MAPPING, writes ? WINCRYPT_WRITES : 0)) return NULL;
  if (offset % 0x10000) return SetLastError(ERROR_MAPPED_ALIGNMENT), (LPVOID)NULL;
  rest = wincrypt_handles[WINCRYPT_DESCRIPTOR(mapping)].size - offset;
  if (rest <= 0 || size > (SIZE_T)rest) return SetLastError(ERROR_ACCESS_DENIED), (LPVOID)NULL;
  view.next = wincrypt_views, view.size = size ? size : (SIZE_T)rest;
  view.address = wincrypt_libc_mmap(NULL, view.size, writes || is_copy ? READ_WRITE : READ, is_copy ? PRIVATE : SHARED, WINCRYPT_DESCRIPTOR(mapping), offset);
  if (view.address == (void *)-1) return SetLastError(ERROR_NOT_ENOUGH_MEMORY), (LPVOID)NULL;
  *(wincrypt_views = (wincrypt_view *)wincrypt_checked(malloc(sizeof view))) = view;
  return view.address;
}

WINCRYPT_INLINE BOOL UnmapViewOfFile(LPCVOID address) {
  wincrypt_view **link = &wincrypt_views, *view;
  while (*link && (*link)->address != address) link = &(*link)->next;
  if (!(view = *link)) return wincrypt_fail(ERROR_INVALID_ADDRESS);
  *link = view->next;
  return wincrypt_libc_munmap(view->address, view->size), free(view), TRUE;
}
