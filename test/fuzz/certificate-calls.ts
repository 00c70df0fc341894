// Valid calls with certificates, messages and named keys, for the fuzzer to damage.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as w from '../../src/index.js';
import type { Dice } from '../support/dice.js';
import { ROOT } from '../support/files.js';

const fixture = (name: string) => readFileSync(join(ROOT, 'fixtures', name));
const ENCODING = w.X509_ASN_ENCODING | w.PKCS_7_ASN_ENCODING;
const SHA1 = { pszObjId: w.szOID_OIWSEC_sha1 };
const DATA = Buffer.from('some content');

/** The bytes that a call writes through a buffer and a size. */
export function read(call): Buffer {
  const [buffer, size] = [Buffer.alloc(4000), w.out(4000)];
  call(buffer, size);
  return buffer.subarray(0, Math.min(size.value, buffer.length));
}

const memoryStore = (api) => api.CertOpenStore(w.CERT_STORE_PROV_MEMORY, 0, 0, 0, null);

/** A self-signed certificate with a short key. */
function signerOf(api) {
  const [provider, name] = [
    w.out(),
    read((buffer, size) => api.CertStrToNameW(ENCODING, 'CN=a, O=b', 3, null, buffer, size, w.out())),
  ];
  api.CryptAcquireContextW(provider, 'fuzz', null, w.PROV_RSA_FULL, w.CRYPT_NEWKEYSET);
  api.CryptGenKey(provider.value, w.AT_KEYEXCHANGE, (512 << 16) | w.CRYPT_EXPORTABLE, w.out());
  const key = { pwszContainerName: 'fuzz', dwProvType: w.PROV_RSA_FULL, dwKeySpec: w.AT_KEYEXCHANGE };
  return {
    provider: provider.value,
    cert: api.CertCreateSelfSignCertificate(provider.value, { pbData: name }, 0, key, null, null, null, null),
  };
}

