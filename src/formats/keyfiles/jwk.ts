// JSON Web Keys (RFC 7517), alone or in a set.
import type { JsonWebKey, KeyObject } from 'node:crypto';
import { ALL_CURVES, EcKey } from '../../cng/keys/ec.js';
import { padded } from '../../cng/numbers.js';
import { asBuffer } from '../../win32/bytes.js';
import { nodeCrypto } from '../../win32/node.js';
import { damaged, inOpenSsl, refuse } from './errors.js';
import { fromKeyObject } from './key-objects.js';
import type { Contents, Material } from './model.js';
import { NamedNumbers } from './named-numbers.js';

const KTY = /["“]kty["”]\s*:/;
const OTHER_CURVES = { EC: ['secp256k1'], OKP: ['Ed25519', 'Ed448', 'X25519', 'X448'] };
const RSA_NAMES = { n: 'n', e: 'e', p: 'p', q: 'q', dp: 'dp', dq: 'dq', qi: 'qi', d: 'd' };

/** Node gets the numbers as they were read here, since it skips what is not base64. */
function otherKey({ kty, crv }: JsonWebKey, numbers: NamedNumbers, d: Uint8Array | undefined): KeyObject {
  if (!OTHER_CURVES[kty === 'EC' ? kty : 'OKP'].includes(crv ?? '')) {
    refuse('ERR_KEY_UNSUPPORTED', 'the JWK names no curve that can be read here');
  }
  const text = (number: Uint8Array): string => asBuffer(number).toString('base64url');
  const key = { kty, crv, x: text(numbers.required('x')), y: kty === 'EC' ? text(numbers.required('y')) : undefined };
  return inOpenSsl(() =>
    d
      ? nodeCrypto().createPrivateKey({ key: { ...key, d: text(d) }, format: 'jwk' })
      : nodeCrypto().createPublicKey({ key, format: 'jwk' }),
  );
}

function jwkKey(jwk: JsonWebKey): Material {
  const numbers = new NamedNumbers((name) => jwk[name]);
  if (jwk.kty === 'RSA') return numbers.rsa(RSA_NAMES);
  if (jwk.kty === 'oct') return nodeCrypto().createSecretKey(numbers.required('k'));
  if (jwk.kty !== 'EC' && jwk.kty !== 'OKP') damaged('its kty is not RSA, EC, OKP or oct');
  const d = numbers.optional('d');
  const curve = jwk.kty === 'EC' && ALL_CURVES.find(({ bits, prime }) => prime && jwk.crv === `P-${bits}`);
  if (!curve) return fromKeyObject(otherKey(jwk, numbers, d));
  const [x, y] = ['x', 'y'].map((name) => padded(numbers.required(name), curve.size));
  return new EcKey('ecdsa', curve, x, y, d && padded(d, curve.size));
}

/** Whether a text has a JWK in it, or is a JSON object that was meant as one. */
export function isJwk(text: string): boolean {
  return KTY.test(text) || (/^\s*\{\s*"\w+"\s*:/.test(text) && !text.includes('kty'));
}

/** The parser's own message is dropped, since it would quote the text. */
function parseJson(text: string): JsonWebKey | undefined {
  try {
    return JSON.parse(text.replace(/[“”]/g, '"').replace(/\s/g, ' '));
  } catch (error) {
    if ((error as Error).name === 'SyntaxError') return undefined;
    throw error;
  }
}

/** The keys of a text: a JWK, a JWK Set, or else the objects with a `kty` inside some other document. */
function keysIn(text: string): unknown[] {
  const whole = parseJson(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  if (Array.isArray(whole?.keys)) return whole.keys;
  const inner = whole?.kty ? [] : (text.match(/\{[^{}]*\}/g) ?? []).filter((object) => KTY.test(object));
  return (inner.length > 0 ? inner.map(parseJson) : [whole]).map((jwk) => jwk ?? damaged('it is not valid JSON'));
}

/** Reads the JSON Web Keys in a text. */
export function readJwk(text: string): Contents {
  const entries = keysIn(text)
    .filter((jwk): jwk is JsonWebKey => typeof jwk === 'object' && jwk !== null)
    .map((jwk) => ({ isPrivate: 'd' in jwk, load: () => ({ material: jwkKey(jwk), structure: 'JSON Web Key' }) }));
  return { format: 'jwk', entries };
}

/** Writes a JWK. */
export function writeJwk(key: KeyObject): string {
  const jwk = inOpenSsl(
    () => key.export({ format: 'jwk' }),
    () =>
      refuse('ERR_KEY_CONVERSION', `jwk cannot hold this ${key.asymmetricKeyType?.toUpperCase()} key; use pem or der`),
  );
  return `${JSON.stringify(jwk, null, 2)}\n`;
}
