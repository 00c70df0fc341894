// What both stores must do, and then what only the disk can get wrong.
import { sign } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import * as w from '../../src/index.js';
import { itWithOpenssl } from '../cng/support.js';
import { ramp } from '../support/bytes.js';
import { bits, flip, session } from '../support/capi.js';
import { ROOT, run, scratchFolder } from '../support/files.js';
import { opensslRsa } from '../support/openssl-keys.js';
import { needs } from '../support/tools.js';
import { race, start } from './processes.js';

const NAMES = [
  '../x',
  '..',
  '.',
  '/etc/passwd',
  'a\\b',
  'con',
  'NUL.txt',
  '__proto__',
  'constructor',
  'ключ',
  '鍵🔑',
  '\ud800',
  '\ud801',
  'ß',
  'ss',
  ' a ',
  'a',
  'a.',
  '鍵'.repeat(260),
];
const BOX = { scope: 'user', family: 'rsa', name: 'box' } as const;

const entries = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));
const onDisk = (home: string) => session(null, 24, { keyStore: w.createDiskKeyStore(home) });

for (const [kind, create] of Object.entries({
  memory: w.createMemoryKeyStore,
  disk: () => w.createDiskKeyStore(scratchFolder()),
})) {
  describe(`the ${kind} key store`, () => {
    it('creates, changes one slot at a time, and deletes', () => {
      const store = create();
      expect([store.read(BOX), store.write(BOX, 'one', ramp(1)), store.delete(BOX)]).to.eql([undefined, false, false]);
      expect([store.create(BOX, { one: ramp(3) }), store.create({ ...BOX, name: 'BOX' })]).to.eql([true, false]);
      store.write(BOX, 'two', ramp(2));
      store.read(BOX).slots.two.fill(9);
      expect(store.read({ ...BOX, name: 'Box' })).to.eql({
        name: 'box',
        slots: { one: new Uint8Array(ramp(3)), two: new Uint8Array(ramp(2)) },
      });
      store.write(BOX, 'one', null);
      expect(store.read(BOX).slots).to.have.keys('two');
      expect([
        store.list('machine', 'rsa'),
        store.list('user', 'dss'),
        store.delete(BOX),
        store.list('user', 'rsa'),
      ]).to.eql([[], [], true, []]);
    });

    itWithOpenssl('keeps a context on a deleted container away from its successor', () => {
      const s = session(null, 24, { keyStore: create() });
      const stale = s.acquire('box', w.CRYPT_NEWKEYSET);
      s.importKey(opensslRsa().privateBlob, 0, 0, stale);
      s.acquire('box', w.CRYPT_DELETEKEYSET);
      const fresh = s.acquire('box', w.CRYPT_NEWKEYSET);
      const publicOf = (context: number) => s.exportKey(s.userKey(w.AT_KEYEXCHANGE, context), w.PUBLICKEYBLOB);
      const successor = s.exportKey(s.generate(w.AT_KEYEXCHANGE, bits(512), fresh), w.PUBLICKEYBLOB);
      s.fails(s.api.CryptGenKey(stale, w.AT_KEYEXCHANGE, bits(512), w.out()), w.NTE_BAD_KEYSET, /was deleted/);
      expect([publicOf(stale), publicOf(s.acquire('box'))]).to.eql([opensslRsa().publicBlob, successor]);
    });

    it('opens a container by its unique name', () => {
      const s = session(null, 24, { keyStore: create() });
      const text = (param: number, context: number) => s.provParam(param, 0, context).toString().slice(0, -1);
      const unique = text(w.PP_UNIQUE_CONTAINER, s.acquire('box', w.CRYPT_NEWKEYSET));
      expect(text(w.PP_CONTAINER, s.acquire(unique.toUpperCase()))).to.equal('box');
      s.acquire(unique, w.CRYPT_DELETEKEYSET);
      s.fails(s.api.CryptAcquireContext(w.out(), unique, null, 24, 0), w.NTE_BAD_KEYSET);
    });

    it('keeps any name apart from the others', () => {
      const s = session(null, 24, { keyStore: create() });
      for (const name of NAMES) s.acquire(name, w.CRYPT_NEWKEYSET);
      expect(s.api.keyStore.list('user', 'rsa')).to.eql([...NAMES].sort());
      for (const name of NAMES) s.acquire(name, w.CRYPT_DELETEKEYSET);
    });
  });
}

