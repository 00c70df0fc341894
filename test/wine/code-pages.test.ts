import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { CODE_PAGE_NAMES, decodeCodePage, encodeCharacter } from '../../src/formats/text/code-pages.js';
import { scratchFolder } from '../support/files.js';
import { compileExe, runExe } from './support/index.js';

const LISTER = String.raw`
#include <stdio.h>
#include <windows.h>
int main(int count, char **pages) {
  for (int page = 1; page < count; page++) {
    for (int unit = 1; unit <= 0xffff; unit++) {
      WCHAR character = unit;
      BYTE bytes[2];
      BOOL lacks = FALSE;
      int size = WideCharToMultiByte(atoi(pages[page] + 2), WC_NO_BEST_FIT_CHARS, &character, 1, (char *)bytes, 2, NULL, &lacks);
      if (!lacks) printf(size == 1 ? "%s %d %02x\n" : "%s %d %02x%02x\n", pages[page], unit, bytes[0], bytes[1]);
    }
  }
  return 0;
}`;

describe('code pages against Wine', () => {
  it('gives every character of every page the bytes that WideCharToMultiByte does, and reads them back', () => {
    const source = join(scratchFolder(), 'pages.c');
    writeFileSync(source, LISTER);
    const lines = runExe(compileExe(source), CODE_PAGE_NAMES).stdout.trim().split('\n');
    const wine = new Map(lines.map((line) => line.split(/ (?=\w+$)/) as [string, string]));
    const differences = [];
    for (const page of CODE_PAGE_NAMES) {
      for (let unit = 1; unit <= 0xffff; unit++) {
        const character = String.fromCharCode(unit);
        const bytes = encodeCharacter(character, page);
        const isSame = (bytes && Buffer.from(bytes).toString('hex')) === wine.get(`${page} ${unit}`);
        if (!isSame || (bytes && decodeCodePage(bytes, page) !== character))
          differences.push(`${page} ${unit.toString(16)}`);
      }
    }
    expect(differences.slice(0, 20)).to.deep.equal([]);
  });
});
