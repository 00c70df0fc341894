/* The types that only the run-time has. Those of the emulated functions come from the signature table. */
typedef signed char INT8, *PINT8;
typedef UINT8 *PUINT8;
typedef UINT16 *PUINT16;
typedef UINT32 *PUINT32;
typedef UINT64 *PUINT64, *PULONGLONG, *PULONG64, *PDWORD64;
typedef INT16 *PINT16, *PSHORT;
typedef INT32 *PINT32;
typedef INT64 *PINT64, *PLONGLONG;
typedef SIZE_T *PSIZE_T;
typedef ULONG_PTR *PULONG_PTR, *PDWORD_PTR, WPARAM;
typedef LONG_PTR LPARAM, LRESULT;
typedef float FLOAT;
typedef CHAR *PCH, *LPCH;
typedef const CHAR *PCCH, *LPCCH;
typedef WCHAR *PWCH, *LPWCH;
typedef const WCHAR *PCWCH, *LPCWCH, *PCWCHAR, *LPCWCHAR;
typedef TCHAR *PTCH, *LPTCH;
typedef const TCHAR *PCTCH, *LPCTCH;
typedef WORD LANGID;
typedef DWORD ACCESS_MASK, *PACCESS_MASK, REGSAM, LCID, SECURITY_INFORMATION;
typedef LONG LSTATUS, SCODE;
typedef void *HKEY, **PHKEY, **LPHANDLE, *PSID, *PSECURITY_DESCRIPTOR;
typedef GUID UUID, IID, CLSID;
typedef INT_PTR (*FARPROC)();

typedef union _ULARGE_INTEGER {
  struct { DWORD LowPart, HighPart; };
  struct { DWORD LowPart, HighPart; } u;
  ULONGLONG QuadPart;
} ULARGE_INTEGER, *PULARGE_INTEGER;

typedef struct _SECURITY_ATTRIBUTES {
  DWORD nLength;
  LPVOID lpSecurityDescriptor;
  BOOL bInheritHandle;
} SECURITY_ATTRIBUTES, *PSECURITY_ATTRIBUTES, *LPSECURITY_ATTRIBUTES;

typedef struct _OVERLAPPED {
  ULONG_PTR Internal, InternalHigh;
  DWORD Offset, OffsetHigh;
  HANDLE hEvent;
} OVERLAPPED, *LPOVERLAPPED;

typedef struct _RTL_CRITICAL_SECTION {
  PVOID DebugInfo;
  LONG LockCount, RecursionCount;
  HANDLE OwningThread, LockSemaphore;
  ULONG_PTR SpinCount;
} CRITICAL_SECTION, *PCRITICAL_SECTION, *LPCRITICAL_SECTION;

typedef enum { GetFileExInfoStandard } GET_FILEEX_INFO_LEVELS;
typedef struct _WIN32_FILE_ATTRIBUTE_DATA {
  DWORD dwFileAttributes;
  FILETIME ftCreationTime, ftLastAccessTime, ftLastWriteTime;
  DWORD nFileSizeHigh, nFileSizeLow;
} WIN32_FILE_ATTRIBUTE_DATA;

typedef struct _COORD { SHORT X, Y; } COORD;
typedef struct _SMALL_RECT { SHORT Left, Top, Right, Bottom; } SMALL_RECT;
typedef struct _CONSOLE_SCREEN_BUFFER_INFO {
  COORD dwSize, dwCursorPosition;
  WORD wAttributes;
  SMALL_RECT srWindow;
  COORD dwMaximumWindowSize;
} CONSOLE_SCREEN_BUFFER_INFO;

WINCRYPT_INLINE int wincrypt_fail(DWORD code) { return SetLastError(code), 0; }

/* Calls a function that JavaScript serves. */
WINCRYPT_INLINE int64_t wincrypt_ask(const char *name, int64_t *words) {
  int64_t result;
  if (!wincrypt_has_host()) {
    fprintf(stderr, "wincrypt: %s needs the thread that `wincrypt run` or wincrypt/c called.\n", name);
    fflush(NULL);
    _Exit(1);
  }
  result = wincrypt_host(name, words);
  if (words[0] != WINCRYPT_NO_ERROR) SetLastError((DWORD)words[0]);
  return result;
}
