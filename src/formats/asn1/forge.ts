// node-forge, for a lazy `require`.
export { asn1, pkcs12, util } from 'node-forge';
