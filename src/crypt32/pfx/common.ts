// What importing and exporting PFX files agree on.
import type { CspState } from '../../csp/state.js';
import { isElementId } from '../../formats/serialized/elements.js';
import * as c from '../../win32/constants/certificates.js';

/** Whether the profile has the key storage provider and AES in PFX files. XP and 2000 have neither. */
export const isModern = ({ profile }: CspState): boolean => profile.name === 'win10';

/** These name a key on one machine, follow from the certificate, or have an attribute of their own. */
const NOT_CARRIED: readonly number[] = [
  c.CERT_KEY_PROV_HANDLE_PROP_ID,
  c.CERT_KEY_PROV_INFO_PROP_ID,
  c.CERT_KEY_CONTEXT_PROP_ID,
  c.CERT_KEY_SPEC_PROP_ID,
  c.CERT_NCRYPT_KEY_HANDLE_PROP_ID,
  c.CERT_HCRYPTPROV_OR_NCRYPT_KEY_HANDLE_PROP_ID,
  c.CERT_SHA1_HASH_PROP_ID,
  c.CERT_MD5_HASH_PROP_ID,
  c.CERT_SHA256_HASH_PROP_ID,
  c.CERT_SIGNATURE_HASH_PROP_ID,
  c.CERT_FRIENDLY_NAME_PROP_ID,
];

/** The properties of a certificate that `PKCS12_INCLUDE_EXTENDED_PROPERTIES` carries. */
export function extendedProperties(all: ReadonlyMap<number, Uint8Array> = new Map()): Map<number, Uint8Array> {
  const isCarried = (id: number): boolean =>
    id > 0 && id <= c.CERT_LAST_USER_PROP_ID && !isElementId(id) && !NOT_CARRIED.includes(id);
  return new Map([...all].filter(([id]) => isCarried(id)));
}
