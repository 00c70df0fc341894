// Whether a signer is trusted: the base chain policy, with the CRLs that are at hand, and the key's usage.
import { CERTIFICATES, CRLS } from '../../crypt32/certificates/content.js';
import type { Certificate } from '../../crypt32/certificates/context.js';
import { MemoryStore } from '../../crypt32/certificates/memory-store.js';
import {
  CertCreateCertificateChainEngine,
  CertGetCertificateChain,
  CertVerifyCertificateChainPolicy,
} from '../../crypt32/chains/index.js';
import { createState } from '../../emulator.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import type { CertificateBag } from '../../formats/pkcs7/certificates.js';
import { keyUsage } from '../../formats/x509/extensions.js';
import { createDiskKeyStore } from '../../store/disk.js';
import { attempt } from '../../store/key-store.js';
import { out } from '../../win32/buffers.js';
import * as c from '../../win32/constants/chains.js';
import { CERT_DIGITAL_SIGNATURE_KEY_USAGE, CERT_NON_REPUDIATION_KEY_USAGE } from '../../win32/constants/encoding.js';
import { CERT_E_CHAINING, CERT_E_EXPIRED, CERT_E_UNTRUSTEDROOT } from '../../win32/constants/errors.js';
import { describeErrorCode } from '../../win32/error-codes.js';
import { Failure, hex32 } from '../../win32/failure.js';
import { UsageError } from '../shared/exit.js';
import { readContents } from './certificates.js';

/** The options that decide who is trusted. */
export interface TrustOptions {
  readonly cert?: string[];
  readonly root?: string[];
  readonly at?: string;
}

const ADVICE: Readonly<Record<number, string | undefined>> = {
  [CERT_E_UNTRUSTEDROOT]: '--root names a root to trust',
  [CERT_E_CHAINING]: '--cert adds an issuer, and --root a root',
  [CERT_E_EXPIRED]: '--at sets the time',
};

/** Only ISO 8601 is unambiguous. Without a zone it is UTC. */
function parseTime(text: string): Date {
  const [, day, clock = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text.trim()) ?? [];
  const time = new Date(`${day}T${clock}${zone}`);
  if (time.getUTCFullYear() > 1601 && new Date(day).toISOString().startsWith(day)) return time;
  throw new UsageError('--at takes a time such as 2015-06-30 or 2015-06-30T12:00:00Z');
}

/** The roots and the time by which signers are judged. */
export class Trust {
  readonly state = createState('win10', createDiskKeyStore());
  /** The certificates and CRLs of the message, and of the files that were named. */
  readonly known = new MemoryStore(this.state);
  readonly #engine = out();

  private constructor(private readonly time: Date | null) {}

  /** Reads the files that the options name. */
  static async open({ cert = [], root = [], at }: TrustOptions): Promise<Trust> {
    const trust = new Trust(at === undefined ? null : parseTime(at));
    const roots = new MemoryStore(trust.state);
    for (const path of [...cert, ...root]) {
      const contents = await readContents(path);
      if (root.includes(path)) roots.load({ contents: contents.map((content) => content.clone()) });
      trust.known.load({ contents });
    }
    const config = {
      hExclusiveRoot: roots.handle,
      hExclusiveTrustedPeople: roots.handle,
      dwExclusiveFlags: c.CERT_CHAIN_EXCLUSIVE_ENABLE_CA_FLAG,
    };
    if (root.length > 0) CertCreateCertificateChainEngine(trust.state, config, trust.#engine);
    return trust;
  }

  /** Takes in what a message carries. What cannot be decoded is nobody's certificate, and no reason to fail. */
  learn({ certificates, crls }: CertificateBag): void {
    for (const encoded of certificates) unlessMalformed(() => this.known.addEncoded(CERTIFICATES, encoded));
    for (const encoded of crls) unlessMalformed(() => this.known.addEncoded(CRLS, encoded));
  }

  /** Why a signer is not trusted, or null if it is. */
  problemOf(signer: Certificate): string | null {
    const { state } = this;
    const [chain, status] = [out<unknown>(null), { dwError: 0 }];
    const usage = attempt(() => {
      CertGetCertificateChain(
        state,
        this.#engine.value,
        signer.pointer,
        this.time,
        this.known.handle,
        {},
        c.CERT_CHAIN_REVOCATION_CHECK_CHAIN_EXCLUDE_ROOT | c.CERT_CHAIN_ENABLE_PEER_TRUST,
        false,
        chain,
      );
      const para = { dwFlags: c.CERT_CHAIN_POLICY_IGNORE_ALL_REV_UNKNOWN_FLAGS };
      CertVerifyCertificateChainPolicy(state, c.CERT_CHAIN_POLICY_BASE, chain.value as object, para, status);
      return keyUsage(signer.info);
    });
    if (usage instanceof Failure) return usage.message;
    const code = status.dwError;
    if (code !== 0) {
      const { name = hex32(code), meaning = 'The chain is not valid' } = describeErrorCode(code) ?? {};
      return `${name}: ${meaning}${ADVICE[code] ? `; ${ADVICE[code]}` : ''}`;
    }
    const maySign = !usage || (usage[0] & (CERT_DIGITAL_SIGNATURE_KEY_USAGE | CERT_NON_REPUDIATION_KEY_USAGE)) !== 0;
    return maySign ? null : "the certificate's key usage does not allow signing";
  }
}
