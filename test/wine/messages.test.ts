// Wine judges only the bytes of what is accepted. Its envelopes and its rejections are wrong.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { convertKey } from '../../src/formats/keyfiles/index.js';
import { certificateBytes, fixture } from '../crypt32/messages/support.js';
import { compileLibrary } from '../support/c.js';
import { cli, ROOT, scratchFolder } from '../support/files.js';
import { compileExe, runExe } from './support/index.js';

describe('messages under Wine and on the emulator', () => {
  it('have the same bytes and fields, from one C program', () => {
    const [file, cwd] = [join(ROOT, 'test/wine/messages.c'), scratchFolder()];
    writeFileSync(join(cwd, 'key'), convertKey(fixture('second.pem'), 'capi'));
    writeFileSync(join(cwd, 'certificate'), certificateBytes('second'));
    const [wine, here] = [runExe(compileExe(file), [], { cwd }), cli(['run', compileLibrary(file)], { cwd })];
    expect(here.stdout, here.stderr).to.include('verified 1').and.not.include('error');
    expect(here.stdout.split('\n')).to.deep.equal(wine.stdout.split('\n'));
  });
});