/** Stores, searches, names, extensions and chains. */
export function useCertificates(api, dice: Dice): void {
  const store = dice.oneIn(2)
    ? memoryStore(api)
    : api.CertOpenStore(w.CERT_STORE_PROV_SYSTEM, 0, 0, w.CERT_SYSTEM_STORE_CURRENT_USER, 'MY');
  const [crl, added, chain, engine] = [fixture('certificates/new.crl'), w.out(), w.out(), w.out()];
  for (const name of ['root', 'plain', 'server']) {
    const bytes = fixture(`certificates/${name}.cer`);
    api.CertAddEncodedCertificateToStore(store, ENCODING, bytes, bytes.length, w.CERT_STORE_ADD_NEW, added);
  }
  api.CertAddEncodedCRLToStore(store, ENCODING, crl, crl.length, w.CERT_STORE_ADD_NEW, w.out());
  api.CertAddStoreToCollection(api.CertOpenStore(w.CERT_STORE_PROV_COLLECTION, 0, 0, 0, null), store, 1, 0);
  const cert = added.value;
  const { Subject, rgExtension, cExtension } = cert.pCertInfo;
  api.CertFindCertificateInStore(store, ENCODING, 0, w.CERT_FIND_SUBJECT_NAME, Subject, null);
  api.CertGetNameStringW(cert, w.CERT_NAME_SIMPLE_DISPLAY_TYPE, 0, null, Buffer.alloc(100), 50);
  api.CertNameToStrA(ENCODING, Subject, 3, Buffer.alloc(100), 100);
  api.CryptFindOIDInfo(w.CRYPT_OID_INFO_OID_KEY, w.szOID_OIWSEC_sha1, 0);
  api.CertEnumSystemStore(w.CERT_SYSTEM_STORE_CURRENT_USER, null, null, () => true);
  api.CertFindExtension(w.szOID_SUBJECT_ALT_NAME2, cExtension, rgExtension);
  api.CertSetCertificateContextProperty(cert, w.CERT_FRIENDLY_NAME_PROP_ID, 0, { pbData: Buffer.from('a\0\0\0') });
  const usage = { pszObjId: w.szOID_KEY_USAGE, Value: { pbData: Buffer.of(3, 2, 7, 0x80) } };
  api.CertGetIntendedKeyUsage(ENCODING, { rgExtension: [usage] }, Buffer.alloc(2), 2);
  api.CertOIDToAlgId(w.szOID_OIWSEC_sha1);
  api.CertUnregisterSystemStore('Other', w.CERT_SYSTEM_STORE_CURRENT_USER);
  api.CertRegisterSystemStore('Other', w.CERT_SYSTEM_STORE_CURRENT_USER, null, null);
  api.CertFindRDNAttr('2.5.4.3', { rgRDN: [{ rgRDNAttr: [{ pszObjId: '2.5.4.3', Value: { pbData: DATA } }] }] });
  read((buffer, size) => api.CryptHashCertificate2('SHA256', 0, null, DATA, DATA.length, buffer, size));
  const list = api.CertFindCRLInStore(store, ENCODING, 0, w.CRL_FIND_ANY, null, null);
  read((buffer, size) => api.CertGetCRLContextProperty(list, w.CERT_SHA1_HASH_PROP_ID, buffer, size));
  api.CertAddCRLLinkToStore(memoryStore(api), list, w.CERT_STORE_ADD_ALWAYS, w.out());
  api.CertGetCRLFromStore(store, null, null, w.out());
  api.CertCreateContext(w.CERT_STORE_CRL_CONTEXT, ENCODING, crl, crl.length, 0, null);
  api.CertEnumCRLContextProperties(list, 0);
  api.CertSetStoreProperty(store, w.CERT_STORE_LOCALIZED_NAME_PROP_ID, 0, { pbData: Buffer.from('a\0\0\0') });
  read((buffer, size) => api.CertGetStoreProperty(store, w.CERT_STORE_LOCALIZED_NAME_PROP_ID, buffer, size));
  api.CryptFindLocalizedName('Root');
  const physical = {
    pszOpenStoreProvider: 'System',
    dwOpenFlags: w.CERT_SYSTEM_STORE_CURRENT_USER,
    OpenParameters: { pbData: Buffer.from('CA\0', 'utf16le') },
  };
  api.CertRegisterPhysicalStore('Mine', w.CERT_SYSTEM_STORE_CURRENT_USER, 'a', physical, null);
  api.CertEnumPhysicalStore('Mine', w.CERT_SYSTEM_STORE_CURRENT_USER, null, () => true);
  api.CertUnregisterPhysicalStore('Mine', w.CERT_SYSTEM_STORE_CURRENT_USER, 'a');
  api.CertRegisterPhysicalStore('Mine', w.CERT_SYSTEM_STORE_CURRENT_USER, 'a', physical, null);
  const element = read((buffer, size) => api.CertSerializeCertificateStoreElement(cert, 0, buffer, size));
  api.CertAddSerializedElementToStore(
    memoryStore(api),
    element,
    element.length,
    w.CERT_STORE_ADD_ALWAYS,
    0,
    -1,
    w.out(),
    w.out(),
  );
  const saved = { pbData: Buffer.alloc(6000) };
  api.CertSaveStore(store, ENCODING, dice.pick([1, 2]), w.CERT_STORE_SAVE_TO_MEMORY, saved, 0);
  api.CryptQueryObject(
    w.CERT_QUERY_OBJECT_BLOB,
    saved,
    w.CERT_QUERY_CONTENT_FLAG_ALL,
    w.CERT_QUERY_FORMAT_FLAG_ALL,
    0,
    ...[1, 2, 3, 4, 5, 6].map(() => w.out()),
  );
  const extension = dice.pick(rgExtension);
  for (const [type, bytes] of [
    [extension.pszObjId, extension.Value.pbData],
    [w.X509_NAME, Subject.pbData],
    [w.X509_CERT_TO_BE_SIGNED, cert.pbCertEncoded],
  ]) {
    const decoded = {};
    api.CryptDecodeObject(ENCODING, type, bytes, bytes.length, 0, decoded, w.out());
    read((buffer, size) => api.CryptEncodeObject(ENCODING, type, decoded, buffer, size));
  }
  api.CertCreateCertificateChainEngine({ hExclusiveRoot: store }, engine);
  api.CertGetCertificateChain(
    engine.value,
    cert,
    new Date(),
    store,
    { RequestedUsage: { Usage: { rgpszUsageIdentifier: [w.szOID_PKIX_KP_SERVER_AUTH] } } },
    0,
    null,
    chain,
  );
  api.CertVerifyCertificateChainPolicy(
    w.CERT_CHAIN_POLICY_SSL,
    chain.value,
    { pvExtraPolicyPara: { dwAuthType: 2, pwszServerName: 'a' } },
    {},
  );
}

