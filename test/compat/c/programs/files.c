/* Paths, text mode, handles, folders and mappings. */
#include <windows.h>
#include <direct.h>
#include <fcntl.h>
#include <io.h>
#include <shlwapi.h>
#include <stdio.h>
#include <tchar.h>

static void dump(const char *name) {
  FILE *file = fopen(name, "rb");
  int next;
  printf("%s %d:", name, (int)_filelengthi64(_fileno(file)));
  while ((next = getc(file)) != EOF) printf(" %02x", next);
  printf("\n");
  fclose(file);
}

static void failure(const char *what, int result) { printf("%s %d %lu\n", what, result, result ? 0 : GetLastError()); }

static void text_mode(void) {
  char line[16] = "";
  long position;
  FILE *file = fopen("Keys\\Text.txt", "w");
  fprintf(file, "a\n%d\n", 1);
  fwprintf(file, L"%s", L"\xe9\n");
  fwrite("b\r!", 1, 3, file);
  fflush(file);
  dump("keys/TEXT.TXT");
  fclose(file);
  file = _tfopen(_T(".\\KEYS\\text.txt"), _T("rt"));
  fgets(line, sizeof line, file);
  position = ftell(file);
  printf("%d %ld", (int)strlen(line), position);
  printf(" %d", (int)fread(line, 1, sizeof line, file));
  printf(" %d", feof(file) != 0);
  fseek(file, position, SEEK_SET);
  printf(" %c", getc(file));
  printf(" %d", fclose(file));
  printf(" %d\n", fclose(file));
  file = fopen("keys\\wide.bin", "wb");
  fputws(L"\x20ac\n", file);
  fclose(file);
  file = fopen("keys\\wide.bin", "a");
  fputs("\n", file);
  fflush(file);
  _setmode(_fileno(file), _O_BINARY);
  fputs("\n", file);
  fclose(file);
  dump("keys\\wide.bin");
  file = fopen("ended.txt", "w+");
  fputs("ab\x1a" "cd", file);
  rewind(file);
  printf("%d\n", (int)fread(line, 1, sizeof line, file));
}

static void handles(void) {
  char bytes[8] = "", *view;
  DWORD done;
  HANDLE mapping, file = CreateFile(_T("keys\\Data.bin"), GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL);
  failure("write", WriteFile(file, "abcdef", 6, &done, NULL));
  failure("read", ReadFile(file, bytes, 6, &done, NULL));
  failure("seek", SetFilePointer(file, -9, NULL, FILE_CURRENT) != INVALID_SET_FILE_POINTER);
  SetFilePointer(file, -2, NULL, FILE_END);
  failure("cut", SetEndOfFile(file));
  failure("close", CloseHandle(file));
  failure("close again", CloseHandle(file));
  failure("write closed", WriteFile(file, "a", 1, &done, NULL));
  failure("close the process", CloseHandle(INVALID_HANDLE_VALUE));
  failure("close NULL", CloseHandle(NULL));
  failure("close stray", CloseHandle(bytes));
  failure("no folder", CreateFile(_T("none\\a"), GENERIC_READ, 0, NULL, OPEN_EXISTING, 0, NULL) != INVALID_HANDLE_VALUE);
  failure("folder", CreateFile(_T("keys"), GENERIC_READ, 0, NULL, OPEN_EXISTING, 0, NULL) != INVALID_HANDLE_VALUE);
  file = CreateFile(_T("KEYS\\DATA.BIN"), FILE_GENERIC_READ | FILE_GENERIC_WRITE, 0, NULL, OPEN_ALWAYS, 0, NULL);
  printf("%lu\n", GetLastError());
  mapping = CreateFileMapping(file, NULL, PAGE_READWRITE, 0, 5, NULL);
  view = (char *)MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, 0);
  view[4] = view[0];
  failure("unmap", UnmapViewOfFile(view));
  failure("unmap again", UnmapViewOfFile(view));
  CloseHandle(mapping);
  CloseHandle(file);
  dump("keys\\data.bin");
}

static void folders(void) {
  TCHAR path[MAX_PATH], *name;
  WIN32_FIND_DATA found;
  HANDLE search;
  failure("copy", CopyFile(_T("keys\\data.bin"), _T("keys\\copy"), TRUE));
  failure("copy again", CopyFile(_T("keys\\data.bin"), _T("keys\\COPY"), TRUE));
  failure("move onto", MoveFile(_T("keys\\copy"), _T("keys\\data.bin")));
  search = FindFirstFile(_T("keys\\*.*"), &found);
  do _tprintf(_T("%s %lx %lu, "), found.cFileName, found.dwFileAttributes, found.nFileSizeLow);
  while (FindNextFile(search, &found));
  printf("%lu\n", GetLastError());
  failure("end search", FindClose(search));
  failure("no match", FindFirstFile(_T("keys\\d?t*.txt"), &found) != INVALID_HANDLE_VALUE);
  failure("attributes", GetFileAttributes(_T("keys\\none")) != INVALID_FILE_ATTRIBUTES);
  failure("remove full", RemoveDirectory(_T("keys")));
  printf("%d %d %d\n", _access("KEYS\\Copy", 0), PathFileExists(_T("keys\\copy")), _mkdir("KEYS"));
  printf("%d\n", remove("KEYS\\Copy"));
  GetFullPathName(_T("keys\\..\\keys/a.b"), MAX_PATH, path, &name);
  _tprintf(_T("%s %s %s %d\n"), name - 6, PathFindFileName(path), PathFindExtension(path), PathIsRelative(path));
  _tsplitpath(_T("C:\\a.b\\c.d.e"), NULL, path, path + 20, path + 40);
  _tprintf(_T("%s %s %s\n"), path, path + 20, path + 40);
  PathCombine(path, _T("C:\\a\\b"), _T("..\\c.d"));
  _tprintf(_T("%s"), path);
  PathRemoveFileSpec(path);
  PathAppend(path, _T("e"));
  _tprintf(_T(" %s\n"), path);
}

static void descriptors(void) {
  char bytes[16];
  int file = _open("KEYS\\lines", _O_CREAT | _O_WRONLY, 0600), count;
  printf("%d\n", _write(file, "a\nb\r\n\rc\x1a" "d", 9));
  _close(file);
  dump("keys\\lines");
  file = open("keys\\LINES", O_RDONLY);
  while ((count = read(file, bytes, 1)) > 0) printf("%02x ", *bytes);
  close(file);
  file = _open("keys\\lines", _O_RDONLY | _O_TEXT);
  printf("%d", _read(file, bytes, sizeof bytes));
  _close(file);
  file = _open("keys\\lines", _O_RDONLY | _O_BINARY);
  printf(" %d", _read(file, bytes, sizeof bytes));
  _close(file);
  fclose(fopen("other", "w"));
  printf(" %d", rename("other", "keys\\Lines"));
  printf(" %d\n", rename("OTHER", "keys\\other"));
}

int _tmain(void) {
  failure("mkdir", CreateDirectory(_T("Keys"), NULL));
  failure("mkdir again", CreateDirectory(_T("KEYS"), NULL));
  text_mode();
  handles();
  folders();
  descriptors();
  return 0;
}
