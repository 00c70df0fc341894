/* <conio.h>: keys come from standard input, and so are echoed by a terminal. A line ends in '\r', as Enter does. */
WINCRYPT_INLINE int _getch(void) {
  int key = (fflush(stdout), getchar());
  return key == '\n' || key == EOF ? '\r' : key;
}
#define getch _getch
#define _getche _getch
#define _putch putchar
#define _cprintf printf
#define getche _getch
#define _getwch _getch
#define _getwche _getch
#define _cputs(text) fputs(text, stdout)
