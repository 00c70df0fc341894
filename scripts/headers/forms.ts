// What is written once for narrow and wide text. `XCHAR` is the character, `_X` ends a name in A or W, and
// `EITHER(a, b)` is the one or the other.

/** C text in both forms, and the bare name of each of Windows' pairs. */
export function inBothForms(text: string): string {
  const forms = ['A', 'W'].map((letter, index) =>
    text
      .replace(/EITHER\(("[^"]*"|\w+), (L?"[^"]*"|\w+)\)/g, `$${index + 1}`)
      .replace(/\bXCHAR\b/g, index ? 'wchar_t' : 'char')
      .replace(/_X\b/g, letter),
  );
  const names = new Set(text.match(/\b(?!wincrypt_)\w+(?=_X\b)/g));
  return [...forms, ...[...names].map((name) => `#define ${name} WINCRYPT_FORM(${name})`)].join('\n');
}
