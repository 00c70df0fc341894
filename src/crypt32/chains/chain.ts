// CertGetCertificateChain, and the life of what it gives.
import { randomBytes } from '../../cng/primitives/random.js';
import type { CspState } from '../../csp/state.js';
import { SIGNED } from '../../formats/x509/structures.js';
import type { filled } from '../../generated/structs.js';
import { asBuffer } from '../../win32/bytes.js';
import { complete } from '../../win32/complete.js';
import * as c from '../../win32/constants/chains.js';
import { E_INVALIDARG, ERROR_NOT_SUPPORTED } from '../../win32/constants/errors.js';
import { retire } from '../../win32/contexts.js';
import { fail } from '../../win32/failure.js';
import { type FileTime, fromFileTime, toFileTime } from '../../win32/filetime.js';
import { statePart } from '../../win32/state.js';
import type { Out } from '../../win32/types.js';
import { frozen } from '../certificates/content.js';
import { type Certificate, type Context, certificateOf } from '../certificates/context.js';
import { given, structAt } from '../certificates/pointers.js';
import { storeOf } from '../certificates/store.js';
import { engineOf, Sources } from './engine.js';
import { type Element, judge, type Trial, type Usages } from './judge.js';
import { type Path, PathFinder } from './paths.js';
import type { Revocation } from './revocation.js';
import { Work } from './work.js';

/** The inside of a `PCCERT_CHAIN_CONTEXT`. */
export interface Chain {
  readonly elements: readonly Element[];
  readonly errors: number;
}

const chainsOf = statePart(() => new WeakMap<object, Chain & { references: number }>());

/** The errors that make one chain worse than another, the worst first. */
const GRAVITY = [
  c.CERT_TRUST_IS_NOT_SIGNATURE_VALID,
  c.CERT_TRUST_IS_PARTIAL_CHAIN,
  c.CERT_TRUST_IS_UNTRUSTED_ROOT,
  c.CERT_TRUST_IS_REVOKED | c.CERT_TRUST_IS_EXPLICIT_DISTRUST,
  ~(c.CERT_TRUST_IS_NOT_TIME_VALID | c.CERT_TRUST_REVOCATION_STATUS_UNKNOWN | c.CERT_TRUST_IS_OFFLINE_REVOCATION),
  c.CERT_TRUST_IS_NOT_TIME_VALID,
  c.CERT_TRUST_REVOCATION_STATUS_UNKNOWN,
];
const MAX_PATHS = 64;
/** How many bytes of a path are judged for one unit of the budget. */
const BYTES_PER_UNIT = 2048;
/** The info bits that say how one certificate found its issuer, and where, which a chain does not gather. */
const OF_ONE_ELEMENT = 0xf | c.CERT_TRUST_IS_FROM_EXCLUSIVE_TRUST_STORE;

const gravityOf = ({ errors }: Chain): number => GRAVITY.reduce((sum, bits) => 2 * sum + (errors & bits ? 1 : 0), 0);

function bestChain(certificate: Certificate, trial: Trial): Chain {
  const { sources, work, time, flags } = trial;
  const isPeer = flags & c.CERT_CHAIN_ENABLE_PEER_TRUST && sources.isPeer(certificate);
  const paths: Iterable<Path> = isPeer
    ? [{ certificates: [certificate], end: 'peer' }]
    : new PathFinder(sources, work, time).pathsFrom([certificate]);
  const chains: Chain[] = [];
  for (const path of paths) {
    const chain = judge(path, trial);
    if (chains.push(chain) === MAX_PATHS || chain.errors === 0) break;
    if (!work.spend(path.certificates.reduce((sum, { encoded }) => sum + encoded.length, 0) / BYTES_PER_UNIT)) break;
  }
  return chains.reduce((best, chain) => (gravityOf(chain) < gravityOf(best) ? chain : best));
}

const usageList = (usages: Usages): object | null => (usages ? { rgpszUsageIdentifier: usages } : null);

function revocationStruct({ result, age, base, delta, entry }: Revocation): object {
  if (age === undefined) return { dwRevocationResult: result };
  const fDeltaCrlEntry = Boolean(entry && delta?.info.rgCRLEntry.includes(entry));
  const pCrlInfo = {
    pBaseCrlContext: base?.pointer,
    pDeltaCrlContext: delta?.pointer,
    pCrlEntry: entry,
    fDeltaCrlEntry,
  };
  return { dwRevocationResult: result, fHasFreshnessTime: true, dwFreshnessTime: age >>> 0, pCrlInfo };
}