describe('containers on disk', () => {
  needs('openssl');

  it('stay inside their folder, owner-only', () => {
    const home = join(scratchFolder(), 'a', 'home');
    const s = onDisk(home);
    for (const name of NAMES.slice(0, 5))
      s.importKey(opensslRsa().privateBlob, 0, 0, s.acquire(name, w.CRYPT_NEWKEYSET));
    expect(readdirSync(dirname(home))).to.eql(['home']);
    for (const path of [home, ...entries(home)])
      expect(statSync(path).mode & 0o777, path).to.equal(statSync(path).isFile() ? 0o600 : 0o700);
  });

  it('open the committed sample of version 1', () => {
    const home = scratchFolder();
    cpSync(join(ROOT, 'fixtures/key-store/v1'), home, { recursive: true });
    const s = onDisk(home);
    const context = s.acquire('Sample');
    const pem = readFileSync(join(ROOT, 'fixtures/key-files/rsa.pem'));
    expect(s.sign(s.hash(w.CALG_SHA1, 'data', context), w.AT_KEYEXCHANGE)).to.eql(
      flip(sign('sha1', Buffer.from('data'), pem)),
    );
    expect(
      [w.AT_KEYEXCHANGE, w.AT_SIGNATURE].map((spec) => s.keyDword(s.userKey(spec, context), w.KP_PERMISSIONS)),
    ).to.eql([0x3f, 0x3b]);
    const dss = s.acquire('Образец', w.CRYPT_MACHINE_KEYSET, null, w.PROV_DSS_DH);
    expect(s.keyDword(s.userKey(w.AT_KEYEXCHANGE, dss), w.KP_ALGID)).to.equal(w.CALG_DH_SF);
    s.ok(
      s.verify(
        s.hash(w.CALG_SHA1, 'data', dss),
        s.sign(s.hash(w.CALG_SHA1, 'data', dss)),
        s.userKey(w.AT_SIGNATURE, dss),
      ),
    );
  });

  it("show another emulator's new key to a context that has already signed", () => {
    const home = scratchFolder();
    const [s, other] = [onDisk(home), onDisk(home)];
    const context = s.acquire('box', w.CRYPT_NEWKEYSET);
    s.generate(w.AT_KEYEXCHANGE, bits(512), context);
    for (const _ of [1, 2]) expect(s.sign(s.hash(w.CALG_MD5, 'x', context), w.AT_KEYEXCHANGE)).to.have.length(64);
    other.importKey(opensslRsa().privateBlob, 0, 0, other.acquire('box'));
    expect(s.sign(s.hash(w.CALG_MD5, 'x', context), w.AT_KEYEXCHANGE)).to.have.length(128);
  });

  it('are not written once they have been swapped in mid-write', () => {
    const store = w.createDiskKeyStore(scratchFolder());
    store.create(BOX);
    const swap = () => store.delete(BOX) && store.create(BOX);
    expect([store.write(BOX, 'one', ramp(1), swap), store.read(BOX).slots]).to.eql([false, {}]);
  });

  const damages: [string, RegExp, (text: string) => string][] = [
    ['emptied', /not valid JSON/, () => ''],
    ['cut short', /not valid JSON/, (text) => text.slice(0, 40)],
    ['altered', /checksum/, (text) => text.replace(/"data": "./, '"data": "/')],
    ['of another kind', /not a key record/, () => '[]'],
    ['from a newer version', /version 2.*newer/, (text) => text.replace('"version": 1', '"version": 2')],
  ];
  for (const [what, cause, damage] of damages) {
    it(`refuse a file that is ${what}, and never overwrite it`, () => {
      for (const name of ['container.json', 'exchange.json']) {
        const home = scratchFolder();
        const s = onDisk(home);
        const context = s.acquire('box', w.CRYPT_NEWKEYSET);
        s.importKey(opensslRsa().privateBlob, 0, 0, context);
        const file = entries(home).find((path) => path.endsWith(name));
        const damaged = damage(readFileSync(file, 'utf8'));
        writeFileSync(file, damaged);
        for (const flags of [0, w.CRYPT_NEWKEYSET, w.CRYPT_DELETEKEYSET])
          s.fails(s.api.CryptAcquireContext(w.out(), 'box', null, 24, flags), w.NTE_KEYSET_ENTRY_BAD, cause);
        s.fails(s.api.CryptGenKey(context, w.AT_KEYEXCHANGE, bits(512), w.out()), w.NTE_KEYSET_ENTRY_BAD);
        expect(readFileSync(file, 'utf8')).to.equal(damaged);
        s.acquire('another', w.CRYPT_NEWKEYSET);
        expect(s.api.keyStore.list('user', 'rsa')).to.include('another');
      }
    });
  }

  it('refuse a container that has lost its name file, and report a folder that cannot be made', () => {
    const home = scratchFolder();
    const s = onDisk(home);
    s.importKey(opensslRsa().privateBlob, 0, 0, s.acquire('box', w.CRYPT_NEWKEYSET));
    rmSync(entries(home).find((path) => path.endsWith('container.json')));
    s.fails(s.api.CryptAcquireContext(w.out(), 'box', null, 24, w.CRYPT_NEWKEYSET), w.NTE_KEYSET_ENTRY_BAD, /missing/);
    const blocked = onDisk(join(ROOT, 'LICENSE'));
    blocked.fails(blocked.api.CryptAcquireContext(w.out(), 'box', null, 24, w.CRYPT_NEWKEYSET), w.NTE_FAIL, /ENOTDIR/);
  });

  it('are created by exactly one of several processes', async () => {
    const body = `go(); for (let i = 0; i < 25; i++) writeSync(1, w.CryptAcquireContext(prov, 'box' + i, null, 1, w.CRYPT_NEWKEYSET) ? 'W' : w.GetLastError() === w.NTE_EXISTS ? '.' : '?');`;
    const outputs = await race(scratchFolder(), Array(4).fill(body));
    for (let round = 0; round < 25; round++)
      expect(
        outputs
          .map((output) => output[round])
          .sort()
          .join(''),
      ).to.equal('...W');
  });

  it('are read whole or not at all while another process creates and deletes them', async () => {
    const prelude = `const store = w.createDiskKeyStore(), id = { scope: 'user', family: 'cng', name: 'box' }; go();`;
    const churn = `${prelude} for (let i = 0; i < 100; i++) store.create(id, { key: Uint8Array.of(1) }) && store.delete(id);
      store.create({ ...id, name: 'done' });`;
    const read = `${prelude} let torn = 0; while (!store.read({ ...id, name: 'done' })) { const found = store.read(id); if (found && !found.slots.key) torn++; }
      writeSync(1, String(torn));`;
    expect(await race(scratchFolder(), [churn, read])).to.eql(['', '0']);
  });

  it('keep the keys of two processes that write different slots', async () => {
    const home = scratchFolder();
    const s = onDisk(home);
    s.acquire('box', w.CRYPT_NEWKEYSET);
    const writer = (spec: number) => `w.CryptAcquireContext(prov, 'box', null, 1, 0); go();
      for (let i = 0; i < 15; i++) if (!w.CryptGenKey(prov.value, ${spec}, 512 << 16, key)) throw new Error(w.explainLastError());
      const blob = Buffer.alloc(84); w.CryptExportKey(key.value, 0, w.PUBLICKEYBLOB, 0, blob, w.out(84)); writeSync(1, blob.toString('hex'));`;
    const outputs = await race(home, [writer(1), writer(2)]);
    expect(
      [1, 2].map((spec) => s.exportKey(s.userKey(spec, s.acquire('box')), w.PUBLICKEYBLOB).toString('hex')),
    ).to.eql(outputs);
  });

  it('lose nothing and block nobody when a writer is killed', async () => {
    const home = scratchFolder();
    const s = onDisk(home);
    s.importKey(opensslRsa().privateBlob, 0, 0, s.acquire('box', w.CRYPT_NEWKEYSET));
    const body = `const store = w.createDiskKeyStore(); const id = { scope: 'user', family: 'rsa', name: 'box' };
      w.CryptAcquireContext(prov, 'box', null, 1, 0); w.CryptGenKey(prov.value, 2, 512 << 16, key);
      const { signature } = store.read(id).slots; go();
      for (;;) { store.write(id, 'signature', signature); store.create({ ...id, name: 'churn' }); store.delete({ ...id, name: 'churn' }); }`;
    for (let round = 0; round < 6; round++) {
      const { child, ready, done } = start(home, body);
      await ready;
      child.stdin.end('!');
      await setTimeout(10 + 3 * round);
      child.kill('SIGKILL');
      await done;
      const context = s.acquire('box');
      expect(s.exportKey(s.userKey(w.AT_KEYEXCHANGE, context), w.PUBLICKEYBLOB)).to.eql(opensslRsa().publicBlob);
      s.userKey(w.AT_SIGNATURE, context);
      expect(w.createDiskKeyStore(home).damaged('user', 'rsa')).to.eql([]);
    }
  });

  it('sweep away the old drafts of killed writers', () => {
    const home = scratchFolder();
    const store = w.createDiskKeyStore(home);
    const [old, recent] = ['.tmp-old', '.tmp-recent'].map((name) => join(home, 'containers/user/rsa', name));
    for (const draft of [old, recent]) mkdirSync(draft, { recursive: true });
    utimesSync(old, 0, 0);
    store.create(BOX);
    expect([old, recent].map(existsSync)).to.eql([false, true]);
  });

  it('are not touched by an import or a temporary context', () => {
    const home = join(scratchFolder(), 'home');
    const source = `const w = require('wincrypt'); const [p, k] = [w.out(), w.out()];
      console.log(w.CryptAcquireContext(p, null, null, 1, w.CRYPT_VERIFYCONTEXT) && w.CryptGenKey(p.value, 2, 0, k));`;
    expect(run(process.execPath, ['-e', source], { env: { WINCRYPT_HOME: home } }).stdout).to.equal('true\n');
    expect(existsSync(home)).to.equal(false);
  });
});
