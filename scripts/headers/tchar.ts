/** Each generic name of <tchar.h>, with its narrow and its wide function. */
const GENERIC_NAMES = `
  _tmain main wmain; _tWinMain WinMain wWinMain;
  _tprintf printf wprintf; _ftprintf fprintf fwprintf; _stprintf sprintf _swprintf; _sntprintf _snprintf _snwprintf;
  _vtprintf vprintf vwprintf; _vftprintf vfprintf vfwprintf; _vstprintf vsprintf _vswprintf;
  _vsntprintf _vsnprintf _vsnwprintf; _tprintf_s printf wprintf; _ftprintf_s fprintf fwprintf;
  _stprintf_s sprintf_s swprintf_s; _vstprintf_s vsprintf_s vswprintf_s;
  _putts puts _putws; _fputts fputs fputws; _fgetts fgets fgetws; _puttchar putchar putwchar; _gettchar getchar getwchar;
  _gettch _getch _getch; _gettche _getch _getch; _getts_s gets_s _getws_s; _fgettc fgetc fgetwc; _fputtc fputc fputwc;
  _tscanf scanf wscanf; _ftscanf fscanf fwscanf; _stscanf sscanf swscanf;
  _tscanf_s scanf_s wscanf_s; _ftscanf_s fscanf_s fwscanf_s; _stscanf_s sscanf_s swscanf_s;
  _sntprintf_s _snprintf_s _snwprintf_s; _vsntprintf_s _vsnprintf_s _vsnwprintf_s; _vtprintf_s vprintf vwprintf;
  _sctprintf _scprintf _scwprintf; _vsctprintf _vscprintf _vscwprintf; _tcsftime strftime wcsftime;
  _tremove remove _wremove; _tunlink remove _wremove; _trename rename _wrename; _taccess _access _waccess;
  _tmkdir _mkdir _wmkdir; _tgetcwd _getcwd _wgetcwd; _tstat _stat _wstat; _topen _open _wopen;
  _tcsncat_s strncat_s wcsncat_s; _tcstok strtok wcstok; _tcstok_s strtok_s wcstok_s; _tcspbrk strpbrk wcspbrk;
  _tcslwr _strlwr _wcslwr; _tcsupr _strupr _wcsupr; _tcslwr_s _strlwr_s _wcslwr_s; _tcsupr_s _strupr_s _wcsupr_s;
  _tcsrev _strrev _wcsrev; _itot _itoa _itow; _itot_s _itoa_s _itow_s; _ultot _ultoa _ultow; _tstoi atoi _wtoi;
  _tstol atol _wtol; _ttoi64 _atoi64 _wtoi64; _tcstoui64 strtoull wcstoull; _tcstod strtod wcstod;
  _tsplitpath _splitpath _wsplitpath; _tsplitpath_s _splitpath_s _wsplitpath_s; _tsystem system _wsystem; _tperror perror _wperror;
  _tsetlocale setlocale _wsetlocale; _TEOF EOF WEOF;
  _istalnum isalnum iswalnum; _istupper isupper iswupper; _istlower islower iswlower;
  _tfopen fopen _wfopen; _tfopen_s fopen_s _wfopen_s;
  _tcslen strlen wcslen; _tcsclen strlen wcslen; _tcsnlen strnlen_s wcsnlen_s; _tcsdup _strdup _wcsdup;
  _tcscpy strcpy wcscpy; _tcsncpy strncpy wcsncpy; _tcscat strcat wcscat; _tcsncat strncat wcsncat;
  _tcscpy_s strcpy_s wcscpy_s; _tcsncpy_s strncpy_s wcsncpy_s; _tcscat_s strcat_s wcscat_s;
  _tcscmp strcmp wcscmp; _tcsncmp strncmp wcsncmp; _tcsicmp _stricmp _wcsicmp; _tcsnicmp _strnicmp _wcsnicmp;
  _tcschr strchr wcschr; _tcsrchr strrchr wcsrchr; _tcsstr strstr wcsstr; _tcsspn strspn wcsspn; _tcscspn strcspn wcscspn;
  _ttoi atoi _wtoi; _ttol atol _wtol; _tcstol strtol wcstol; _tcstoul strtoul wcstoul;
  _totupper toupper towupper; _totlower tolower towlower; _istspace isspace iswspace; _istdigit isdigit iswdigit;
  _istxdigit isxdigit iswxdigit; _istalpha isalpha iswalpha; _istprint isprint iswprint`;

/** The content of <tchar.h>. */
export function tcharDefinitions(): string[] {
  const rows = GENERIC_NAMES.split(';').map((row) => row.trim().split(' '));
  const column = (index: number): string[] => rows.map((row) => `#define ${row[0]} ${row[index]}`);
  return [
    '#if defined(UNICODE) || defined(_UNICODE)',
    'typedef wchar_t _TCHAR;\n#define __T(text) L##text',
    ...column(2),
    '#else',
    'typedef char _TCHAR;\n#define __T(text) text',
    ...column(1),
    '#endif',
    '#ifndef WINCRYPT_API_H\ntypedef _TCHAR TCHAR;\n#endif',
    '#define _T(text) __T(text)\n#define _TEXT(text) __T(text)',
  ];
}
