// Revocation, from the CRLs that are in the stores (RFC 5280, 6.3). Nothing is fetched.
import { bytesOf } from '../../formats/asn1/blobs.js';
import { unlessMalformed } from '../../formats/asn1/der.js';
import { sameInteger } from '../../formats/x509/compare.js';
import { type Extended, extensionValue, findExtension } from '../../formats/x509/extensions.js';
import { structure } from '../../formats/x509/structures.js';
import { compareTimes } from '../../formats/x509/validity.js';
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
import type { Crl } from '../certificates/context.js';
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

const covers = (crl: CrlInfo, info: CertInfo): boolean =>
  isUnderstood(crl) && crl.rgCRLEntry.every(isUnderstood) && isInScope(crl, info);

/** Whether a CRL would list this certificate for whatever reason it was revoked. Its issuer is not looked at. */
export function isInScope(crl: CrlInfo, info: CertInfo): boolean {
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

/** What the CRLs say of one certificate. */
export interface Revocation {
  /** 0, `CRYPT_E_REVOKED`, or the reason why it is not known. */
  readonly result: number;
  /** Where it is known: the newest CRL of each kind, the age in seconds of the later, and the entry that revokes. */
  readonly base?: Crl;
  readonly delta?: Crl;
  readonly age?: number;
  readonly entry?: filled.CRL_ENTRY;
}

/** Asks the CRLs that a certificate's issuer has signed. */
export function revocationOf(
  info: CertInfo,
  signed: readonly Crl[],
  { time, signedAt, maxAge }: RevocationQuery,
): Revocation {
  const issued = (crl: Crl): number => fromFileTime(crl.info.ThisUpdate);
  const usable = signed
    .filter((crl) => compareTimes(crl.info.ThisUpdate, time) <= 0 && unlessMalformed(() => covers(crl.info, info)))
    .sort((a, b) => issued(b) - issued(a));
  const revokes = (entry: filled.CRL_ENTRY): boolean =>
    sameInteger(entry.SerialNumber, info.SerialNumber) &&
    (!signedAt || compareTimes(entry.RevocationDate, signedAt) <= 0) &&
    unlessMalformed(() => extensionValue(entry, c.szOID_CRL_REASON_CODE, REASON)) !== c.CRL_REASON_REMOVE_FROM_CRL;
  // Of several from one second, one that revokes is taken.
  const newestOf = (lists: Crl[]): Crl | undefined =>
    lists.find((crl) => issued(crl) === issued(lists[0]) && crl.info.rgCRLEntry.some(revokes)) ?? lists[0];
  const base = newestOf(usable.filter((crl) => !isDeltaCrl(crl.info)));
  const delta = newestOf(usable.filter((crl) => isDeltaCrl(crl.info) && (!base || issued(crl) >= issued(base))));
  const lists = [delta, base].filter((crl) => crl !== undefined);
  const age = lists.length > 0 ? Math.floor((fromFileTime(time) - issued(lists[0])) / 1000) : Infinity;
  const entry = lists.map((crl) => crl.info.rgCRLEntry.find(revokes)).find(Boolean);
  if (entry) return { result: CRYPT_E_REVOKED, base, delta, age, entry };
  const isCurrent = ({ info: { NextUpdate } }: Crl): boolean =>
    !NextUpdate.dwHighDateTime || compareTimes(time, NextUpdate) <= 0;
  // A base that points to a delta is not the whole story.
  const isWhole = base && (delta || !findExtension(base.info, c.szOID_FRESHEST_CRL));
  if (isWhole && lists.every(isCurrent) && age <= maxAge) return { result: 0, base, delta, age };
  const isNamed = base || findExtension(info, c.szOID_CRL_DIST_POINTS);
  return { result: isNamed ? CRYPT_E_REVOCATION_OFFLINE : CRYPT_E_NO_REVOCATION_CHECK };
}