function countersign(api, signed: Buffer, rgSigners, cert): void {
  const message = api.CryptMsgOpenToDecode(ENCODING, 0, 0, 0, null, null);
  api.CryptMsgUpdate(message, signed, signed.length, true);
  api.CryptMsgGetAndVerifySigner(message, 0, null, 0, w.out(), w.out());
  const signer = read((buffer, size) => api.CryptMsgGetParam(message, w.CMSG_ENCODED_SIGNER, 0, buffer, size));
  const attribute = read((buffer, size) =>
    api.CryptMsgCountersignEncoded(ENCODING, signer, signer.length, 1, rgSigners, buffer, size),
  );
  const decoded = {};
  if (!api.CryptDecodeObject(ENCODING, w.PKCS_ATTRIBUTE, attribute, attribute.length, 0, decoded, w.out())) return;
  const [{ pbData, cbData }] = decoded.rgValue;
  const pair = [0, ENCODING, signer, signer.length, pbData, cbData];
  api.CryptMsgVerifyCountersignatureEncoded(...pair, cert.pCertInfo);
  api.CryptMsgVerifyCountersignatureEncodedEx(...pair, w.CMSG_VERIFY_SIGNER_CERT, cert, 0, null);
}

/** Signed and enveloped messages, in one call and streamed, and a PFX file. */
export function useMessages(api, dice: Dice): void {
  const { provider, cert } = signerOf(api);
  if (!cert) return;
  const store = memoryStore(api);
  api.CertAddCertificateContextToStore(store, cert, w.CERT_STORE_ADD_NEW, null);
  const sign = { dwMsgEncodingType: ENCODING, pSigningCert: cert, HashAlgorithm: SHA1, rgpMsgCert: [cert] };
  const signed = read((buffer, size) => api.CryptSignMessage(sign, false, 1, [DATA], [DATA.length], buffer, size));
  read((buffer, size) =>
    api.CryptVerifyMessageSignature(
      { dwMsgAndCertEncodingType: ENCODING },
      0,
      signed,
      signed.length,
      buffer,
      size,
      w.out(),
    ),
  );
  const seal = {
    dwMsgEncodingType: ENCODING,
    ContentEncryptionAlgorithm: { pszObjId: dice.pick([w.szOID_RSA_RC2CBC, w.szOID_RSA_DES_EDE3_CBC]) },
  };
  const sealed = read((buffer, size) => api.CryptEncryptMessage(seal, 1, [cert], DATA, DATA.length, buffer, size));
  read((buffer, size) =>
    api.CryptDecryptMessage(
      { dwMsgAndCertEncodingType: ENCODING, rghCertStore: [store] },
      sealed,
      sealed.length,
      buffer,
      size,
      w.out(),
    ),
  );

  const verify = { dwMsgAndCertEncodingType: ENCODING, rghCertStore: [store] };
  const detached = read((buffer, size) => api.CryptSignMessage(sign, true, 1, [DATA], null, buffer, size));
  api.CryptVerifyDetachedMessageSignature(verify, 0, detached, detached.length, 1, [DATA], null, null);
  const hashing = { dwMsgEncodingType: ENCODING, HashAlgorithm: SHA1 };
  const hashed = read((buffer, size) =>
    api.CryptHashMessage(hashing, false, 1, [DATA], null, buffer, size, null, null),
  );
  api.CryptVerifyMessageHash(hashing, hashed, hashed.length, null, null, null, null);
  const apart = read((buffer, size) => api.CryptHashMessage(hashing, true, 1, [DATA], null, buffer, size, null, null));
  api.CryptVerifyDetachedMessageHash(hashing, apart, apart.length, 1, [DATA], null, null, null);
  api.CryptDecodeMessage(
    w.CMSG_SIGNED_FLAG,
    null,
    verify,
    0,
    signed,
    signed.length,
    0,
    w.out(),
    w.out(),
    null,
    w.out(),
    null,
    null,
  );
  const bare = {
    dwMsgAndCertEncodingType: ENCODING,
    hCryptProv: provider,
    dwKeySpec: w.AT_KEYEXCHANGE,
    HashAlgorithm: SHA1,
  };
  read((buffer, size) => api.CryptSignMessageWithKey(bare, DATA, DATA.length, buffer, size));
  const both = read((buffer, size) =>
    api.CryptSignAndEncryptMessage(sign, seal, 1, [cert], DATA, DATA.length, buffer, size),
  );
  read((buffer, size) =>
    api.CryptDecryptAndVerifyMessageSignature(verify, verify, 0, both, both.length, buffer, size, null, null),
  );
  const { pCertInfo } = cert;
  const issued = read((buffer, size) =>
    api.CryptSignAndEncodeCertificate(
      provider,
      w.AT_KEYEXCHANGE,
      ENCODING,
      w.X509_CERT_TO_BE_SIGNED,
      pCertInfo,
      pCertInfo.SignatureAlgorithm,
      null,
      buffer,
      size,
    ),
  );
  api.CryptVerifyCertificateSignature(0, ENCODING, issued, issued.length, pCertInfo.SubjectPublicKeyInfo);
  api.CryptVerifyCertificateSignatureEx(
    0,
    ENCODING,
    w.CRYPT_VERIFY_CERT_SIGN_SUBJECT_CERT,
    cert,
    w.CRYPT_VERIFY_CERT_SIGN_ISSUER_CERT,
    cert,
    0,
    null,
  );
  api.CryptImportPublicKeyInfo(provider, ENCODING, pCertInfo.SubjectPublicKeyInfo, w.out());
  api.CryptImportPublicKeyInfoEx(provider, ENCODING, pCertInfo.SubjectPublicKeyInfo, 0, 0, null, w.out());
  read((buffer, size) => api.CryptExportPKCS8(provider, w.AT_KEYEXCHANGE, w.szOID_RSA_RSA, 0, null, buffer, size));
  const { SubjectPublicKeyInfo: publicKey, SignatureAlgorithm } = pCertInfo;
  api.CertComparePublicKeyInfo(ENCODING, publicKey, publicKey);
  read((buffer, size) => api.CryptHashPublicKeyInfo(0, w.CALG_SHA1, 0, ENCODING, publicKey, buffer, size));
  read((buffer, size) =>
    api.CryptSignCertificate(
      provider,
      w.AT_KEYEXCHANGE,
      ENCODING,
      DATA,
      DATA.length,
      SignatureAlgorithm,
      null,
      buffer,
      size,
    ),
  );
  api.NCryptTranslateHandle(w.out(), w.out(), provider, 0, w.AT_KEYEXCHANGE, 0);

  const stream = () => (dice.oneIn(2) ? null : { cbContent: w.CMSG_INDEFINITE_LENGTH, pfnStreamOutput: () => true });
  const rgSigners = [
    { pCertInfo: cert.pCertInfo, hCryptProv: provider, dwKeySpec: w.AT_KEYEXCHANGE, HashAlgorithm: SHA1 },
  ];
  api.CryptMsgUpdate(
    api.CryptMsgOpenToEncode(ENCODING, 0, w.CMSG_SIGNED, { rgSigners }, null, stream()),
    DATA,
    DATA.length,
    dice.oneIn(2),
  );
  for (const bytes of [signed, sealed]) {
    const message = api.CryptMsgOpenToDecode(ENCODING, 0, 0, 0, null, stream());
    api.CryptMsgUpdate(message, bytes, bytes.length, true);
    api.CryptMsgGetParam(message, w.CMSG_SIGNER_INFO_PARAM, 0, {}, w.out());
    api.CryptMsgCountersign(message, 0, 1, rgSigners);
    api.CryptMsgControl(message, 0, w.CMSG_CTRL_VERIFY_SIGNATURE, cert.pCertInfo);
    api.CryptMsgControl(message, 0, w.CMSG_CTRL_DECRYPT, { hCryptProv: provider, dwKeySpec: w.AT_KEYEXCHANGE });
  }
  countersign(api, signed, rgSigners, cert);
  if (dice.oneIn(2)) return;
  const pfx = { pbData: Buffer.alloc(4000) };
  api.PFXExportCertStoreEx(store, pfx, 'a', null, w.EXPORT_PRIVATE_KEYS);
  api.PFXVerifyPassword(pfx, 'a', 0);
  api.PFXImportCertStore(pfx, 'a', 0);
}

