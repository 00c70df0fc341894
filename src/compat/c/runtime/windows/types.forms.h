/* The run-time's structs that hold text. */
typedef struct {
  DWORD dwFileAttributes;
  FILETIME ftCreationTime, ftLastAccessTime, ftLastWriteTime;
  DWORD nFileSizeHigh, nFileSizeLow, dwReserved0, dwReserved1;
  XCHAR cFileName[MAX_PATH], cAlternateFileName[14];
} WIN32_FIND_DATA_X, *PWIN32_FIND_DATA_X, *LPWIN32_FIND_DATA_X;

typedef struct {
  DWORD dwOSVersionInfoSize, dwMajorVersion, dwMinorVersion, dwBuildNumber, dwPlatformId;
  XCHAR szCSDVersion[128];
} OSVERSIONINFO_X, *POSVERSIONINFO_X, *LPOSVERSIONINFO_X;

typedef struct {
  DWORD dwOSVersionInfoSize, dwMajorVersion, dwMinorVersion, dwBuildNumber, dwPlatformId;
  XCHAR szCSDVersion[128];
  WORD wServicePackMajor, wServicePackMinor, wSuiteMask;
  BYTE wProductType, wReserved;
} OSVERSIONINFOEX_X, *LPOSVERSIONINFOEX_X;
