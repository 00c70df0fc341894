// Revocation, from the CRLs that are in the stores (RFC 5280, 6.3). Nothing is fetched.
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { sameInteger } from '../../formats/x509/compare.js';
import { type Extended, extensionValue, findExtension } from '../../formats/x509/extensions.js';
import { structure } from '../../formats/x509/structures.js';
import { compareTimes, placeInPeriod } from '../../formats/x509/validity.js';
import type { filled } from '../../generated/structs.js';
import * as c from '../../win32/constants/encoding.js';
import {
  CRYPT_E_NO_REVOCATION_CHECK,
  CRYPT_E_REVOCATION_OFFLINE,
  CRYPT_E_REVOKED,
} from '../../win32/constants/errors.js';
import { type FileTime, fromFileTime } from '../../win32/filetime.js';
import { leaf } from '../../win32/signatures/asn1.js';
import { type CertInfo, type CrlInfo, isDeltaCrl } from '../certificates/content.js';
import { factsOf } from './facts.js';

/** What a caller asks of revocation. */
export interface RevocationQuery {
  /** The time at which a CRL must be current. */
  readonly time: FileTime;
  /** A revocation after this moment does not count. */
  readonly signedAt?: FileTime;
  /** The greatest age of a CRL, in seconds. */
  readonly maxAge: number;
}

const SCOPE = structure<filled.CRL_ISSUING_DIST_POINT>('CRL_ISSUING_DIST_POINT');
const POINTS = structure<filled.CRL_DIST_POINTS_INFO>('CRL_DIST_POINTS_INFO');
const ALT_NAME = structure<filled.CERT_ALT_NAME_ENTRY>('CERT_ALT_NAME_ENTRY');
const REASON = structure<number>(leaf.enumerated);
const UNDERSTOOD = [c.szOID_ISSUING_DIST_POINT, c.szOID_DELTA_CRL_INDICATOR, c.szOID_CRL_REASON_CODE];

const isUnderstood = ({ rgExtension }: Extended): boolean =>
  rgExtension.every(({ fCritical, pszObjId }) => !fCritical || UNDERSTOOD.includes(pszObjId));
const namesOf = ({ FullName }: filled.CRL_DIST_POINT_NAME): string[] =>
  (FullName?.rgAltEntry ?? []).map((name) => ALT_NAME.encode(name).raw.toString('hex'));

/** Whether a CRL would list this certificate for whatever reason it was revoked. */
function covers(crl: CrlInfo, info: CertInfo): boolean {
  if (!isUnderstood(crl) || !crl.rgCRLEntry.every(isUnderstood)) return false;
  const scope = extensionValue(crl, c.szOID_ISSUING_DIST_POINT, SCOPE);
  if (!scope) return true;
  const isOfOthers = factsOf(info).basic?.fCA ? scope.fOnlyContainsUserCerts : scope.fOnlyContainsCACerts;
  if (isOfOthers || scope.fIndirectCRL || scope.OnlySomeReasonFlags.cbData > 0) return false;
  const points = extensionValue(info, c.szOID_CRL_DIST_POINTS, POINTS)?.rgDistPoint ?? [];
  const own = new Set(
    points.flatMap(({ DistPointName, ReasonFlags }) => (bytesOf(ReasonFlags).length > 0 ? [] : namesOf(DistPointName))),
  );
  return (
    scope.DistPointName.dwDistPointNameChoice === c.CRL_DIST_POINT_NO_NAME ||
    namesOf(scope.DistPointName).some((name) => own.has(name))
  );
}

/** The age of a CRL in seconds. */
export const ageOf = ({ ThisUpdate }: CrlInfo, time: FileTime): number =>
  Math.floor((fromFileTime(time) - fromFileTime(ThisUpdate)) / 1000);

/**
 * 0, `CRYPT_E_REVOKED` or the reason why it is not known, with the CRL that says so. `signed` are those that the
 * certificate's issuer has signed.
 */
export function revocationOf(
  info: CertInfo,
  signed: readonly CrlInfo[],
  { time, signedAt, maxAge }: RevocationQuery,
): { result: number; crl?: CrlInfo } {
  const lists = signed
    .filter((crl) => compareTimes(crl.ThisUpdate, time) <= 0 && unlessMalformed(() => covers(crl, info)))
    .sort((a, b) => compareTimes(b.ThisUpdate, a.ThisUpdate));
  const base = lists.find((crl) => !isDeltaCrl(crl));
  const deltas = lists.filter(
    (crl) => isDeltaCrl(crl) && (!base || compareTimes(crl.ThisUpdate, base.ThisUpdate) >= 0),
  );
  const revokes = (entry: filled.CRL_ENTRY): boolean =>
    sameInteger(entry.SerialNumber, info.SerialNumber) &&
    (!signedAt || compareTimes(entry.RevocationDate, signedAt) <= 0) &&
    unlessMalformed(() => extensionValue(entry, c.szOID_CRL_REASON_CODE, REASON)) !== c.CRL_REASON_REMOVE_FROM_CRL;
  const listing = lists.find(
    (crl) =>
      (deltas.includes(crl) || (base && !isDeltaCrl(crl) && compareTimes(crl.ThisUpdate, base.ThisUpdate) === 0)) &&
      crl.rgCRLEntry.some(revokes),
  );
  if (listing) return { result: CRYPT_E_REVOKED, crl: listing };
  const isCurrent = (crl: CrlInfo): boolean =>
    placeInPeriod(time, crl.ThisUpdate, crl.NextUpdate.dwHighDateTime ? crl.NextUpdate : undefined) === 0;
  // A base that points to a delta is not the whole story.
  const newest = base && findExtension(base, c.szOID_FRESHEST_CRL) ? deltas[0] : base;
  if (base && newest && isCurrent(base) && isCurrent(newest) && ageOf(newest, time) <= maxAge)
    return { result: 0, crl: newest };
  return {
    result:
      base || findExtension(info, c.szOID_CRL_DIST_POINTS) ? CRYPT_E_REVOCATION_OFFLINE : CRYPT_E_NO_REVOCATION_CHECK,
  };
}
