// The C side of what JavaScript serves to the run-time, and the look-up behind GetProcAddress.
import { parsePrototype, SERVICES } from '../../src/compat/c/host/index.js';
import { entryPoints } from '../../src/win32/signatures/index.js';
import { inBothForms } from './forms.js';

function stub(prototype: string): string {
  const { returns, name, params } = parsePrototype(prototype);
  const hasForms = /XCHAR|_X\b/.test(prototype);
  const words = [
    'WINCRYPT_NO_ERROR',
    hasForms ? 'sizeof(XCHAR)' : '1',
    ...params.map((_, index) => `(intptr_t)p${index}`),
  ];
  const declared = params.map((type, index) => `${type} p${index}`).join(', ') || 'void';
  const text = `WINCRYPT_INLINE ${returns} ${name}${hasForms ? '_X' : ''}(${declared}) {
  int64_t words[] = {${words.join(', ')}};
  ${returns === 'void' ? '' : `return (${returns})(intptr_t)`}wincrypt_ask("${name}", words);
}`;
  return hasForms ? inBothForms(text) : text;
}

/** A function for each service. */
export function serviceDefinitions(): string[] {
  return Object.keys(SERVICES).map(stub);
}

/** `GetProcAddress`, which makes a program compile every function's stub only if it is called. */
export function moduleDefinitions(): string[] {
  const exports = [
    ...entryPoints(),
    { name: 'SystemFunction036', dlls: ['advapi32'], symbol: 'wincrypt_SystemFunction036' },
  ];
  // Programs load ntdll for the messages of NTSTATUS codes.
  const dlls = [...new Set(exports.flatMap((entry) => entry.dlls)), 'ntdll'];
  const rows = exports.map((entry) => {
    const mask = entry.dlls.reduce((bits, dll) => bits | (1 << dlls.indexOf(dll)), 0);
    return `{"${entry.name}", ${mask}, (void *)${'symbol' in entry ? entry.symbol : entry.name}}`;
  });
  return [
    `WINCRYPT_SHARED char wincrypt_dlls[][12] = {${dlls.map((dll) => `"${dll}"`).join(', ')}};
WINCRYPT_INLINE FARPROC GetProcAddress(HMODULE module, LPCSTR name) {
  const struct { const char *name; int dlls; void *address; } exports[] = {${rows.join(',\n')}};
  size_t index, dll = ((uintptr_t)module - (uintptr_t)wincrypt_dlls) / sizeof *wincrypt_dlls;
  for (index = 0; dll < ARRAYSIZE(wincrypt_dlls) && (uintptr_t)name >> 16 && index < ARRAYSIZE(exports); index++) {
    if (exports[index].dlls >> dll & 1 && !strcmp(exports[index].name, name)) return (FARPROC)exports[index].address;
  }
  return SetLastError(ERROR_PROC_NOT_FOUND), (FARPROC)NULL;
}
WINCRYPT_INLINE BOOL FreeLibrary(HMODULE module) { return module || wincrypt_fail(ERROR_INVALID_HANDLE); }`,
  ];
}
