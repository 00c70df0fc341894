import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { writeOutput } from '../../src/cli/shared/output.js';
import { scratchFolder } from '../support/files.js';

const failure = (promise) =>
  promise.then(
    () => expect.fail('it succeeded'),
    (error) => error.message,
  );

async function* breaksHalfway() {
  yield Buffer.from('half');
  throw new Error('broken');
}

describe('writeOutput', () => {
  let folder: string;
  const at = (name) => join(folder, name);
  beforeEach(() => {
    folder = scratchFolder();
    fs.writeFileSync(at('old'), 'old', { mode: 0o640 });
  });

  it('leaves nothing behind and keeps an existing file when the content fails', async () => {
    expect(await failure(writeOutput(at('new'), breaksHalfway()))).to.equal('broken');
    expect(await failure(writeOutput(at('old'), breaksHalfway()))).to.equal('broken');
    expect(fs.readdirSync(folder)).to.deep.equal(['old']);
    expect(fs.readFileSync(at('old'), 'utf8')).to.equal('old');
  });

  it('keeps the mode of a file that it replaces, unless asked for owner-only', async () => {
    await writeOutput(at('old'), 'new');
    expect(fs.statSync(at('old')).mode & 0o777).to.equal(0o640);
    await writeOutput(at('old'), 'newer', { ownerOnly: true });
    expect(fs.statSync(at('old')).mode & 0o777).to.equal(0o600);
    expect(fs.readFileSync(at('old'), 'utf8')).to.equal('newer');
  });

  it('refuses to replace an input, under any of its names', async () => {
    fs.symlinkSync('old', at('soft'));
    fs.linkSync(at('old'), at('hard'));
    for (const name of ['old', 'soft', 'hard']) {
      expect(await failure(writeOutput(at(name), 'new', { inputs: [at('old')] }))).to.include('same file');
    }
    expect(fs.readFileSync(at('old'), 'utf8')).to.equal('old');
  });

  it('writes through a symbolic link, also a dangling one', async () => {
    fs.symlinkSync('later', at('link'));
    await writeOutput(at('link'), 'new');
    expect(fs.lstatSync(at('link')).isSymbolicLink()).to.equal(true);
    expect(fs.readFileSync(at('later'), 'utf8')).to.equal('new');
  });

  it('writes to a device without replacing it', async () => {
    fs.symlinkSync('/dev/null', at('null'));
    await writeOutput(at('null'), 'new');
    expect(fs.statSync(at('null')).isCharacterDevice()).to.equal(true);
  });

  it('names the cause when it cannot write', async () => {
    fs.symlinkSync('loop', at('loop'));
    expect(await failure(writeOutput(at('none/new'), ''))).to.match(/cannot write ".*none\/new": no such file/);
    expect(await failure(writeOutput(folder, ''))).to.include('is a folder');
    expect(await failure(writeOutput(at('loop'), ''))).to.include('too many symbolic links');
  });
});
