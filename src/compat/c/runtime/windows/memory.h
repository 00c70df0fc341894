/* Memory. All heaps are malloc's. */
#define ZeroMemory(to, size) memset((to), 0, (size))
#define FillMemory(to, size, value) memset((to), (value), (size))
#define CopyMemory(to, from, size) memcpy((to), (from), (size))
#define MoveMemory(to, from, size) memmove((to), (from), (size))
#define RtlEqualMemory(a, b, size) (!memcmp((a), (b), (size)))
WINCRYPT_INLINE SIZE_T RtlCompareMemory(LPCVOID a, LPCVOID b, SIZE_T size) {
  SIZE_T same = 0;
  while (same < size && ((const BYTE *)a)[same] == ((const BYTE *)b)[same]) same++;
  return same;
}
#define RtlZeroMemory ZeroMemory
#define RtlFillMemory FillMemory
#define RtlCopyMemory CopyMemory
#define RtlMoveMemory MoveMemory
#define RtlSecureZeroMemory SecureZeroMemory
WINCRYPT_INLINE PVOID SecureZeroMemory(PVOID to, SIZE_T size) {
  while (size) ((volatile BYTE *)to)[--size] = 0;
  return to;
}

#ifdef __APPLE__
extern size_t wincrypt_libc_block_size(const void *block) WINCRYPT_LABEL("malloc_size");
#else
extern size_t wincrypt_libc_block_size(const void *block) WINCRYPT_LABEL("malloc_usable_size");
#endif
extern int wincrypt_libc_mlock(const void *block, size_t size) WINCRYPT_LABEL("mlock");
extern int wincrypt_libc_munlock(const void *block, size_t size) WINCRYPT_LABEL("munlock");

/* A block ends in the size that was asked for, and a check on it. One that the emulator made has no such note. */
WINCRYPT_INLINE SIZE_T *wincrypt_note(LPCVOID block) { return (SIZE_T *)((BYTE *)block + wincrypt_libc_block_size(block)) - 2; }
WINCRYPT_INLINE SIZE_T LocalSize(LPCVOID block) {
  if (!block) return wincrypt_fail(ERROR_INVALID_HANDLE);
  return wincrypt_note(block)[1] == (~wincrypt_note(block)[0] ^ (SIZE_T)block) ? wincrypt_note(block)[0] : wincrypt_libc_block_size(block);
}
WINCRYPT_INLINE HLOCAL LocalAlloc(UINT flags, SIZE_T size) {
  HLOCAL block = size < SIZE_MAX / 2 ? calloc(size + 2 * sizeof size, 1) : NULL;
  if (!block) return (void)flags, SetLastError(ERROR_NOT_ENOUGH_MEMORY), block;
  wincrypt_note(block)[0] = size, wincrypt_note(block)[1] = ~size ^ (SIZE_T)block;
  return block;
}
WINCRYPT_INLINE HLOCAL LocalReAlloc(HLOCAL block, SIZE_T size, UINT flags) {
  HLOCAL moved = LocalAlloc(flags, size);
  if (moved && block) memcpy(moved, block, __min(size, LocalSize(block))), free(block);
  return moved;
}
WINCRYPT_INLINE LPVOID LocalLock(HLOCAL block) { return block; }
WINCRYPT_INLINE BOOL LocalUnlock(HLOCAL block) { return (void)block, wincrypt_fail(NO_ERROR); }
WINCRYPT_INLINE HANDLE GetProcessHeap(void) { return (HANDLE)&wincrypt_bridge; }
WINCRYPT_INLINE LPVOID HeapAlloc(HANDLE heap, DWORD flags, SIZE_T size) { return (void)heap, LocalAlloc(flags, size); }
WINCRYPT_INLINE BOOL HeapFree(HANDLE heap, DWORD flags, LPVOID block) { return (void)heap, (void)flags, free(block), TRUE; }
WINCRYPT_INLINE LPVOID HeapReAlloc(HANDLE heap, DWORD flags, LPVOID block, SIZE_T size) { return (void)heap, LocalReAlloc(block, size, flags); }
WINCRYPT_INLINE SIZE_T HeapSize(HANDLE heap, DWORD flags, LPCVOID block) { return (void)heap, (void)flags, LocalSize(block); }
/* This system's heap always ends the program when it finds itself corrupt. It has no other setting. */
typedef enum { HeapCompatibilityInformation, HeapEnableTerminationOnCorruption } HEAP_INFORMATION_CLASS;
#define HeapSetInformation(heap, kind, value, size) ((kind) == HeapEnableTerminationOnCorruption || wincrypt_fail(ERROR_INVALID_PARAMETER))
#define GlobalAlloc LocalAlloc
#define GlobalReAlloc LocalReAlloc
#define GlobalSize LocalSize
#define GlobalLock LocalLock
#define GlobalUnlock LocalUnlock
#define GlobalFree LocalFree
#define CryptMemAlloc malloc
#define CryptMemRealloc realloc
#define CryptMemFree free
#define CoTaskMemAlloc malloc
#define CoTaskMemFree free

/* Pages to read and write, all committed at once. Committing a part of them again changes nothing. */
WINCRYPT_INLINE LPVOID VirtualAlloc(LPVOID address, SIZE_T size, DWORD type, DWORD protection) {
  SIZE_T rounded = (size + 0xfff) & ~(SIZE_T)0xfff;
  if (protection > PAGE_READWRITE || (address && type != MEM_COMMIT)) return SetLastError(ERROR_NOT_SUPPORTED), (LPVOID)NULL;
  if (address) return address;
  address = rounded ? _aligned_malloc(rounded, 0x10000) : NULL;
  return address ? memset(address, 0, rounded) : (SetLastError(size ? ERROR_NOT_ENOUGH_MEMORY : ERROR_INVALID_PARAMETER), address);
}
WINCRYPT_INLINE BOOL VirtualFree(LPVOID address, SIZE_T size, DWORD type) {
  if (type == MEM_DECOMMIT) return memset(address, 0, size), TRUE;
  return type == MEM_RELEASE && !size ? (free(address), TRUE) : wincrypt_fail(ERROR_INVALID_PARAMETER);
}
WINCRYPT_INLINE BOOL VirtualLock(LPVOID address, SIZE_T size) { return !wincrypt_libc_mlock(address, size) || wincrypt_fail(ERROR_WORKING_SET_QUOTA); }
WINCRYPT_INLINE BOOL VirtualUnlock(LPVOID address, SIZE_T size) { return !wincrypt_libc_munlock(address, size) || wincrypt_fail(ERROR_NOT_LOCKED); }