/** A named key of ncrypt.dll. */
export function useNamedKeys(api, dice: Dice): void {
  const [provider, key, secret] = [w.out(), w.out(), w.out()];
  const algorithm = dice.pick(['RSA', 'ECDSA_P256', 'ECDH_P256', 'AES']);
  api.NCryptOpenStorageProvider(provider, null, 0);
  api.NCryptCreatePersistedKey(provider.value, key, algorithm, 'fuzz', 0, 0);
  if (algorithm === 'RSA') api.NCryptSetProperty(key.value, w.NCRYPT_LENGTH_PROPERTY, w.dword(512), 4, 0);
  api.NCryptSetProperty(key.value, w.NCRYPT_EXPORT_POLICY_PROPERTY, w.dword(3), 4, 0);
  api.NCryptFinalizeKey(key.value, 0);
  api.NCryptOpenKey(provider.value, w.out(), 'fuzz', 0, 0);
  api.NCryptEnumKeys(provider.value, null, w.out(), w.out(null), 0);
  read((buffer, size) => api.NCryptGetProperty(key.value, w.NCRYPT_NAME_PROPERTY, buffer, buffer.length, size, 0));
  for (const type of [w.BCRYPT_PRIVATE_KEY_BLOB, w.NCRYPT_PKCS8_PRIVATE_KEY_BLOB]) {
    const blob = read((buffer, size) => api.NCryptExportKey(key.value, 0, type, null, buffer, buffer.length, size, 0));
    api.NCryptImportKey(provider.value, 0, type, null, w.out(), blob, blob.length, 0);
  }
  const [hash, info, flags] = [Buffer.alloc(20, 1), { pszAlgId: 'SHA1' }, algorithm === 'RSA' ? w.BCRYPT_PAD_PKCS1 : 0];
  const signature = read((buffer, size) =>
    api.NCryptSignHash(key.value, info, hash, 20, buffer, buffer.length, size, flags),
  );
  api.NCryptVerifySignature(key.value, info, hash, 20, signature, signature.length, flags);
  const sealed = read((buffer, size) =>
    api.NCryptEncrypt(key.value, hash, 16, null, buffer, buffer.length, size, flags),
  );
  read((buffer, size) => api.NCryptDecrypt(key.value, sealed, sealed.length, null, buffer, buffer.length, size, flags));
  api.NCryptSecretAgreement(key.value, key.value, secret, 0);
  read((buffer, size) => api.NCryptDeriveKey(secret.value, 'HASH', null, buffer, buffer.length, size, 0));
}
