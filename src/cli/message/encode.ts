// `wincrypt message sign` and `encrypt`.
import { HASHES } from '../../cng/primitives/hashes.js';
import type { HashName } from '../../cng/primitives/types.js';
import { CERTIFICATES } from '../../crypt32/certificates/content.js';
import type { Certificate } from '../../crypt32/certificates/context.js';
import { hasPrivateKey, isIssuerOf } from '../../crypt32/certificates/find.js';
import { encodeObject } from '../../crypt32/encoding/objects.js';
import { Encoder } from '../../crypt32/messages/encoder.js';
import { idOfCertificate, keyTransportTo } from '../../crypt32/messages/one-call-encode.js';
import { CryptAcquireCertificatePrivateKey } from '../../crypt32/signing/index.js';
import type { CspState } from '../../csp/state.js';
import { dataBlob } from '../../formats/asn1/blobs.js';
import { Der, TAGS } from '../../formats/asn1/der.js';
import { encodeTime } from '../../formats/asn1/time.js';
import { oidOfHash } from '../../formats/x509/oids.js';
import { out } from '../../win32/buffers.js';
import * as oids from '../../win32/constants/encoding.js';
import * as c from '../../win32/constants/messages.js';
import * as signing from '../../win32/constants/signing.js';
import { toFileTime } from '../../win32/filetime.js';
import { quote } from '../../win32/text.js';
import { NamedStore, type StoreOptions } from '../certs/store.js';
import { UsageError } from '../shared/exit.js';
import { inputName } from '../shared/input.js';
import { checkOutput, writeOutput } from '../shared/output.js';
import { textEncoder } from '../shared/output-formats.js';
import { withProgress } from '../shared/progress.js';
import { openSource } from '../shared/source.js';
import { warn } from '../shared/warn.js';
import { type KeyOptions, readCertificates, readKeys, running } from './certificates.js';
import { type Chunks, through } from './input.js';

interface EncodeOptions {
  readonly output?: string;
  readonly outputFormat?: 'der' | 'pem' | 'base64';
  readonly keyId?: boolean;
  readonly cert?: string[];
}

/** The options of `message sign`. */
export interface SignOptions extends EncodeOptions, KeyOptions {
  readonly signer?: string;
  readonly hash: string;
  readonly detached?: boolean;
  readonly signingTime?: boolean;
  /** False with `--no-certs`. */
  readonly certs: boolean;
}

/** The options of `message encrypt`. */
export interface EncryptOptions extends EncodeOptions, StoreOptions {
  readonly recipient?: string[];
  readonly cipher: string;
  readonly oaep?: string;
}

/** Longer content would leave no room for the rest in a length of 32 bits. */
const MAX_DEFINITE_LENGTH = 0xf0000000;
const NOTHING = new Uint8Array(0);

const CIPHER_OIDS: Readonly<Record<string, string>> = {
  'aes-256': oids.szOID_NIST_AES256_CBC,
  'aes-192': oids.szOID_NIST_AES192_CBC,
  'aes-128': oids.szOID_NIST_AES128_CBC,
  '3des': oids.szOID_RSA_DES_EDE3_CBC,
  des: oids.szOID_OIWSEC_desCBC,
  rc2: oids.szOID_RSA_RC2CBC,
  rc4: oids.szOID_RSA_RC4,
};

const hashNamed = (name: string): { pszObjId: string } => ({
  pszObjId: oidOfHash(HASHES[name.toUpperCase() as HashName]),
});

async function* formatted(der: Chunks, format: EncodeOptions['outputFormat']): AsyncGenerator<Uint8Array> {
  if (format === 'pem') yield Buffer.from('-----BEGIN PKCS7-----\n');
  yield* format === 'der' ? der : through(der, textEncoder('base64'));
  if (format === 'pem') yield Buffer.from('-----END PKCS7-----\n');
}

/** The message is DER where the length of its content is known or does not matter, and otherwise BER. */
async function encodeFile(
  state: CspState,
  path: string,
  options: EncodeOptions & { readonly detached?: boolean },
  inputs: readonly string[],
  type: number,
  info: object,
): Promise<void> {
  const source = await openSource(path, { lend: true });
  const size = options.detached ? 0 : source.isComplete ? source.head.length : source.size || Infinity;
  const pieces: Uint8Array[] = [];
  async function* encoded(): AsyncGenerator<Uint8Array> {
    const encoder = new Encoder(state, options.detached ? c.CMSG_DETACHED_FLAG : 0, type, info, null, {
      cbContent: size <= MAX_DEFINITE_LENGTH ? size : c.CMSG_INDEFINITE_LENGTH,
      pfnStreamOutput: (_, piece) => pieces.push(piece ?? NOTHING) > 0,
      pvArg: null,
      borrows: true,
    });
    for await (const chunk of withProgress(source.chunks, 'Reading', source.size)) {
      encoder.update(chunk, false);
      yield* pieces.splice(0);
    }
    encoder.update(NOTHING, true);
    encoder.close();
    yield* pieces;
  }
  try {
    const toTerminal = checkOutput(options.output).target === 1 && process.stdout.isTTY;
    await writeOutput(options.output, formatted(encoded(), options.outputFormat ?? (toTerminal ? 'pem' : 'der')), {
      inputs,
    });
  } finally {
    await source.close();
  }
}

