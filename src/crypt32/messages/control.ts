// CryptMsgControl.
import type { HashAlgorithm } from '../../cng/primitives/types.js';
import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { issuerSerialOf } from '../../formats/pkcs7/identity.js';
import type { Message } from '../../formats/pkcs7/message.js';
import { isKeyTransport, SIGNER_INFO, withUnsignedAttributes } from '../../formats/pkcs7/structures.js';
import { sameCertificate } from '../../formats/x509/compare.js';
import { subjectKeyId } from '../../formats/x509/extensions.js';
import { ALGORITHM, ATTRIBUTE } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import * as e from '../../win32/constants/errors.js';
import * as c from '../../win32/constants/messages.js';
import { fail } from '../../win32/failure.js';
import { certificateOf } from '../certificates/context.js';
import { dwordAt, structAt } from '../certificates/pointers.js';
import { chainOf } from '../chains/chain.js';
import { at, sized } from './checks.js';
import type { Decoder } from './decoder.js';
import { encodeHash } from './digests.js';
import { decoderOf } from './handles.js';
import { attributeCertificateOf, elementOf } from './plan.js';
import { makeSigner, planSigner } from './signers.js';

type Operation = (open: Decoder, para: object | null, flags: number) => void;

/** The key that `dwSignerType` and `pvSigner` give; none for `CMSG_VERIFY_SIGNER_NULL`. */
export function signerKey(state: CspState, type: number, pvSigner: unknown): filled.CERT_PUBLIC_KEY_INFO | undefined {
  const pointer = pvSigner as object | null;
  if (type === c.CMSG_VERIFY_SIGNER_NULL) return undefined;
  if (type === c.CMSG_VERIFY_SIGNER_PUBKEY) return structAt('CERT_PUBLIC_KEY_INFO', pointer, 'pvSigner');
  if (type === c.CMSG_VERIFY_SIGNER_CERT) return certificateOf(state, pointer, 'pvSigner').info.SubjectPublicKeyInfo;
  if (type === c.CMSG_VERIFY_SIGNER_CHAIN) return chainOf(state, pointer, 'pvSigner').elements[0].key;
  return fail(e.E_INVALIDARG, `dwSignerType cannot be ${type}`);
}

/** The key is the caller's, not that of a certificate in the message. */
const verifySignature: Operation = (open, para) => {
  const info = structAt<filled.CERT_INFO>('CERT_INFO', para, 'pvCtrlPara');
  const index = open.message.signers.findIndex((signer) => {
    const { SignerId } = SIGNER_INFO.decode(signer);
    return (
      sameCertificate(issuerSerialOf(SignerId), info) ||
      (SignerId.KeyId && subjectKeyId(info)?.equals(bytesOf(SignerId.KeyId)))
    );
  });
  if (index < 0) fail(e.CRYPT_E_SIGNER_NOT_FOUND, 'no signer has the issuer and serial number of this certificate');
  open.verify(index, info.SubjectPublicKeyInfo);
};

const verifySignatureEx: Operation = (open, para) => {
  const { dwSignerIndex, dwSignerType, pvSigner } = sized<filled.CMSG_CTRL_VERIFY_SIGNATURE_EX_PARA>(
    'CMSG_CTRL_VERIFY_SIGNATURE_EX_PARA',
    para,
  );
  if (dwSignerIndex >= open.message.signers.length)
    fail(e.CRYPT_E_SIGNER_NOT_FOUND, `there is no signer ${dwSignerIndex}`);
  open.verify(dwSignerIndex, signerKey(open.state, dwSignerType, pvSigner));
};

/** This index counts only the recipients of key transport. */
const decrypt: Operation = (open, para, flags) => {
  const info = sized<filled.CMSG_CTRL_DECRYPT_PARA>('CMSG_CTRL_DECRYPT_PARA', para);
  const places = open.message.recipients.flatMap((recipient, index) => (isKeyTransport(recipient) ? index : []));
  open.decrypt(at(places, info.dwRecipientIndex, 'recipient of key transport'), info);
  open.adopt(flags, [info.hCryptProv]);
};

const decryptKeyTransport: Operation = (open, para, flags) => {
  const info = sized<filled.CMSG_CTRL_KEY_TRANS_DECRYPT_PARA>('CMSG_CTRL_KEY_TRANS_DECRYPT_PARA', para);
  open.decrypt(info.dwRecipientIndex, info, info.pKeyTrans);
  open.adopt(flags, [info.hCryptProv]);
};

/** The message's version stays as it is, whatever the signer's is. */
function listSigner({ algorithms, signers }: Message, signer: Uint8Array): void {
  const { HashAlgorithm } = SIGNER_INFO.decode(signer);
  const isListed = algorithms.some((listed) => ALGORITHM.decode(listed).pszObjId === HashAlgorithm.pszObjId);
  if (!isListed) algorithms.push(encodeHash(HashAlgorithm));
  signers.push(signer);
}

const addSigner: Operation = (open, para, flags) => {
  const signer = planSigner(structAt('CMSG_SIGNER_ENCODE_INFO', para, 'pvCtrlPara'));
  if (open.lacksContent) fail(e.CRYPT_E_MSG_ERROR, 'the message is detached, and its content has not been given');
  const digestOf = (hash: HashAlgorithm): Uint8Array => open.digests.of(hash);
  const withAttributes = (flags & c.CMSG_AUTHENTICATED_ATTRIBUTES_FLAG) !== 0;
  const subject = { innerType: open.message.innerType, withAttributes, digestOf };
  listSigner(open.message, makeSigner(open.state, signer, subject));
};

