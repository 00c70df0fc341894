import { mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { findProfile, type ProfileName } from '../../csp/profiles.js';
import { packagePath } from '../../package-folder.js';

/** What a shell splits at, or expands, in the output of `$(...)` or in a Makefile. */
const UNSAFE = /[\s*?[\]$'"`\\#;&|<>()]/;

/** The folder of the C headers. */
export function includeFolder(): string {
  return packagePath('include');
}

/** A way to the headers that is one word to a shell. Quotes would not help: `$(...)` does not remove them. */
export function unsplittableIncludeFolder(): string {
  const folder = includeFolder();
  const plain = [folder, relative(process.cwd(), folder) || '.'].find((path) => !UNSAFE.test(path));
  if (plain) return plain;
  const link = join(mkdtempSync(join(UNSAFE.test(tmpdir()) ? '/tmp' : tmpdir(), 'wincrypt-')), 'include');
  symlinkSync(folder, link);
  return link;
}

/** The compiler's flags. A CE profile adds the macros that the Windows CE compiler defines. */
export function cflags(profile: ProfileName = 'win10', folder = includeFolder()): string[] {
  const [, version] = /^ce(\d)/.exec(findProfile(profile).name) ?? [];
  return [
    `-I${folder}`,
    '-fshort-wchar',
    // Microsoft's compiler never assumes that pointers of different types are apart, and its `char` is signed.
    '-fno-strict-aliasing',
    '-fsigned-char',
    // For #pragma comment and #pragma warning.
    '-Wno-unknown-pragmas',
    // The fortified forms of printf and wcscpy would pass by ours.
    '-U_FORTIFY_SOURCE',
    // This makes libstdc++ build std::wstring in the program, for 16 bits, rather than use its own.
    '-D_GLIBCXX_ASSERTIONS',
    // Otherwise a program's own `encrypt` or `MD5` would resolve to the C library's or Node's.
    ...(process.platform === 'darwin' ? [] : ['-Wl,-Bsymbolic']),
    ...(version ? [`-D_WIN32_WCE=0x${version}00`, `-DUNDER_CE=0x${version}00`, '-DUNICODE', '-D_UNICODE'] : []),
  ];
}
