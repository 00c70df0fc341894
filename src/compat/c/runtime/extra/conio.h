/* <conio.h>: keys come from standard input, and so are echoed by a terminal. A line ends in '\r', as Enter does. */
WINCRYPT_INLINE int _getch(void) {
  int key = (fflush(stdout), getchar());
  return key == '\n' || key == EOF ? '\r' : key;
}
/* The end of input counts as a key, so that a wait for one ends. */
WINCRYPT_INLINE int _kbhit(void) {
  struct { int descriptor; short wanted, found; } input = {0, 1, 0};
  return fflush(stdout), wincrypt_libc_poll(&input, 1, 0) > 0;
}
#define kbhit _kbhit
#define getch _getch
#define _getche _getch
#define _putch putchar
#define _cprintf printf
#define getche _getch
#define _getwch _getch
#define _getwche _getch
#define _cputs(text) fputs(text, stdout)
