import { type Dll, DWORD, inlineBytes, MEMORY, type Signatures, type Structs, WORD } from './model.js';

const dlls: readonly Dll[] = ['kernel32', 'coredll'];

/** Windows' general structs that the others use. */
export const KERNEL32_STRUCTS: Structs = {
  FILETIME: { dwLowDateTime: DWORD, dwHighDateTime: DWORD },
  SYSTEMTIME: {
    wYear: WORD,
    wMonth: WORD,
    wDayOfWeek: WORD,
    wDay: WORD,
    wHour: WORD,
    wMinute: WORD,
    wSecond: WORD,
    wMilliseconds: WORD,
  },
  GUID: { Data1: DWORD, Data2: WORD, Data3: WORD, Data4: inlineBytes(8) },
};

/** The kernel32.dll calls that go with the others. */
export const KERNEL32: Signatures = {
  GetLastError: {
    summary: 'The code of the last failed Win32 call, as an unsigned number.',
    dlls,
    returns: 'DWORD',
    params: {},
  },
  SetLastError: {
    summary: 'Sets the code that `GetLastError` returns.',
    dlls,
    returns: 'void',
    params: { dwErrCode: DWORD },
  },
  LocalFree: {
    summary: 'Frees memory that a call allocated, and returns null.',
    dlls,
    returns: 'HLOCAL',
    params: { hMem: MEMORY },
  },
};
