// The paths from a certificate up to where each ends, the most promising first.
import { bytesOf } from '../../formats/asn1/blobs.js';
import { sameInteger, sameName } from '../../formats/x509/compare.js';
import { signingKindOfOid } from '../../formats/x509/oids.js';
import { compareTimes, placeInPeriod } from '../../formats/x509/validity.js';
import * as c from '../../win32/constants/chains.js';
import type { FileTime } from '../../win32/filetime.js';
import type { CertInfo } from '../certificates/content.js';
import type { Certificate } from '../certificates/context.js';
import type { Sources } from './engine.js';
import { factsOf, isAlike, isSelfIssued } from './facts.js';
import { inheritsGroup, type Work } from './work.js';

/** A certificate and its issuers. */
export interface Path {
  readonly certificates: readonly Certificate[];
  /** Why it goes no further: at a self-signed one, at one that is trusted as it is, in a loop, or for want of an issuer. */
  readonly end: 'root' | 'ca' | 'peer' | 'cycle' | 'partial';
}

const MAX_LENGTH = 32;
/** What looking through the stores, going up one step and glancing at one candidate take from the budget. */
const SEARCH_COST = 16;
const STEP_COST = 4;
const GLANCE_COST = 1 / 64;

/** The `CERT_TRUST_HAS_*_MATCH_ISSUER` bit by which a certificate names one that has its issuer's name, or 0 if it names another. */
export function issuerMatch(subject: CertInfo, issuer: CertInfo): number {
  const { keyId, issuer: name, serial } = factsOf(subject).authority;
  const ownId = factsOf(issuer).keyId;
  if (keyId && ownId && !keyId.equals(ownId)) return 0;
  if ((name && !isAlike(name, issuer.Issuer)) || (serial && !sameInteger(serial, issuer.SerialNumber))) return 0;
  if (name && serial) return c.CERT_TRUST_HAS_EXACT_MATCH_ISSUER;
  return keyId && ownId ? c.CERT_TRUST_HAS_KEY_MATCH_ISSUER : c.CERT_TRUST_HAS_NAME_MATCH_ISSUER;
}

/** Whether a certificate's signature is of the kind that its own key makes. */
const mightSignItself = ({ SignatureAlgorithm, SubjectPublicKeyInfo }: CertInfo): boolean =>
  signingKindOfOid(SignatureAlgorithm.pszObjId) === signingKindOfOid(SubjectPublicKeyInfo.Algorithm.pszObjId);

const sameHolder = ({ info: a }: Certificate, { info: b }: Certificate): boolean =>
  sameName(a.Subject, b.Subject) && sameName(a.SubjectPublicKeyInfo.PublicKey, b.SubjectPublicKeyInfo.PublicKey);

/** A search for one certificate's paths. */
export class PathFinder {
  readonly #byName = new Map<string, Certificate[]>();

  constructor(
    private readonly sources: Sources,
    private readonly work: Work,
    private readonly time: FileTime,
  ) {}

  /** Every path that starts with these certificates, while the budget lasts. There is at least one. */
  *pathsFrom(certificates: readonly Certificate[]): Generator<Path> {
    const last = certificates[certificates.length - 1];
    const claimsRoot = isSelfIssued(last.info) && issuerMatch(last.info, last.info) !== 0;
    // A CA's certificate for its own new key must tell the two keys apart by their identifiers (RFC 5280, 4.2.1.1).
    if (claimsRoot && mightSignItself(last.info)) return yield { certificates, end: 'root' };
    if (this.sources.engine.trustsCas && this.sources.asRoot(last)) return yield { certificates, end: 'ca' };
    const candidates = certificates.length < MAX_LENGTH ? this.#candidates(last.info) : [];
    let [isSigned, isCyclic] = [false, false];
    let stranger: Certificate | undefined;
    for (const issuer of candidates) {
      if (!this.work.spend(GLANCE_COST)) break;
      if (!issuerMatch(last.info, issuer.info)) continue;
      if (certificates.some((below) => sameHolder(below, issuer))) isCyclic = true;
      else if (!this.#mayHaveSigned(issuer, last)) stranger ??= issuer;
      else if (this.work.spend(STEP_COST)) {
        isSigned = true;
        yield* this.pathsFrom([...certificates, issuer]);
      }
    }
    if (isSigned) return;
    // As on Windows, one that has the name is shown as the issuer of a bad signature.
    if (claimsRoot) yield { certificates, end: 'root' };
    else if (stranger && !isCyclic) yield* this.pathsFrom([...certificates, stranger]);
    else yield { certificates, end: isCyclic ? 'cycle' : 'partial' };
  }

  /** A key without its group can be tried only once the path above it is known. */
  #mayHaveSigned({ info: { SubjectPublicKeyInfo } }: Certificate, subject: Certificate): boolean {
    return inheritsGroup(SubjectPublicKeyInfo) || this.work.isSigned(subject, SubjectPublicKeyInfo);
  }

  /** Those with the issuer's name, each once: the ones that are valid at the time first, and then by store and by age. */
  #candidates({ Issuer }: CertInfo): Certificate[] {
    const name = bytesOf(Issuer).toString('latin1');
    let found = this.#byName.get(name);
    if (!found) {
      const all = this.work.spend(SEARCH_COST) ? this.sources.withSubject(Issuer) : [];
      const distinct = new Map(all.toReversed().map((each) => [each.encoded.toString('latin1'), each]));
      const stores = all.map(({ store }) => store).filter((store, index, list) => store !== list[index - 1]);
      const lapsed = ({ info }: Certificate): number =>
        Math.abs(placeInPeriod(this.time, info.NotBefore, info.NotAfter));
      found = [...distinct.values()].sort(
        (a, b) =>
          lapsed(a) - lapsed(b) ||
          stores.indexOf(a.store) - stores.indexOf(b.store) ||
          compareTimes(b.info.NotBefore, a.info.NotBefore),
      );
      this.#byName.set(name, found);
    }
    return found;
  }
}
