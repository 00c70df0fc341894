// The ASN.1 structures that hold one key, each as an entry of its file.

import { trimmed } from '../../cng/numbers.js';
import { asBuffer } from '../../win32/bytes.js';
import { Der, TAGS } from '../asn1/der.js';
import { consuming } from '../consuming.js';
import { readUsage, USAGE } from '../pkcs8/usage.js';
import type { Bag } from '../pkcs12/read.js';
import { damaged } from './errors.js';
import { publicHalf, readMaterial, standardDer } from './key-objects.js';
import { type Entry, type FoundKey, hasNumbers, type Material } from './model.js';

/** The key of a PrivateKeyInfo, which is wiped. Windows gives `digitalSignature` alone as the usage of an AT_SIGNATURE key. */
export function pkcs8Key({ content, protection }: { content: Der; protection?: string }): FoundKey {
  return consuming(content.raw, () => {
    const material = readMaterial(content, 'pkcs8');
    const usage = hasNumbers(material) && material.kind === 'rsa' ? readUsage(content) : 0;
    const keySpec = usage === 0 ? undefined : usage === USAGE.sign ? 'signature' : 'exchange';
    return { material, structure: 'PKCS #8', keySpec, protection };
  });
}

/** The tags of the fields of a SEQUENCE; none for anything else. */
export function tagsOf(element: Der): number[] {
  return element.tag === TAGS.sequence ? element.items().map(({ tag }) => tag) : [];
}

/** The SubjectPublicKeyInfo of a certificate, or of a request, where it is the third field. */
function subjectKey(signed: Der): { info: Der; isRequest: boolean } {
  const fields = signed.items(3, 3)[0].items();
  const index = fields.findIndex((field) => tagsOf(field).join() === [TAGS.sequence, TAGS.bits].join());
  return index < 0 ? damaged('the certificate has no public key') : { info: fields[index], isRequest: index === 2 };
}

/** A certificate or a certificate request. Only its key is read: neither its signature nor its dates are checked. */
export function certificateEntry(parse: () => Der): Entry {
  return {
    isPrivate: false,
    certificate: () => (subjectKey(parse()).isRequest ? undefined : parse()),
    load() {
      const { info, isRequest } = subjectKey(parse());
      return {
        material: readMaterial(info, 'spki'),
        structure: isRequest ? 'certificate request' : 'X.509 certificate',
      };
    },
  };
}

/** A key or a certificate of a PFX. */
export function bagEntry(bag: Bag): Entry {
  if (bag.kind === 'key') return { isPrivate: true, attributes: bag, load: () => pkcs8Key(bag.open()) };
  const entry = certificateEntry(() => bag.open().content);
  return { ...entry, attributes: bag, load: () => ({ ...entry.load(), protection: bag.open().protection }) };
}

const bitsOf = (info: Der): Buffer => info.items(2, 2)[1].view(TAGS.bits);

function publicNumber(material: Material): Uint8Array {
  if (!hasNumbers(material)) return bitsOf(Der.parse(standardDer(publicHalf(material)))).subarray(1);
  return 'curve' in material ? material.x : trimmed(material.kind === 'rsa' ? material.n : material.y);
}

/** A test for a key's certificates. It goes by the public number, since they may lack a sign byte, y of a point, or p. */
export function certifies(material: Material): (certificate: Der) => boolean {
  const number = asBuffer(publicNumber(material));
  return (certificate) => bitsOf(subjectKey(certificate).info).includes(number);
}
