/* Handles of files, mappings and events. Each is a file descriptor, which the emulator can read and write too. A table
   says which ones the program holds, so that it cannot close or use one of Node's. */
#define INVALID_HANDLE_VALUE ((HANDLE)(LONG_PTR)-1)
#define STD_INPUT_HANDLE ((DWORD)-10)
#define STD_OUTPUT_HANDLE ((DWORD)-11)
#define STD_ERROR_HANDLE ((DWORD)-12)

enum { WINCRYPT_FILE = 1, WINCRYPT_MAPPING = 2, WINCRYPT_EVENT = 4, WINCRYPT_READS = 8, WINCRYPT_WRITES = 16, WINCRYPT_STANDARD = 32, WINCRYPT_MANUAL = 64 };
typedef struct {
  int kind;
  /* Of a mapping. */
  LONGLONG size;
} wincrypt_handle;
WINCRYPT_SHARED wincrypt_handle wincrypt_handles[0x4000];
WINCRYPT_SHARED HANDLE wincrypt_standard_handles[3];
#define WINCRYPT_DESCRIPTOR(handle) ((int)(uintptr_t)(handle))

extern int wincrypt_libc_dup(int file) WINCRYPT_LABEL("dup");
extern int wincrypt_libc_close(int file) WINCRYPT_LABEL("close");
extern long wincrypt_libc_read(int file, void *to, size_t size) WINCRYPT_LABEL("read");
extern long wincrypt_libc_write(int file, const void *from, size_t size) WINCRYPT_LABEL("write");
extern long wincrypt_libc_lseek(int file, long offset, int origin) WINCRYPT_LABEL("lseek");
extern int wincrypt_libc_ftruncate(int file, long size) WINCRYPT_LABEL("ftruncate");

/* Makes a descriptor the program's, or gives NULL. */
WINCRYPT_INLINE HANDLE wincrypt_hold(int descriptor, int kind) {
  if (descriptor <= 0 || descriptor >= (int)ARRAYSIZE(wincrypt_handles)) return wincrypt_libc_close(descriptor), SetLastError(ERROR_TOO_MANY_OPEN_FILES), (HANDLE)NULL;
  wincrypt_handles[descriptor].kind = kind;
  return (HANDLE)(uintptr_t)descriptor;
}

/* Whether a handle is open, of one of these kinds, and has these rights. */
WINCRYPT_INLINE BOOL wincrypt_holds(HANDLE handle, int kinds, int rights) {
  int kind = (uintptr_t)handle < ARRAYSIZE(wincrypt_handles) ? wincrypt_handles[(uintptr_t)handle].kind : 0;
  if (!(kind & kinds)) return wincrypt_fail(ERROR_INVALID_HANDLE);
  return (kind & rights) == rights || wincrypt_fail(ERROR_ACCESS_DENIED);
}

/* INVALID_HANDLE_VALUE is also the handle of the process, which it is no error to close. */
WINCRYPT_INLINE BOOL CloseHandle(HANDLE handle) {
  if (handle == INVALID_HANDLE_VALUE) return TRUE;
  if (!wincrypt_holds(handle, ~0, 0)) return FALSE;
  wincrypt_handles[WINCRYPT_DESCRIPTOR(handle)].kind = 0;
  return wincrypt_libc_close(WINCRYPT_DESCRIPTOR(handle)), TRUE;
}

WINCRYPT_INLINE HANDLE GetStdHandle(DWORD which) {
  DWORD index = STD_INPUT_HANDLE - which;
  HANDLE *handle;
  if (index > 2) return SetLastError(ERROR_INVALID_HANDLE), INVALID_HANDLE_VALUE;
  handle = wincrypt_standard_handles + index;
  return *handle ? *handle : (*handle = wincrypt_hold(wincrypt_libc_dup(index), WINCRYPT_FILE | WINCRYPT_STANDARD | (index ? WINCRYPT_WRITES : WINCRYPT_READS)));
}

/* A file without a name. */
WINCRYPT_INLINE HANDLE wincrypt_hold_temporary(int kind) {
  FILE *file = (FILE *)wincrypt_checked(tmpfile());
  HANDLE handle = wincrypt_hold(wincrypt_libc_dup(wincrypt_libc_fileno(file)), kind);
  return fclose(file), handle;
}

/* An event is set while its file is not empty, so whoever has the descriptor sets it by writing a byte. */
WINCRYPT_INLINE BOOL SetEvent(HANDLE event) { return wincrypt_holds(event, WINCRYPT_EVENT, 0) && !wincrypt_libc_ftruncate(WINCRYPT_DESCRIPTOR(event), 1); }
WINCRYPT_INLINE BOOL ResetEvent(HANDLE event) { return wincrypt_holds(event, WINCRYPT_EVENT, 0) && !wincrypt_libc_ftruncate(WINCRYPT_DESCRIPTOR(event), 0); }
WINCRYPT_INLINE HANDLE CreateEventA(LPVOID security, BOOL is_manual, BOOL is_set, LPCVOID name) {
  HANDLE event = name ? (SetLastError(ERROR_NOT_SUPPORTED), (HANDLE)NULL) : wincrypt_hold_temporary(WINCRYPT_EVENT | (is_manual ? WINCRYPT_MANUAL : 0));
  return (void)security, (void)(event && is_set && SetEvent(event)), event;
}
#define CreateEventW CreateEventA
#define CreateEvent CreateEventA

WINCRYPT_INLINE DWORD WaitForSingleObject(HANDLE event, DWORD milliseconds) {
  ULONGLONG start = GetTickCount64();
  if (!wincrypt_holds(event, WINCRYPT_EVENT, 0)) return WAIT_FAILED;
  for (; !wincrypt_libc_lseek(WINCRYPT_DESCRIPTOR(event), 0, SEEK_END); Sleep(1)) {
    if (milliseconds != INFINITE && GetTickCount64() - start >= milliseconds) return WAIT_TIMEOUT;
  }
  if (!(wincrypt_handles[WINCRYPT_DESCRIPTOR(event)].kind & WINCRYPT_MANUAL)) ResetEvent(event);
  return WAIT_OBJECT_0;
}
#define WaitForSingleObjectEx(event, milliseconds, is_alertable) WaitForSingleObject(event, milliseconds)
