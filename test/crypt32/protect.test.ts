import { createDecipheriv, createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as c from '../../src/index.js';
import { fromHex, ramp } from '../support/bytes.js';
import { ROOT, scratchFolder } from '../support/files.js';

const MASTER = { scope: 'user', family: 'protect', name: 'master' } as const;
const sample = JSON.parse(readFileSync(join(ROOT, 'fixtures/crypt32/protected-v1.json'), 'utf8'));
const blobOf = (text) => (text === undefined ? null : { pbData: Buffer.from(text) });

function protect(api, data, { entropy = undefined, description = null, flags = 0 } = {}) {
  const result = {};
  expect(api.CryptProtectData(blobOf(data), description, blobOf(entropy), null, null, flags, result)).to.equal(true);
  return result.pbData;
}

function unprotect(api, blob, entropy?) {
  const [result, description] = [{}, c.out()];
  const opened = api.CryptUnprotectData(blobOf(blob), description, blobOf(entropy), null, null, 0, result);
  return opened ? [result.pbData, description.value] : api.GetLastError();
}

describe('CryptProtectData and CryptUnprotectData', () => {
  it('open the committed sample of format 1', () => {
    const api = c.createEmulator();
    api.keyStore.create(MASTER, { key: fromHex(sample.masterKey) });
    expect(unprotect(api, fromHex(sample.blob), sample.entropy)).to.deep.equal([
      Buffer.from(sample.data),
      sample.description,
    ]);
  });

  it('write what node:crypto opens by the documented recipe', () => {
    const api = c.createEmulator();
    const blob = protect(api, ramp(32), { entropy: 'pepper', description: 'ab' });
    const keys = createHmac('sha512', api.keyStore.read(MASTER).slots.key)
      .update('wincrypt data keys')
      .update(blob.subarray(32, 64))
      .update('pepper')
      .digest();
    expect(blob.subarray(-32)).to.deep.equal(
      createHmac('sha256', keys.subarray(32)).update(blob.subarray(0, -32)).digest(),
    );
    const cipher = createDecipheriv('aes-256-cbc', keys.subarray(0, 32), Buffer.alloc(16));
    expect(Buffer.concat([cipher.update(blob.subarray(76, -32)), cipher.final()])).to.deep.equal(ramp(32));
  });

  it('take empty data, and never write the same blob twice', () => {
    const api = c.createEmulator();
    expect(unprotect(api, protect(api, ''), '')).to.deep.equal([Buffer.alloc(0), '']);
    expect(protect(api, 'a')).not.to.deep.equal(protect(api, 'a'));
  });

  it('answer wrong entropy, any changed byte and any other length with ERROR_INVALID_DATA', () => {
    const api = c.createEmulator();
    const blob = protect(api, 'secret', { entropy: 'x', description: 'd' });
    const outcomes = [
      unprotect(api, blob),
      unprotect(api, blob, 'y'),
      unprotect(api, Buffer.concat([blob, ramp(1)]), 'x'),
    ];
    for (let at = 0; at < blob.length; at++) {
      outcomes.push(unprotect(api, blob.subarray(0, at), 'x'));
      outcomes.push(
        unprotect(
          api,
          blob.map((byte, index) => (index === at ? byte ^ 1 : byte)),
          'x',
        ),
      );
    }
    expect([...new Set(outcomes)]).to.deep.equal([c.ERROR_INVALID_DATA]);
  });

  it('keep a key for each scope in the store, on disk too', () => {
    const folder = scratchFolder();
    const open = () => c.createEmulator({ keyStore: c.createDiskKeyStore(folder) });
    const [user, machine] = [0, c.CRYPTPROTECT_LOCAL_MACHINE].map((flags) => protect(open(), 'a', { flags }));
    expect(String(unprotect(open(), user)[0])).to.equal('a');
    open().keyStore.delete(MASTER);
    expect(unprotect(open(), user)).to.equal(c.NTE_BAD_KEY_STATE);
    expect(String(unprotect(open(), machine)[0])).to.equal('a');
    expect(open().keyStore.read(MASTER)).to.equal(undefined);
  });

  it("use the winner's key after losing the race to make one", () => {
    const store = c.createMemoryKeyStore();
    const create = (id, slots) => store.create(id, { key: ramp(32) }) && store.create(id, slots);
    const blob = protect(c.createEmulator({ keyStore: { ...store, create } }), 'a');
    expect(String(unprotect(c.createEmulator({ keyStore: store }), blob)[0])).to.equal('a');
  });

  it('do not replace a damaged master key', () => {
    const api = c.createEmulator();
    api.keyStore.create(MASTER, { key: ramp(3) });
    expect(api.CryptProtectData(blobOf('a'), null, null, null, null, 0, {})).to.equal(false);
    expect(api.GetLastError()).to.equal(c.NTE_KEYSET_ENTRY_BAD);
  });

  it('say that data from Windows cannot be opened here', () => {
    const api = c.createEmulator();
    expect(
      unprotect(api, Buffer.concat([fromHex('01000000 d08c9ddf 0115 d111 8c7a00c04fc297eb'), ramp(200)])),
    ).to.equal(c.NTE_BAD_KEY_STATE);
    expect(api.explainLastError()).to.contain('protected on a real Windows machine and cannot be opened here');
  });

  it('refuse a prompt only where it is also forbidden', () => {
    const api = c.createEmulator();
    const run = (dwPromptFlags, flags) =>
      api.CryptProtectData(blobOf('a'), null, null, null, { dwPromptFlags }, flags, {});
    expect([run(0, c.CRYPTPROTECT_UI_FORBIDDEN), run(c.CRYPTPROTECT_PROMPT_ON_PROTECT, 0)]).to.deep.equal([true, true]);
    expect(run(c.CRYPTPROTECT_PROMPT_ON_PROTECT, c.CRYPTPROTECT_UI_FORBIDDEN)).to.equal(false);
    expect(api.GetLastError()).to.equal(c.ERROR_PASSWORD_RESTRICTION);
  });
});

describe('the last error after data protection succeeds', () => {
  it('is 0, as on Windows', () => {
    const api = c.createEmulator();
    api.SetLastError(5);
    const blob = protect(api, 'x');
    expect(api.GetLastError()).to.equal(0);
    api.SetLastError(5);
    unprotect(api, blob);
    expect(api.GetLastError()).to.equal(0);
  });
});

describe('CryptProtectMemory and CryptUnprotectMemory', () => {
  const FLAGS = [
    c.CRYPTPROTECTMEMORY_SAME_PROCESS,
    c.CRYPTPROTECTMEMORY_CROSS_PROCESS,
    c.CRYPTPROTECTMEMORY_SAME_LOGON,
  ];

  it('open memory under the same flag, and in another emulator unless it is for one process', () => {
    const keyStore = c.createMemoryKeyStore();
    const [api, other] = [c.createEmulator({ keyStore }), c.createEmulator({ keyStore })];
    for (const flag of FLAGS) {
      const sealed = Buffer.from(ramp(48));
      expect(api.CryptProtectMemory(sealed, 32, flag)).to.equal(true);
      expect(sealed.subarray(32)).to.eql(Buffer.from(ramp(48)).subarray(32));
      const opens = (by, under) => {
        const memory = Buffer.from(sealed);
        expect(by.CryptUnprotectMemory(memory, 32, under)).to.equal(true);
        return memory.equals(ramp(48));
      };
      expect(FLAGS.map((under) => opens(api, under))).to.eql(FLAGS.map((under) => under === flag));
      expect(opens(other, flag)).to.equal(flag !== c.CRYPTPROTECTMEMORY_SAME_PROCESS);
    }
  });

  it("encrypt as OpenSSL's AES-256-CBC does", () => {
    const [api, memory] = [c.createEmulator(), Buffer.from(ramp(32))];
    api.keyStore.create(MASTER, { key: ramp(32) });
    api.CryptProtectMemory(memory, 32, c.CRYPTPROTECTMEMORY_SAME_LOGON);
    const key = createHmac('sha256', ramp(32)).update('wincrypt memory key').digest();
    expect(createDecipheriv('aes-256-cbc', key, Buffer.alloc(16)).setAutoPadding(false).update(memory)).to.eql(
      Buffer.from(ramp(32)),
    );
  });

  it('refuse a part of a block and unknown flags, and leave the memory alone', () => {
    const [api, memory] = [c.createEmulator(), Buffer.alloc(32)];
    for (const args of [
      [memory, 17, 0],
      [memory, 16, 3],
      [memory, 48, 0],
      [null, 16, 0],
    ]) {
      for (const call of [api.CryptProtectMemory, api.CryptUnprotectMemory]) {
        expect([call(...args), api.GetLastError()]).to.eql([false, c.ERROR_INVALID_PARAMETER]);
      }
    }
    expect(memory).to.eql(Buffer.alloc(32));
  });
});