const addSignerInfo: Operation = ({ message }, para) => {
  const info = structAt<filled.CMSG_CMS_SIGNER_INFO>('CMSG_CMS_SIGNER_INFO', para, 'pvCtrlPara');
  listSigner(message, SIGNER_INFO.encode(info).raw);
};

/** Changes the unsigned attributes of one signer. */
export function changeAttributes({ signers }: Message, index: number, change: (attributes: Der[]) => void): void {
  signers[index] = withUnsignedAttributes(at(signers, index, 'signer'), change);
}

const addAttribute: Operation = ({ message }, para) => {
  const { dwSignerIndex, blob } = sized<filled.CMSG_CTRL_ADD_SIGNER_UNAUTH_ATTR_PARA>(
    'CMSG_CTRL_ADD_SIGNER_UNAUTH_ATTR_PARA',
    para,
  );
  const attribute = Der.parse(bytesOf(blob), TAGS.sequence);
  ATTRIBUTE.decode(attribute);
  changeAttributes(message, dwSignerIndex, (attributes) => attributes.push(attribute));
};

function remove(list: unknown[], index: number, what: string): void {
  at(list, index, what);
  list.splice(index, 1);
}

const deleteAttribute: Operation = ({ message }, para) => {
  const info = sized<filled.CMSG_CTRL_DEL_SIGNER_UNAUTH_ATTR_PARA>('CMSG_CTRL_DEL_SIGNER_UNAUTH_ATTR_PARA', para);
  changeAttributes(message, info.dwSignerIndex, (attributes) =>
    remove(attributes, info.dwUnauthAttrIndex, 'attribute'),
  );
};

type List = 'signers' | 'certificates' | 'crls' | 'attributeCertificates';

const adding =
  (list: List, element = elementOf): Operation =>
  ({ message }, para) =>
    void message[list].push(element(structAt('CRYPT_DATA_BLOB', para, 'pvCtrlPara')));

const deleting =
  (list: List): Operation =>
  ({ message }, para) =>
    remove(message[list], dwordAt(para, 'pvCtrlPara'), 'element');

const lacking =
  (what: string): Operation =>
  () =>
    fail(e.E_NOTIMPL, `wincrypt lacks ${what}`);

const SIGNED = [c.CMSG_SIGNED];
const ENVELOPED = [c.CMSG_ENVELOPED];
const EITHER = [...SIGNED, ...ENVELOPED];

const CONTROLS: Readonly<Record<number, readonly [types: readonly number[], Operation] | undefined>> = {
  [c.CMSG_CTRL_VERIFY_SIGNATURE]: [SIGNED, verifySignature],
  [c.CMSG_CTRL_VERIFY_SIGNATURE_EX]: [SIGNED, verifySignatureEx],
  [c.CMSG_CTRL_ENABLE_STRONG_SIGNATURE]: [SIGNED, lacking('strong signature policies')],
  [c.CMSG_CTRL_VERIFY_HASH]: [[c.CMSG_HASHED], (open) => open.verifyHash()],
  [c.CMSG_CTRL_DECRYPT]: [ENVELOPED, decrypt],
  [c.CMSG_CTRL_KEY_TRANS_DECRYPT]: [ENVELOPED, decryptKeyTransport],
  [c.CMSG_CTRL_KEY_AGREE_DECRYPT]: [ENVELOPED, lacking('decryption for recipients of key agreement')],
  [c.CMSG_CTRL_MAIL_LIST_DECRYPT]: [ENVELOPED, lacking('decryption for mail list recipients')],
  [c.CMSG_CTRL_ADD_SIGNER]: [SIGNED, addSigner],
  [c.CMSG_CTRL_ADD_CMS_SIGNER_INFO]: [SIGNED, addSignerInfo],
  [c.CMSG_CTRL_DEL_SIGNER]: [SIGNED, deleting('signers')],
  [c.CMSG_CTRL_ADD_SIGNER_UNAUTH_ATTR]: [SIGNED, addAttribute],
  [c.CMSG_CTRL_DEL_SIGNER_UNAUTH_ATTR]: [SIGNED, deleteAttribute],
  [c.CMSG_CTRL_ADD_CERT]: [EITHER, adding('certificates')],
  [c.CMSG_CTRL_DEL_CERT]: [EITHER, deleting('certificates')],
  [c.CMSG_CTRL_ADD_CRL]: [EITHER, adding('crls')],
  [c.CMSG_CTRL_DEL_CRL]: [EITHER, deleting('crls')],
  [c.CMSG_CTRL_ADD_ATTR_CERT]: [EITHER, adding('attributeCertificates', attributeCertificateOf)],
  [c.CMSG_CTRL_DEL_ATTR_CERT]: [EITHER, deleting('attributeCertificates')],
};

/** Verifies, decrypts or changes a decoded message. */
export function CryptMsgControl(
  state: CspState,
  hCryptMsg: number,
  dwFlags: number,
  dwCtrlType: number,
  pvCtrlPara: object | null,
): void {
  const open = decoderOf(state, hCryptMsg);
  const [types, operation] = CONTROLS[dwCtrlType] ?? fail(e.CRYPT_E_CONTROL_TYPE, `there is no control ${dwCtrlType}`);
  open.expect(types);
  operation(open, pvCtrlPara, dwFlags);
}
