// UTCTime and GeneralizedTime (X.680, 46 and 47), to and from FILETIME.
import { CRYPT_E_ASN1_CORRUPT, CRYPT_E_BAD_ENCODE } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { type FileTime, fromFileTime, toFileTime } from '../../win32/filetime.js';
import { Der, TAGS, wrongTag } from './der.js';

/** The first year that a `FILETIME` holds. */
const FIRST_YEAR = 1601;
const FORMS: Record<number, RegExp> = {
  [TAGS.utcTime]: /^(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?()(?:Z|([+-])(\d\d)(\d\d)?)?$/,
  [TAGS.generalizedTime]:
    /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)?(\d\d)?(?:[.,](\d{1,3})\d{0,9})?(?:Z|([+-])(\d\d)(\d\d)?)?$/,
};

/** Reads a time, which is of the type `tag` whatever its own tag says. One without a zone is taken for UTC. */
export function decodeTime(element: Der, tag = element.tag): FileTime {
  const form = FORMS[tag] ?? wrongTag(tag, TAGS.utcTime);
  const malformed = (): never => fail(CRYPT_E_ASN1_CORRUPT, 'an ASN.1 time is malformed');
  const parts = form.exec(element.content.toString('latin1', 0, 32)) ?? malformed();
  const [digits, month, day, hour, minute, second, , , zoneHour, zoneMinute] = parts
    .slice(1)
    .map((part) => +(part ?? 0));
  const year = tag === TAGS.utcTime ? digits + (digits < 50 ? 2000 : 1900) : digits;
  const midnight = Date.UTC(Math.max(year, FIRST_YEAR), month - 1, day);
  const isDate = new Date(midnight).getUTCMonth() === month - 1;
  if (!isDate || hour > 23 || minute > 59 || second > 59 || zoneHour > 23 || zoneMinute > 59) malformed();
  const zone = (parts[8] === '-' ? -1 : 1) * (60 * zoneHour + zoneMinute);
  const moment = midnight + ((60 * hour + minute - zone) * 60 + second) * 1000 + +(parts[7] ?? '').padEnd(3, '0');
  return toFileTime(year < FIRST_YEAR ? Date.UTC(FIRST_YEAR) : Math.max(moment, Date.UTC(FIRST_YEAR)));
}

/** Writes whole seconds: as the type `tag`, or else as UTCTime from 1950 to 2049 and GeneralizedTime outside. */
export function encodeTime(time: FileTime, tag?: number): Der {
  const date = new Date(fromFileTime(time));
  const year = date.getUTCFullYear();
  const isShort = year >= 1950 && year < 2050;
  const type = tag ?? (isShort ? TAGS.utcTime : TAGS.generalizedTime);
  if (type === TAGS.utcTime ? !isShort : year > 9999) fail(CRYPT_E_BAD_ENCODE, `this type of time has no year ${year}`);
  const digits = date.toISOString().replace(/\D/g, '');
  return Der.of(type, Buffer.from(`${digits.slice(type === TAGS.utcTime ? 2 : 0, 14)}Z`));
}
