/* The process, its clock, and what programs with one thread use of those for many. */
WINCRYPT_INLINE ULONGLONG GetTickCount64(void) { return wincrypt_milliseconds(); }
WINCRYPT_INLINE DWORD GetTickCount(void) { return (DWORD)GetTickCount64(); }
WINCRYPT_INLINE void Sleep(DWORD milliseconds) { wincrypt_libc_poll(NULL, 0, (int)milliseconds); }
#define ExitProcess exit
#define HKEY_CURRENT_USER ((HKEY)(LONG_PTR)(LONG)0x80000001)
#define HKEY_LOCAL_MACHINE ((HKEY)(LONG_PTR)(LONG)0x80000002)
#define GetCurrentProcess() INVALID_HANDLE_VALUE
#define GetCurrentProcessId() ((DWORD)_getpid())
#define GetCurrentThreadId() ((DWORD)(uintptr_t)&errno)
#define DebugBreak __debugbreak
#define IsDebuggerPresent() FALSE
/* Programs pass these on as the owner of dialogs. Some stop if they get none. */
#define GetDesktopWindow() ((HWND)0x10010)
#define GetForegroundWindow GetDesktopWindow
#define GetConsoleWindow GetDesktopWindow
#define MAKELANGID(primary, secondary) ((WORD)((secondary) << 10 | (primary)))

#define InterlockedIncrement(target) __sync_add_and_fetch(target, 1)
#define InterlockedDecrement(target) __sync_sub_and_fetch(target, 1)
#define InterlockedExchangeAdd __sync_fetch_and_add
#define InterlockedExchange(target, value) __atomic_exchange_n(target, value, __ATOMIC_SEQ_CST)
#define InterlockedCompareExchange(target, value, expected) __sync_val_compare_and_swap(target, expected, value)
#define InterlockedCompareExchangePointer InterlockedCompareExchange

WINCRYPT_INLINE void InitializeCriticalSection(CRITICAL_SECTION *section) { memset(section, 0, sizeof *section); }
#define DeleteCriticalSection InitializeCriticalSection
WINCRYPT_INLINE void EnterCriticalSection(CRITICAL_SECTION *section) {
  while (section->OwningThread != &errno && !__sync_bool_compare_and_swap(&section->OwningThread, NULL, &errno)) Sleep(1);
  section->RecursionCount++;
}
WINCRYPT_INLINE void LeaveCriticalSection(CRITICAL_SECTION *section) {
  if (!--section->RecursionCount) __atomic_store_n(&section->OwningThread, NULL, __ATOMIC_RELEASE);
}

WINCRYPT_INLINE LONG CompareFileTime(const FILETIME *a, const FILETIME *b) {
  int is_high = a->dwHighDateTime != b->dwHighDateTime;
  DWORD left = is_high ? a->dwHighDateTime : a->dwLowDateTime, right = is_high ? b->dwHighDateTime : b->dwLowDateTime;
  return (left > right) - (left < right);
}

/* Programs that do not include <ntsecapi.h> declare this one themselves. */
WINCRYPT_REPLACE(BOOLEAN, SystemFunction036, (PVOID to, ULONG size)) { return BCryptGenRandom(NULL, (PUCHAR)to, size, BCRYPT_USE_SYSTEM_PREFERRED_RNG) == 0; }
WINCRYPT_INLINE HRESULT CoCreateGuid(GUID *guid) {
  if (!wincrypt_SystemFunction036(guid, sizeof *guid)) return E_FAIL;
  guid->Data3 = (WORD)((guid->Data3 & 0xfff) | 0x4000), guid->Data4[0] = (BYTE)((guid->Data4[0] & 0x3f) | 0x80);
  return S_OK;
}
#define UuidCreate CoCreateGuid
