// The package as users get it: installed outside the checkout, and run with no flags on each Node that it admits.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT, scratchFolder } from '../support/files.js';
import { expectResult, IMPORTING, install, project, REQUIRING, succeed, tarball } from './support.js';

const GIT_URL = `git+${pathToFileURL(ROOT)}`;
const MD4_OF_NOTHING = '31d6cfe0d16ae931b73c59d7e0c089c0';
const PROGRAMS = {
  'job.mjs': IMPORTING,
  'job.cjs': REQUIRING,
  empty: '',
  'both.mjs': `import { createRequire } from 'node:module';
    import * as w from 'wincrypt';
    import { CryptError } from 'wincrypt/simple';
    const require = createRequire(import.meta.url);
    console.log(w.defaultEmulator() === require('wincrypt').defaultEmulator(), CryptError === require('wincrypt/simple').CryptError,
      Object.keys(w).sort().join() === Object.keys(require('wincrypt')).sort().join());`,
  'hooked.mjs': `import { createRequire } from 'node:module';
    import { protectData } from 'win-dpapi';
    console.log(protectData === createRequire(import.meta.url)('win-dpapi').protectData, process.platform);`,
};

describe('the package', () => {
  describe('from npm pack, without its optional packages', () => {
    let folder: string;
    before(() => {
      folder = project(PROGRAMS, install(tarball(), '--omit=optional'));
    });

    for (const version of ['20.19.0', '22.12.0', '22', '24']) {
      it(`works under import, require, register and as a command on Node ${version}`, () => {
        // The npm package `node` takes its binary from these.
        const name = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;
        const binary = join(install('--ignore-scripts', `${name}@${version}`), 'node_modules', name, 'bin/node');
        const node = (...args: string[]) => succeed(binary, args, folder);
        expectResult(node('job.mjs'));
        expectResult(node('job.cjs'));
        expect(node('both.mjs')).to.equal('true true true\n');
        for (const flag of ['--import', '--require']) {
          expect(node(flag, 'wincrypt/register', 'hooked.mjs')).to.equal(`true ${process.platform}\n`);
          expect(node(flag, 'wincrypt/register/win32', 'hooked.mjs')).to.equal('true win32\n');
        }
        expect(node('node_modules/.bin/wincrypt', 'hash', '--hash', 'md4', 'empty')).to.include(MD4_OF_NOTHING);
      });
    }
  });

  it('installs from a git URL', () => {
    expectResult(succeed(process.execPath, ['job.mjs'], project(PROGRAMS, install(GIT_URL))));
  });

  it("installs globally from a git URL by the README's line", () => {
    const [folder, prefix] = [project(PROGRAMS), scratchFolder()];
    succeed('sh', ['-c', 'npm install -g "$(npm pack --silent "$URL")"'], folder, {
      URL: GIT_URL,
      npm_config_prefix: prefix,
    });
    expect(succeed(join(prefix, 'bin/wincrypt'), ['hash', '--hash', 'md4', 'empty'], folder)).to.include(
      MD4_OF_NOTHING,
    );
  });

  it('satisfies publint and Are The Types Wrong', () => {
    succeed('npx', ['publint', '--strict', tarball()]);
    succeed('npx', ['attw', tarball()]);
  });
});
