// Makes 100,000 calls through one face, collecting garbage as it goes, and prints by how many MiB memory grew.
// Usage: node --expose-gc churn.mjs ffi | koffi | c <library> | <a signer program>, whose call is a find and a free
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';

const require = createRequire(import.meta.url);
const CALLS_A_ROUND = 10;

function check(condition) {
  if (!condition) throw new Error('a call went wrong');
}

/** Each gives a function that makes rounds of ten calls: a hash from start to end, and an allocation. */
const FACES = {
  ffi() {
    const [ffi, ref] = [require('wincrypt/ffi'), require('ref-napi')];
    const [P, D] = ['pointer', 'ulong'];
    const Blob = require('ref-struct-di')(ref)({ cbData: D, pbData: P });
    const lib = ffi.Library('coredll', {
      CryptAcquireContextW: ['bool', [P, P, P, D, D]],
      CryptReleaseContext: ['bool', [P, D]],
      CryptCreateHash: ['bool', [P, D, P, D, P]],
      CryptHashData: ['bool', [P, P, D, D]],
      CryptGetHashParam: ['bool', [P, D, P, P, D]],
      CryptDestroyHash: ['bool', [P]],
      CryptProtectData: ['bool', [P, P, P, P, P, D, P]],
      LocalFree: [P, [P]],
    });
    return repeat(() => {
      const [provider, hash, digest, sealed] = [ref.alloc(P), ref.alloc(P), Buffer.alloc(16), new Blob()];
      check(lib.CryptAcquireContextW(provider, null, null, 1, 0xf0000000));
      check(lib.CryptCreateHash(provider.deref(), 0x8003, ref.NULL, 0, hash));
      for (const letter of 'abc') check(lib.CryptHashData(hash.deref(), Buffer.from(letter), 1, 0));
      check(lib.CryptGetHashParam(hash.deref(), 2, digest, ref.alloc(D, 16), 0) && digest[0] === 0x90);
      check(lib.CryptDestroyHash(hash.deref()) && lib.CryptReleaseContext(provider.deref(), 0));
      const plain = new Blob({ cbData: 1024, pbData: Buffer.alloc(1024) });
      check(lib.CryptProtectData(plain.ref(), null, null, null, null, 0, sealed.ref()));
      check(lib.LocalFree(sealed.pbData).isNull());
    });
  },
  koffi() {
    const koffi = require('wincrypt/koffi');
    const lib = koffi.load('coredll');
    koffi.struct('BLOB', { cbData: 'ulong', pbData: 'void *' });
    const [acquire, release, create, add, read, destroy, protect, free] = [
      'bool CryptAcquireContextW(_Out_ void **, str16, str16, ulong, ulong)',
      'bool CryptReleaseContext(void *, ulong)',
      'bool CryptCreateHash(void *, ulong, void *, ulong, _Out_ void **)',
      'bool CryptHashData(void *, void *, ulong, ulong)',
      'bool CryptGetHashParam(void *, ulong, void *, _Inout_ ulong *, ulong)',
      'bool CryptDestroyHash(void *)',
      'bool CryptProtectData(BLOB *, void *, void *, void *, void *, ulong, _Out_ BLOB *)',
      'void *LocalFree(void *)',
    ].map((prototype) => lib.func(prototype));
    return repeat(() => {
      const [provider, hash, digest, sealed] = [[null], [null], Buffer.alloc(16), {}];
      check(acquire(provider, null, null, 1, 0xf0000000) && create(provider[0], 0x8003, null, 0, hash));
      for (const letter of 'abc') check(add(hash[0], Buffer.from(letter), 1, 0));
      check(read(hash[0], 2, digest, [16], 0) && digest[0] === 0x90);
      check(destroy(hash[0]) && release(provider[0], 0));
      check(protect({ cbData: 1024, pbData: Buffer.alloc(1024) }, null, null, null, null, 0, sealed));
      check(free(sealed.pbData) === null);
    });
  },
  c(file) {
    const churn = require('wincrypt/c').load(file).func('BOOL churn(int rounds)');
    return (rounds) => check(churn(rounds));
  },
};

function repeat(round) {
  return (rounds) => {
    for (let index = 0; index < rounds; index++) round();
  };
}

const [face, file] = process.argv.slice(2);
const signer = FACES[face] ? undefined : await import(face);
const play = signer ? (rounds) => check(signer.churn(rounds * CALLS_A_ROUND)) : FACES[face](file);

/** Makes calls, and gives the memory in use afterwards. Node runs native finalizers only between turns. */
async function after(calls) {
  for (let made = 0; made < calls; made += 5000) {
    play(5000 / CALLS_A_ROUND);
    globalThis.gc();
    await setImmediate();
  }
  globalThis.gc();
  return process.memoryUsage();
}

const start = await after(10_000);
const end = await after(100_000);
console.log(JSON.stringify({ heap: (end.heapUsed - start.heapUsed) / 2 ** 20, rss: (end.rss - start.rss) / 2 ** 20 }));
