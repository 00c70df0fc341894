// `wincrypt message inspect`.
import { CERTIFICATES, type CertInfo, Content } from '../../crypt32/certificates/content.js';
import { hasCertId, tolerant } from '../../crypt32/certificates/find.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { Der, unlessMalformed } from '../../formats/asn1/der.js';
import { decodeTime } from '../../formats/asn1/time.js';
import { CONTENT_TYPES, type Message } from '../../formats/pkcs7/message.js';
import { MessageReader } from '../../formats/pkcs7/read.js';
import { SIGNER_INFO } from '../../formats/pkcs7/structures.js';
import { ALGORITHM } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { szOID_RSA_counterSign, szOID_RSA_signingTime } from '../../win32/constants/encoding.js';
import * as c from '../../win32/constants/messages.js';
import { hex, nameOf, timeOf } from '../certs/store.js';
import { jsonText } from '../shared/json.js';
import { writeOutput } from '../shared/output.js';
import { running } from './certificates.js';
import { algorithmText, cipherText, describeRecipient, hashText, idText, labelled } from './describe.js';
import { type InputOptions, TYPE_NAMES, withInput, worded } from './input.js';

/** The options of `message inspect`. */
export interface InspectOptions extends InputOptions {
  readonly json?: boolean;
}

const valuesOf = ({ rgAttr }: filled.CRYPT_ATTRIBUTES, oid: string): Uint8Array[] =>
  rgAttr.filter(({ pszObjId }) => pszObjId === oid).flatMap(({ rgValue }) => rgValue.map(bytesOf));

function describeSigner(info: filled.CMSG_CMS_SIGNER_INFO, certificates: readonly Content<CertInfo>[]) {
  const certificate = certificates.find(tolerant(hasCertId(info.SignerId)));
  const [time] = valuesOf(info.AuthAttrs, szOID_RSA_signingTime);
  return {
    id: idText(info.SignerId),
    subject: certificate ? nameOf(certificate.info.Subject) : null,
    hash: hashText(info.HashAlgorithm),
    algorithm: algorithmText(info.HashEncryptionAlgorithm),
    signingTime: (time && unlessMalformed(() => timeOf(decodeTime(Der.parse(time))))) ?? null,
    signedAttributes: info.AuthAttrs.rgAttr.map(({ pszObjId }) => pszObjId),
    unsignedAttributes: info.UnauthAttrs.rgAttr.map(({ pszObjId }) => pszObjId),
    countersigners: valuesOf(info.UnauthAttrs, szOID_RSA_counterSign).map(
      (value) => unlessMalformed(() => idText(SIGNER_INFO.decode(value).SignerId)) ?? 'damaged',
    ),
  };
}

function describeCertificate(content: Content<CertInfo>) {
  const info = unlessMalformed(() => content.info);
  const [subject, issuer] = info ? [nameOf(info.Subject), nameOf(info.Issuer)] : ['damaged', null];
  return { thumbprint: hex(content.sha1), subject, issuer, notAfter: info ? timeOf(info.NotAfter) : null };
}

function describe(message: Message, contentLength: number) {
  const { type, innerType } = message;
  const certificates = message.certificates.map((encoded) => new Content(CERTIFICATES, encoded));
  const algorithms = message.algorithms.map((algorithm) => ALGORITHM.decode(algorithm));
  return {
    type: TYPE_NAMES[type],
    version: type === c.CMSG_DATA ? null : message.version,
    contentType: TYPE_NAMES[CONTENT_TYPES.indexOf(innerType)] ?? innerType,
    contentLength: message.contentTag === undefined ? null : contentLength,
    cipher: type === c.CMSG_ENVELOPED ? cipherText(algorithms[0]) : null,
    hash: type === c.CMSG_HASHED ? hashText(algorithms[0]) : null,
    digest: type === c.CMSG_HASHED ? hex(message.digest) : null,
    signers: message.signers.map((signer) => describeSigner(SIGNER_INFO.decode(signer), certificates)),
    recipients: message.recipients.flatMap(describeRecipient),
    certificates: certificates.map(describeCertificate),
    crls: message.crls.length,
  };
}

function text(about: ReturnType<typeof describe>): string {
  const size =
    about.contentLength === null
      ? 'not in the message'
      : `${about.contentLength} bytes${about.cipher ? ' of ciphertext' : ''}`;
  return labelled([
    ['Type', about.type],
    ['Version', about.version],
    ['Content', `${about.contentType}, ${size}`],
    ['Cipher', about.cipher],
    ['Digest', about.hash && `${about.hash} ${about.digest}`],
    ...about.signers.flatMap((signer): [string, unknown][] => [
      ['Signer', signer.id],
      ['  Subject', signer.subject],
      ['  Algorithms', `${signer.hash}, ${signer.algorithm}`],
      ['  Signing time', signer.signingTime],
      ['  Signs also', signer.signedAttributes.join(', ')],
      ['  Unsigned', signer.unsignedAttributes.join(', ')],
      ...signer.countersigners.map((id): [string, unknown] => ['  Countersigner', id]),
    ]),
    ...about.recipients.map(
      ({ id, kind, algorithm }) => ['Recipient', `${id} (${kind}${algorithm ? `, ${algorithm}` : ''})`] as const,
    ),
    ...about.certificates.map(({ thumbprint, subject }) => ['Certificate', `${thumbprint} ${subject}`] as const),
    ['CRLs', about.crls || undefined],
  ]);
}

/** Prints what a message has, without any key and without checking it. */
export function inspectMessage(path: string, options: InspectOptions): Promise<void> {
  return running([path], {}, () =>
    withInput(path, options, async ({ name, chunks }) => {
      const reader = new MessageReader();
      let length = 0;
      for await (const chunk of chunks) length += worded(name, reader.message, () => reader.update(chunk)).length;
      if (reader.progress !== 'done') throw new Error(`${name} is cut short`);
      const about = describe(reader.message, length + (reader.bareHeader?.length ?? 0));
      await writeOutput(undefined, options.json ? jsonText(about) : text(about));
    }),
  );
}
