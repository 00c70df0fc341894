// A preload under which src/ sees a node:crypto with the gaps of BoringSSL, as Bun 1.5 has them. A test's own
// `import 'node:crypto'` still gets all of OpenSSL, to compare with.
const real = require('node:crypto');

const MISSING = /cfb8|192-cfb|ccm|wrap|xts|prime192|^modp[12]$/;

function refuse() {
  throw new Error('BoringSSL does not have this');
}

const named =
  (call) =>
  (name, ...rest) =>
    MISSING.test(name) ? refuse() : call(name, ...rest);

function usable(key) {
  const { modulusLength, publicExponent } = key.asymmetricKeyDetails;
  const oddRsa =
    key.asymmetricKeyType === 'rsa' && (modulusLength < 512 || publicExponent < 3n || publicExponent >> 33n);
  return oddRsa || key.asymmetricKeyType === 'dh' ? refuse() : key;
}

const boring = Object.assign(Object.create(real), {
  getCiphers: () => real.getCiphers().filter((name) => !MISSING.test(name)),
  getCurves: () => real.getCurves().filter((name) => !MISSING.test(name)),
  createCipheriv: named(real.createCipheriv),
  createDecipheriv: named(real.createDecipheriv),
  createECDH: named(real.createECDH),
  getDiffieHellman: named(real.getDiffieHellman),
  createPrivateKey: (input) => usable(real.createPrivateKey(input)),
  createPublicKey: (input) => usable(real.createPublicKey(input)),
  publicEncrypt(options, block) {
    if (options.format) usable(real.createPublicKey(options));
    return real.publicEncrypt(options, block);
  },
  generateKeyPairSync: (type, options) =>
    real.generateKeyPairSync(type, { ...options, modulusLength: options.modulusLength & ~127 }),
});

const { getBuiltinModule } = process;
process.getBuiltinModule = (name) => (name === 'node:crypto' ? boring : getBuiltinModule(name));
