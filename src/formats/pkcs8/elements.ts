// The two elements of which PKCS #8 and #12 are mostly built.
import { Der, TAGS } from '../asn1/der.js';

/** A SEQUENCE that starts with an object identifier: an algorithm, an attribute or a bag. */
export const named = (oid: string, ...fields: Der[]): Der => Der.sequence(Der.oid(oid), ...fields);

/** An OCTET STRING. */
export const octets = (bytes: Uint8Array): Der => Der.of(TAGS.octets, bytes);
