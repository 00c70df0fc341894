import { mkdirSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { hostPath } from '../../src/win32/paths.js';
import { scratchFolder } from '../support/files.js';

describe('hostPath', () => {
  it('takes backslashes and any letter case, and keeps the case of a new name', () => {
    const folder = scratchFolder();
    mkdirSync(`${folder}/Keys`);
    writeFileSync(`${folder}/Keys/Clé.p7b`, '');
    const windows = folder.replaceAll('/', '\\');
    expect(hostPath(`${windows}\\KEYS\\CLÉ.P7B`)).to.equal(`${folder}/Keys/Clé.p7b`);
    expect(hostPath(`\\\\?\\${windows}\\keys/New.cer`)).to.equal(`${folder}/Keys/New.cer`);
    expect(hostPath(`${folder}\\none\\New.cer`)).to.equal(`${folder}/none/New.cer`);
  });
});
