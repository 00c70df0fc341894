// Prints how many times a second CryptHashData takes 64 bytes through the module that the argument names.
const FUNCTIONS = {
  CryptAcquireContextW: ['void *', 'void *', 'void *', 'uint32', 'uint32'],
  CryptCreateHash: ['size_t', 'uint32', 'size_t', 'uint32', 'void *'],
  CryptHashData: ['size_t', 'void *', 'uint32', 'uint32'],
};
const [PROV_RSA_FULL, CRYPT_VERIFYCONTEXT, CALG_SHA1] = [1, 0xf0000000, 0x8004];

const declare = (each) =>
  Object.fromEntries(Object.entries(FUNCTIONS).map(([name, types]) => [name, each(name, types)]));
const advapi32 =
  process.argv[2] === 'koffi'
    ? declare((name, types) => require('koffi').load('advapi32.dll').func(name, 'int', types))
    : require('ffi-napi').Library(
        'advapi32',
        declare((_, types) => ['int', types]),
      );

const [handle, message] = [Buffer.alloc(8), Buffer.alloc(64)];
advapi32.CryptAcquireContextW(handle, null, null, PROV_RSA_FULL, CRYPT_VERIFYCONTEXT);
advapi32.CryptCreateHash(Number(handle.readBigUInt64LE()), CALG_SHA1, 0, 0, handle);
const hash = Number(handle.readBigUInt64LE());

let best = 0;
for (let turn = 0; turn < 8; turn++) {
  const start = performance.now();
  let count = 0;
  for (; count % 100 > 0 || performance.now() - start < 100; count++) {
    if (!advapi32.CryptHashData(hash, message, message.length, 0)) throw new Error('CryptHashData failed');
  }
  best = Math.max(best, (1000 * count) / (performance.now() - start));
}
console.log(best);
