import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as w from '../../src/index.js';
import { cli, ROOT, scratchFolder } from '../support/files.js';

const inHome = (home: string, ...args: string[]) => cli(['containers', ...args], { env: { WINCRYPT_HOME: home } });

describe('wincrypt containers', () => {
  it('reports a damaged named key, and removes it in preference to a sound container of that name', () => {
    const home = scratchFolder();
    const store = w.createDiskKeyStore(home);
    for (const family of ['rsa', 'cng'] as const) store.create({ scope: 'user', family, name: 'K' });
    const folder = join(home, 'containers/user/cng');
    writeFileSync(join(folder, readdirSync(folder)[0], 'key.json'), '');
    expect(inHome(home, 'list', '--long')).to.include({ stdout: 'K\trsa\nK\tcng\n' });
    expect(inHome(home, 'delete', 'K', '--provider', 'cng').stderr).to.match(/key\.json" is damaged.*--force/);
    expect(inHome(home, 'delete', 'K', '--force').status).to.equal(0);
    expect([store.list('user', 'rsa'), store.list('user', 'cng')]).to.eql([['K'], []]);
  });

  it('refuses a size that does not fit 16 bits, and names the variable when the store cannot be written', () => {
    expect(inHome(scratchFolder(), 'create', 'big', '--bits', '66048').status).to.equal(2);
    expect(inHome(join(ROOT, 'LICENSE'), 'create', 'box').stderr).to.include('WINCRYPT_HOME');
  });
});
