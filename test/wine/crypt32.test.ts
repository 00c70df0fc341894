import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support/files.js';
import { runSource } from './support/index.js';

describe('crypt32 under Wine', () => {
  it('still gives the recorded results', () => {
    const cases = JSON.parse(readFileSync(join(ROOT, 'fixtures/crypt32/wine.json'), 'utf8'));
    const { status, stdout, stderr } = runSource(`import * as native from 'wincrypt/native';
      ${readFileSync(join(ROOT, 'test/crypt32/encoding/replay.mjs'), 'utf8')}
      console.log(JSON.stringify(${JSON.stringify(cases)}.map((step) => replay(native, step))));`);
    expect(status, stderr).to.equal(0);
    expect(JSON.parse(stdout)).to.deep.equal(cases.map(({ result }) => result));
  });

  it('still gives the recorded encodings and names', () => {
    const { status, stdout, stderr } = runSource(`import * as native from 'wincrypt/native';
      ${readFileSync(join(ROOT, 'test/crypt32/encoding/object-cases.mjs'), 'utf8')}
      console.log(JSON.stringify(outcomes(native)));`);
    expect(status, stderr).to.equal(0);
    expect(JSON.parse(stdout)).to.deep.equal(
      JSON.parse(readFileSync(join(ROOT, 'fixtures/crypt32/wine-objects.json'), 'utf8')),
    );
  });
});