const distinct = (certificates: readonly Certificate[]): Certificate[] => [
  ...new Map(certificates.map((certificate) => [certificate.encoded.toString('latin1'), certificate])).values(),
];

function chooseSigner(
  named: NamedStore,
  certificates: readonly Certificate[],
  { signer, key }: SignOptions,
): Certificate {
  const means = named.meaning(signer);
  const found = distinct(certificates.filter(({ content }) => hasPrivateKey(content) && means(content)));
  if (found.length === 1) return found[0];
  const place = key === undefined ? named.title : inputName(key);
  const lines = found.slice(0, 20).map(({ content }) => `\n${named.line(content).replaceAll('\t', '  ')}`);
  if (found.length > 0)
    throw new UsageError(`${place} has ${found.length} signers; choose one with --signer:${lines.join('')}`);
  if (signer !== undefined)
    throw new Error(`${place} has no certificate with a private key that ${quote(signer)} names`);
  throw new Error(
    key === undefined
      ? `${place} has no certificate with a private key; give one with --key`
      : `there is no certificate for the key in ${place}; give it with --cert`,
  );
}

/** Signs a file. The certificates that came with a key file are included. */
export function signMessage(path: string, options: SignOptions): Promise<void> {
  return running([path, options.key, options.passwordFile, ...(options.cert ?? [])], options, async (inputs) => {
    const named = new NamedStore(options);
    const { state } = named;
    let given = await readCertificates(state, options.cert);
    if (options.key !== undefined) given = (await readKeys(state, options.key, options, given)).certificates;
    const certificate = chooseSigner(
      named,
      options.key === undefined ? named.open().all(CERTIFICATES) : given,
      options,
    );
    const [key, keySpec] = [out(), out()];
    const flags =
      signing.CRYPT_ACQUIRE_CACHE_FLAG |
      signing.CRYPT_ACQUIRE_COMPARE_KEY_FLAG |
      signing.CRYPT_ACQUIRE_ALLOW_NCRYPT_KEY_FLAG;
    CryptAcquireCertificatePrivateKey(state, certificate.hold().pointer, flags, null, key, keySpec, null);
    const time = { pszObjId: oids.szOID_RSA_signingTime, rgValue: [dataBlob(encodeTime(toFileTime(Date.now())).raw)] };
    const signer = {
      pCertInfo: certificate.info,
      SignerId: idOfCertificate(certificate, options.keyId),
      hCryptProv: key.value,
      dwKeySpec: keySpec.value,
      HashAlgorithm: hashNamed(options.hash),
      rgAuthAttr: options.signingTime ? [time] : [],
    };
    const included = options.certs
      ? distinct([certificate, ...given.filter(({ content }) => !hasPrivateKey(content))])
      : [];
    const info = { rgSigners: [signer], rgCertEncoded: included.map(({ encoded }) => dataBlob(encoded)) };
    await encodeFile(state, path, options, inputs, c.CMSG_SIGNED, info);
  });
}

function oaepOver(hash: string): object {
  const parameters = encodeObject(oids.X509_ASN_ENCODING, oids.szOID_RSAES_OAEP, { HashAlgorithm: hashNamed(hash) });
  return { pszObjId: oids.szOID_RSAES_OAEP, Parameters: dataBlob(parameters) };
}

/** A file may have a recipient's whole chain, and its issuers are no recipients. */
const withoutIssuers = (chain: readonly Certificate[]): Certificate[] =>
  chain.filter(
    ({ content }) => !chain.some((other) => !other.encoded.equals(content.encoded) && isIssuerOf(other.info)(content)),
  );

/** Encrypts a file. */
export function encryptMessage(path: string, options: EncryptOptions): Promise<void> {
  const { cert = [], recipient = [], cipher, oaep } = options;
  if (cert.length + recipient.length === 0) throw new UsageError('name a recipient, with --cert or --recipient');
  return running([path, ...cert], options, async (inputs) => {
    const named = new NamedStore(options);
    const certificates = recipient.flatMap((which) => named.select(which) as Certificate[]);
    for (const file of cert) {
      const leaves = withoutIssuers(await readCertificates(named.state, [file]));
      if (leaves.length !== 1)
        throw new Error(
          `${inputName(file)} has ${leaves.length} recipients' certificates; give each in a file of its own`,
        );
      certificates.push(leaves[0]);
    }
    if (/^(?:des|rc)/.test(cipher))
      warn(`${cipher} can be broken; use it only for a program that knows nothing better`);
    const [family, bits] = cipher.split('-');
    // Windows writes NULL here, which OpenSSL refuses. An empty salt means the same.
    const Parameters = dataBlob(cipher === 'rc4-128' ? Der.of(TAGS.octets, NOTHING).raw : NOTHING);
    const rgCmsRecipients = distinct(certificates).map((each) =>
      keyTransportTo(each, options.keyId, oaep === undefined ? undefined : oaepOver(oaep)),
    );
    await encodeFile(named.state, path, options, inputs, c.CMSG_ENVELOPED, {
      ContentEncryptionAlgorithm: { pszObjId: CIPHER_OIDS[cipher] ?? CIPHER_OIDS[family], Parameters },
      pvEncryptionAuxInfo: { dwBitLen: Number(bits ?? 0) },
      cRecipients: rgCmsRecipients.length,
      rgCmsRecipients,
    });
  });
}