/** The certificates and CRLs that a chain keeps alive. */
const contextsOf = ({ elements }: Chain): Context[] =>
  elements
    .flatMap(({ certificate, revocation }) => [certificate, revocation?.base, revocation?.delta])
    .filter((context) => context !== undefined);

function structOf({ elements, errors }: Chain, dwCreateFlags: number): object {
  const info = elements.reduce((bits, element) => bits | element.info, 0) & ~OF_ONE_ELEMENT;
  const ages = elements.flatMap(({ revocation }) => revocation?.age ?? []);
  const summary = {
    TrustStatus: { dwErrorStatus: errors, dwInfoStatus: info },
    fHasRevocationFreshnessTime: ages.length > 0,
    dwRevocationFreshnessTime: Math.max(0, ...ages) >>> 0,
  };
  const rgpElement = elements.map(({ certificate, errors, info, revocation, policies, usages }) => ({
    pCertContext: certificate.pointer,
    TrustStatus: { dwErrorStatus: errors, dwInfoStatus: info },
    pRevocationInfo: revocation && revocationStruct(revocation),
    pIssuanceUsage: usageList(policies),
    pApplicationUsage: usageList(usages),
  }));
  const id = asBuffer(randomBytes(16));
  const ChainId = {
    Data1: id.readUInt32LE(),
    Data2: id.readUInt16LE(4),
    Data3: id.readUInt16LE(6),
    Data4: id.subarray(8),
  };
  return frozen(
    complete('CERT_CHAIN_CONTEXT', { ...summary, rgpChain: [{ ...summary, rgpElement }], dwCreateFlags, ChainId }),
  );
}

/** A certificate is valid throughout the second that its NotAfter names. */
const wholeSeconds = (time: number): FileTime => toFileTime(1000 * Math.floor(time / 1000));

/** Builds the best chain that the stores allow. It succeeds for a bad chain too: the verdict is in the status. */
export function CertGetCertificateChain(
  state: CspState,
  hChainEngine: number,
  pCertContext: object | null,
  pTime: object | null,
  hAdditionalStore: number,
  pChainPara: object | null,
  flags: number,
  _pvReserved: boolean,
  ppChainContext: Out<unknown> | null,
): void {
  const result = given(ppChainContext, 'ppChainContext');
  result.value = null;
  const engine = engineOf(state, hChainEngine);
  const para = structAt<filled.CERT_CHAIN_PARA>('CERT_CHAIN_PARA', pChainPara, 'pChainPara');
  const certificate = certificateOf(state, pCertContext);
  // A context may hold a certificate that was never signed.
  SIGNED.decode(certificate.encoded);
  if (para.pStrongSignPara) fail(ERROR_NOT_SUPPORTED, 'pStrongSignPara is not evaluated, so it must be null');
  const now = wholeSeconds(Date.now());
  const time = pTime ? wholeSeconds(fromFileTime(complete<FileTime>('FILETIME', pTime))) : now;
  const maxAge = para.fCheckRevocationFreshnessTime ? para.dwRevocationFreshnessTime : Infinity;
  const revocation = flags & c.CERT_CHAIN_TIMESTAMP_TIME ? { time: now, signedAt: time, maxAge } : { time, maxAge };
  const additional = hAdditionalStore ? [storeOf(state, hAdditionalStore, 'hAdditionalStore')] : [];
  const sources = new Sources(state, engine, [...additional, certificate.store]);
  try {
    const chain = bestChain(certificate, { sources, work: new Work(), time, para, flags, revocation });
    const pointer = structOf(chain, flags);
    for (const context of contextsOf(chain)) context.hold();
    chainsOf(state).set(pointer, { ...chain, references: 1 });
    result.value = pointer;
  } finally {
    sources.close();
  }
}

/** The living chain behind an argument. */
export function chainOf(
  state: CspState,
  pointer: object | null,
  name = 'pChainContext',
): Chain & { references: number } {
  return (
    chainsOf(state).get(given(pointer, name)) ??
    fail(E_INVALIDARG, `${name} has been freed, or is not a chain that this emulator gave out`)
  );
}

/** Takes one more reference to a chain. */
export function CertDuplicateCertificateChain(state: CspState, pChainContext: object | null): object | null {
  if (pChainContext) chainOf(state, pChainContext).references++;
  return pChainContext;
}

/** Drops a reference to a chain, and with the last one those to its contexts. */
export function CertFreeCertificateChain(state: CspState, pChainContext: object | null): void {
  if (!pChainContext) return;
  const chain = chainOf(state, pChainContext);
  if (--chain.references > 0) return;
  chainsOf(state).delete(pChainContext);
  retire(pChainContext);
  for (const context of contextsOf(chain)) context.release();
}
