/* There is no console to ask or to dress: these answer as Windows does when the standard streams are redirected. */
#define GetConsoleMode(...) wincrypt_no_console(__VA_ARGS__)
#define SetConsoleMode GetConsoleMode
#define SetConsoleTextAttribute GetConsoleMode
#define SetConsoleCursorPosition GetConsoleMode
#define GetConsoleScreenBufferInfo GetConsoleMode
WINCRYPT_INLINE BOOL wincrypt_no_console(HANDLE console, ...) { return (void)console, wincrypt_fail(ERROR_INVALID_HANDLE); }
#define SetConsoleTitleA(title) wincrypt_no_console(NULL, title)
#define SetConsoleTitleW SetConsoleTitleA
#define SetConsoleTitle SetConsoleTitleA

/* The terminal has UTF-8, and no other page can be chosen. */
WINCRYPT_INLINE UINT GetConsoleOutputCP(void) { return CP_UTF8; }
WINCRYPT_INLINE BOOL SetConsoleOutputCP(UINT page) { return page == CP_UTF8 || wincrypt_fail(ERROR_INVALID_PARAMETER); }
#define GetConsoleCP GetConsoleOutputCP
#define SetConsoleCP SetConsoleOutputCP

/* A message box with a choice takes the first letter of a line of input. With none it is dismissed. */
WINCRYPT_INLINE int wincrypt_answer(UINT type) {
  static const char *const buttons[] = {"o", "oc", "ari", "ync", "yn", "rc"};
  const char *letters = buttons[(type & 0xf) < ARRAYSIZE(buttons) ? type & 0xf : 0], *all = "ocariyn";
  char line[80] = "";
  if (letters[1]) printf("[%s] ", letters), gets_s(line, sizeof line);
  fflush(stdout);
  return (int)(strchr(all, *line && strchr(letters, tolower(*line)) ? tolower(*line) : letters[strlen(letters) - 1]) - all) + IDOK;
}
