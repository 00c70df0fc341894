/* Memory, time, text, modules and the command line. */
#define _CRT_RAND_S
#include <winsock2.h>
#include <windows.h>
#include <shlwapi.h>
#include <stdio.h>
#include <stdlib.h>
#include <tchar.h>
#include <time.h>
#include <versionhelpers.h>
#define STRSAFE_NO_DEPRECATE
#include <strsafe.h>

static void print(const TCHAR *format, ...) {
  TCHAR first[8], second[8];
  va_list args = NULL, copy;
  va_start(args, format);
  copy = args;
  printf("%lx ", StringCbVPrintf(first, sizeof first, format, args));
  printf("%d ", wvnsprintf(second, 8, format, copy) < 0);
  _tprintf(_T("%s %s\n"), first, second);
  va_end(args);
}

static void times(void) {
  SYSTEMTIME time = {2024, 2, 0, 29, 13, 5, 9, 250};
  FILETIME stamp, now;
  TCHAR text[40];
  SystemTimeToFileTime(&time, &stamp);
  FileTimeToSystemTime(&stamp, &time);
  GetSystemTimeAsFileTime(&now);
  printf("%08lx%08lx %d %d %ld\n", stamp.dwHighDateTime, stamp.dwLowDateTime, time.wDayOfWeek, time.wMilliseconds, CompareFileTime(&stamp, &now));
  printf("%d", GetDateFormat(0x409, 0, &time, _T("ddd, dd MMMM yyyy 'at'"), text, 40));
  _tprintf(_T(" %s"), text);
  GetTimeFormat(0x409, 0, &time, NULL, text, 40);
  _tprintf(_T(" %s\n"), text);
  time.wMonth = 13;
  printf("%d", SystemTimeToFileTime(&time, &stamp));
  printf(" %lu\n", GetLastError());
}

static void texts(void) {
  char bytes[16];
  WCHAR units[16], **args;
  TCHAR *message;
  BOOL used;
  size_t done;
  int count = WideCharToMultiByte(1251, 0, L"\x43f\x4e2d", 2, bytes, 16, NULL, &used);
  printf("%d %02x %c %d", count, (BYTE)bytes[0], bytes[1], used);
  count = MultiByteToWideChar(936, 0, "\xd6\xd0", -1, units, 16);
  printf(" %d %x %d\n", count, units[0], MultiByteToWideChar(12345, 0, "a", 1, units, 16));
  sprintf(bytes, "%S", L"\xe9");
  _snwprintf(units, 16, L"%S", "\xe9");
  printf("%02x %d %x", (BYTE)bytes[0], (int)strlen(bytes), units[0]);
  printf(" %d", mbstowcs_s(&done, units, 16, "abc", _TRUNCATE));
  printf(" %d %s", (int)done, _itoa(-255, bytes, 16));
  printf(" %s", _strupr(_strrev(_itoa(-12, bytes, 10))));
  printf(" %d", _snprintf_s(bytes, 4, _TRUNCATE, "%d", 12345));
  printf(" %s %lx %d\n", bytes, htonl(0x01020304), CompareString(LOCALE_INVARIANT, NORM_IGNORECASE, _T("a"), -1, _T("Ab"), 1));
  FormatMessage(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_ALLOCATE_BUFFER, NULL, ERROR_ACCESS_DENIED, 0, (TCHAR *)&message, 0, NULL);
  printf("%d\n", _tcsstr(message, _T("denied.\r\n")) != NULL);
  LocalFree(message);
  args = CommandLineToArgvW(L"p \"a b\"  c\\\\\"d e\" \\\"f \"\"", &count);
  while (count--) printf("[%ls]", args[count]);
  args = CommandLineToArgvW(GetCommandLineW(), &count);
  printf(" %d %ls\n", count, args[count - 1]);
}

static void clocks_and_chance(void) {
  struct tm day = {0, 0, 0, 2, 0, 71};
  SYSTEMTIME universal = {2020, 7, 0, 15, 12, 0, 7}, local;
  unsigned first = 0, second = 0;
  char value[4];
  size_t size;
  printf("%d %d", (int)_mkgmtime(&day), SystemTimeToTzSpecificLocalTime(NULL, &universal, &local));
  printf(" %d %d", local.wMonth, local.wSecond);
  printf(" %d", rand_s(&first) + rand_s(&second));
  printf(" %d", first != second);
  getenv_s(&size, value, sizeof value, "NO_SUCH_VARIABLE");
  printf(" %d %d\n", (int)size, HeapSetInformation(NULL, HeapEnableTerminationOnCorruption, NULL, 0));
}

int _tmain(void) {
  typedef BOOLEAN(WINAPI * RANDOM)(PVOID, ULONG);
  BYTE *block = (BYTE *)LocalAlloc(LMEM_FIXED, 5);
  HMODULE module = LoadLibrary(_T("ADVAPI32.dll"));
  HANDLE event = CreateEvent(NULL, FALSE, TRUE, NULL);
  OSVERSIONINFO version = {sizeof version};
  memset(block, 7, 5);
  printf("%d", (int)LocalSize(block));
  block = (BYTE *)LocalReAlloc(block, 100, LMEM_MOVEABLE | LMEM_ZEROINIT);
  printf(" %d %d %d %d\n", (int)LocalSize(block), block[4], block[5], VirtualLock(block, 100));
  printf("%d %d", ((RANDOM)GetProcAddress(module, "SystemFunction036"))(block, 8), GetProcAddress(module, "CryptGenKey") != NULL);
  printf(" %d", GetProcAddress(module, "BCryptHash") != NULL);
  printf(" %lu", GetLastError());
  printf(" %d\n", LoadLibraryA("no such") != NULL);
  printf("%lu", WaitForSingleObject(event, INFINITE));
  printf(" %lu\n", WaitForSingleObject(event, 1));
  GetVersionEx(&version);
  printf("%lu.%lu\n", version.dwMajorVersion, version.dwMinorVersion);
  printf("%d %d %d\n", IsWindowsXPOrGreater(), IsWindows7SP1OrGreater(), IsWindowsVersionOrGreater(11, 0, 0));
  print(_T("%s %d"), _T("number"), 42);
  times();
  texts();
  clocks_and_chance();
  return 0;
}
