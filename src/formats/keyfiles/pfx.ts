// A key and its certificates as a PFX file.
import { pack } from '../../win32/bytes.js';
import { SCHEMES, WINDOWS_ITERATIONS } from '../pkcs8/pbe.js';
import { USAGE } from '../pkcs8/usage.js';
import { type NewBag, writePfx } from '../pkcs12/write.js';
import { certifies } from './entries.js';
import { refuse } from './errors.js';
import { standardDer } from './key-objects.js';
import { algorithmOf, isSecret, type Job } from './model.js';

/** As many as keep a file well within the default limit for reading it. */
const ITERATIONS = 50_000;
const KEY_ID = pack(1);

function usageOf({ material, keySpec }: Job): number {
  if (algorithmOf(material) === 'RSA') return keySpec === 'signature' ? USAGE.sign : keySpec ? USAGE.decrypt : 0;
  return algorithmOf(material) === 'EC' && keySpec === 'signature' ? USAGE.sign : 0;
}

/** Writes a PFX with 3DES and SHA-1, which every Windows opens, and OpenSSL 3 without its legacy provider. */
export function pfxOf(job: Job): Uint8Array {
  const { material, entry, entries = [], added = [], password = '', onNote } = job;
  const isOwn = certifies(material);
  const bags = new Map<string, NewBag & { own: boolean }>();
  for (const { certificate, attributes } of [...added, ...entries]) {
    const der = certificate?.();
    const id = der?.raw.toString('latin1') ?? '';
    if (der && !bags.has(id)) bags.set(id, { content: der.raw, name: attributes?.name, own: isOwn(der) });
  }
  const own = [...bags.values()].find((bag) => bag.own);
  const others = [...bags.values()].filter((bag) => bag !== own);
  if (!own && added.length > 0) refuse('ERR_KEY_CONVERSION', 'none of the certificates is for this key');
  if (!own && !isSecret(material)) refuse('ERR_KEY_CONVERSION', 'pfx holds a public key only in its certificate');
  if (!own) onNote?.('the PFX has no certificate for its key, so Windows will import no key; add one with --cert');

  const { name, provider } = entry?.attributes ?? {};
  const keys = isSecret(material)
    ? [{ content: standardDer(material, usageOf(job)), keyId: KEY_ID, name, provider }]
    : [];
  try {
    return writePfx(keys, own ? [{ ...own, keyId: keys[0]?.keyId }, ...others] : others, {
      password,
      scheme: SCHEMES.tripleDes,
      certificateScheme: SCHEMES.tripleDes,
      iterations: password ? ITERATIONS : WINDOWS_ITERATIONS,
    });
  } finally {
    keys[0]?.content.fill(0);
  }
}
