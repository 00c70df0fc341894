import { mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { findProfile, type ProfileName } from '../../csp/profiles.js';
import { packagePath } from '../../package-folder.js';
import { hostPlatform } from '../../win32/node.js';

/** What a shell splits at, or expands, in the output of `$(...)` or in a Makefile. */
const UNSAFE = /[\s*?[\]$'"`\\#;&|<>()]/;

/** The flags that make the compiler treat code as Microsoft's does. */
export const CODE_FLAGS: readonly string[] = [
  '-fshort-wchar',
  // Microsoft's compiler never assumes that pointers of different types are apart, and its `char` is signed.
  '-fno-strict-aliasing',
  '-fsigned-char',
  // For #pragma comment and #pragma warning.
  '-Wno-unknown-pragmas',
];

/** Otherwise a program's own `encrypt` or `MD5` would resolve to the C library's or Node's. */
export const LINK_FLAGS: readonly string[] = hostPlatform() === 'darwin' ? [] : ['-Wl,-Bsymbolic'];

/** The folder of the C headers. */
export function includeFolder(): string {
  return packagePath('include');
}

/** The flags for the headers whose names a project may use for its own, such as stdafx.h. They are searched last. */
export function lastFolderFlags(folder: string): string[] {
  return [`-idirafter${folder}/last`];
}

/** A way to the headers that is one word to a shell. Quotes would not help: `$(...)` does not remove them. */
export function unsplittableIncludeFolder(): string {
  // Windows and its compilers take forward slashes, which no shell takes for escapes.
  const slashed = (path: string): string => (hostPlatform() === 'win32' ? path.replaceAll('\\', '/') : path);
  const folder = includeFolder();
  const plain = [folder, relative(process.cwd(), folder) || '.'].map(slashed).find((path) => !UNSAFE.test(path));
  if (plain) return plain;
  const shared = hostPlatform() === 'win32' ? (process.env.PUBLIC ?? tmpdir()) : '/tmp';
  const link = join(mkdtempSync(join(UNSAFE.test(slashed(tmpdir())) ? shared : tmpdir(), 'wincrypt-')), 'include');
  // On Windows a junction needs no privilege. Elsewhere the kind is ignored.
  symlinkSync(folder, link, 'junction');
  return slashed(link);
}

/** The macros that the Windows CE compiler defines, for a CE profile. */
export function profileMacros(profile: ProfileName): string[] {
  const [, version] = /^ce(\d)/.exec(findProfile(profile).name) ?? [];
  return version ? [`-D_WIN32_WCE=0x${version}00`, `-DUNDER_CE=0x${version}00`, '-DUNICODE', '-D_UNICODE'] : [];
}

/** The compiler's flags. A CE profile adds the macros that the Windows CE compiler defines. */
export function cflags(profile: ProfileName = 'win10', folder = includeFolder()): string[] {
  return [
    `-I${folder}`,
    ...lastFolderFlags(folder),
    ...CODE_FLAGS,
    // The fortified forms of printf and wcscpy would pass by ours.
    '-U_FORTIFY_SOURCE',
    // This makes libstdc++ build std::wstring in the program, for 16 bits, rather than use its own.
    '-D_GLIBCXX_ASSERTIONS',
    ...LINK_FLAGS,
    ...profileMacros(profile),
  ];
}
