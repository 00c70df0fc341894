/* Prints the bytes of messages that have no random part, and the fields that are decoded from them. */
#define CMSG_SIGNER_ENCODE_INFO_HAS_CMS_FIELDS
#include <stdio.h>
#include <string.h>
#include <windows.h>
#include <wincrypt.h>

#define ENCODING (X509_ASN_ENCODING | PKCS_7_ASN_ENCODING)

static BYTE content[] = {1, 2, 3, 4}, blob[4096];
static DWORD size;

static void show(const char *title, BOOL success, const BYTE *bytes, const DWORD *length) {
  printf("%s: ", title);
  for (DWORD index = 0; success && index < *length; index++) printf("%02x", bytes[index]);
  printf(success ? "\n" : "error %08x\n", (unsigned)GetLastError());
}

static void *param(const char *title, HCRYPTMSG message, DWORD type) {
  static union { BYTE bytes[4096]; void *aligned; } value;
  DWORD length = sizeof value;
  BOOL success = CryptMsgGetParam(message, type, 0, &value, &length);
  if (title || !success) show(title ? title : "struct", success, value.bytes, &length);
  return &value;
}

static void encode(const char *title, DWORD flags, DWORD type, const void *info, DWORD length) {
  HCRYPTMSG message = CryptMsgOpenToEncode(ENCODING, flags, type, info, NULL, NULL);
  size = sizeof blob;
  show(title, CryptMsgUpdate(message, content, length, TRUE) && CryptMsgGetParam(message, CMSG_CONTENT_PARAM, 0, blob, &size), blob, &size);
  CryptMsgClose(message);
}

static BOOL WINAPI print(const void *title, BYTE *bytes, DWORD length, BOOL final) {
  show(final ? "last" : title, TRUE, bytes, &length);
  return TRUE;
}

static void load(const char *name) {
  FILE *file = fopen(name, "rb");
  size = (DWORD)fread(blob, 1, sizeof blob, file);
  fclose(file);
}

int main(void) {
  HCRYPTPROV provider;
  HCRYPTKEY key;
  CryptAcquireContextA(&provider, NULL, NULL, PROV_RSA_AES, CRYPT_VERIFYCONTEXT);
  load("key");
  CryptImportKey(provider, blob, size, 0, 0, &key);
  load("certificate");
  PCCERT_CONTEXT certificate = CertCreateCertificateContext(ENCODING, blob, size);

  for (int indefinite = 0; indefinite < 2; indefinite++) {
    CMSG_STREAM_INFO stream = {indefinite ? CMSG_INDEFINITE_LENGTH : 4, print, "piece"};
    HCRYPTMSG message = CryptMsgOpenToEncode(ENCODING, 0, CMSG_DATA, NULL, NULL, &stream);
    CryptMsgUpdate(message, content, 1, FALSE);
    CryptMsgUpdate(message, content + 1, 3, TRUE);
    CryptMsgClose(message);
  }

  CMSG_HASHED_ENCODE_INFO hashed = {sizeof hashed, 0, {szOID_RSA_MD5}};
  encode("hashed", 0, CMSG_HASHED, &hashed, 4);
  encode("hashed, detached", CMSG_DETACHED_FLAG, CMSG_HASHED, &hashed, 4);

  CERT_BLOB encoded = {certificate->cbCertEncoded, certificate->pbCertEncoded};
  CMSG_SIGNER_ENCODE_INFO signer = {sizeof signer, certificate->pCertInfo, {provider}, AT_KEYEXCHANGE, {szOID_OIWSEC_sha1}};
  CMSG_SIGNED_ENCODE_INFO info = {sizeof info, 1, &signer, 1, &encoded};
  encode("signed", 0, CMSG_SIGNED, &info, 4);
  encode("detached", CMSG_DETACHED_FLAG, CMSG_SIGNED, &info, 4);
  signer.HashAlgorithm.pszObjId = szOID_RSA_SHA1RSA;
  encode("signature OID", 0, CMSG_SIGNED, &info, 4);
  signer.HashAlgorithm.pszObjId = szOID_OIWSEC_sha1;
  CRYPT_ATTR_BLOB value = {3, (BYTE *)"\x04\x01\x07"};
  CRYPT_ATTRIBUTE attribute = {"1.2.3", 1, &value};
  signer.cAuthAttr = signer.cUnauthAttr = 1;
  signer.rgAuthAttr = signer.rgUnauthAttr = &attribute;
  encode("attributes", 0, CMSG_SIGNED, &info, 4);

  HCRYPTMSG message = CryptMsgOpenToDecode(ENCODING, 0, 0, 0, NULL, NULL);
  CryptMsgUpdate(message, blob, size, TRUE);
  param("content", message, CMSG_CONTENT_PARAM);
  param("inner type", message, CMSG_INNER_CONTENT_TYPE_PARAM);
  param("hash", message, CMSG_COMPUTED_HASH_PARAM);
  param("signer", message, CMSG_ENCODED_SIGNER);
  CMSG_SIGNER_INFO *decoded = param(NULL, message, CMSG_SIGNER_INFO_PARAM);
  show(decoded->HashAlgorithm.pszObjId, TRUE, decoded->HashAlgorithm.Parameters.pbData, &decoded->HashAlgorithm.Parameters.cbData);
  show(decoded->AuthAttrs.rgAttr[2].pszObjId, TRUE, decoded->EncryptedHash.pbData, &decoded->EncryptedHash.cbData);
  CERT_INFO *id = param(NULL, message, CMSG_SIGNER_CERT_INFO_PARAM);
  show("serial", CertCompareCertificate(ENCODING, id, certificate->pCertInfo), id->SerialNumber.pbData, &id->SerialNumber.cbData);
  printf("verified %d\n", CryptMsgControl(message, 0, CMSG_CTRL_VERIFY_SIGNATURE, certificate->pCertInfo));
  CryptMsgClose(message);

  CERT_INFO subject = *certificate->pCertInfo;
  for (int bare = 0; bare < 2; bare++) {
    CRYPT_ALGORITHM_IDENTIFIER algorithm = {bare ? szOID_RSA_MD5 : szOID_RSA_SHA1RSA, {2, (BYTE *)"\x05"}};
    size = sizeof blob;
    show("signature", CryptSignCertificate(provider, AT_KEYEXCHANGE, ENCODING, content, 4, &algorithm, NULL, blob, &size), blob, &size);
    size = sizeof blob;
    show("certificate", CryptSignAndEncodeCertificate(provider, AT_KEYEXCHANGE, ENCODING, X509_CERT_TO_BE_SIGNED, &subject, &algorithm, NULL, blob, &size), blob, &size);
  }
  return 0;
}
