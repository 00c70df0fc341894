// The versions of Windows that can be emulated. A profile differs from `win10` only where a source says so.
import { MS_ENH_RSA_AES_PROV_XP } from '../win32/constants/capi.js';
import { NTE_BAD_ALGID, NTE_FAIL, NTE_NO_KEY, STATUS_INVALID_PARAMETER } from '../win32/constants/errors.js';
import { quote } from '../win32/text.js';
import type { Charset } from '../win32/types.js';
import * as p from './providers.js';

/** The name of a profile. */
export type ProfileName = 'win10' | 'winxp' | 'win2000' | 'ce3' | 'ce6';

/** How one version of Windows behaves. */
export interface Profile {
  readonly name: ProfileName;
  /** In the order of `CryptEnumProviders`. */
  readonly providers: readonly p.Provider[];
  /** The machine's default provider of each type, in the order of `CryptEnumProviderTypes`. */
  readonly defaults: readonly p.Provider[];
  /** The strings of `CryptGetProvParam`. Where they are wide, there are no A forms either. */
  readonly charset: Charset;
  /** A dead handle gets the NTE_ code of its kind, and a junk value ERROR_INVALID_HANDLE, in place of one code for all. */
  readonly tellsHandleErrorsApart: boolean;
  /** Whether signing and verifying take any flags. */
  readonly signatureFlags: boolean;
  /** The error for signing with a key spec that is neither of the two. */
  readonly unknownKeySpec: number;
  /** After which calls a hash can only be destroyed. */
  readonly hashSpentBy: readonly ('sign' | 'verify')[];
  /** Whether `HMAC_INFO` may carry its own pads. */
  readonly customHmacPads: boolean;
  /** RC2's effective key length until one is set. Without it, the length of the key. */
  readonly rc2EffectiveBits?: number;
  /** A DES size that leaves out the parity bits gives a key of only so many bits of the hash. */
  readonly shortDesKeys?: true;
  /** A `CALG_MAC` hash chains through the key's own register, so other use of the key changes the MAC. */
  readonly macSharesRegister: boolean;
  /** The error for a DSS size that is in range but not a multiple of 64. */
  readonly oddDssSize: number;
  readonly hasCeGenRandom: boolean;
}

const XP_AES: p.Provider = { ...p.RSA_AES, name: MS_ENH_RSA_AES_PROV_XP };

const desktopProviders = (
  aes: readonly p.Provider[],
  card: readonly p.Provider[] = [],
): Pick<Profile, 'providers' | 'defaults'> => ({
  providers: [
    p.BASE,
    p.BASE_DSS_DH,
    p.BASE_DSS,
    ...card,
    p.DH_SCHANNEL,
    p.ENHANCED,
    p.ENHANCED_DSS_DH,
    ...aes,
    p.RSA_SCHANNEL,
    p.STRONG,
  ],
  defaults: [p.STRONG, p.BASE_DSS, p.RSA_SCHANNEL, p.ENHANCED_DSS_DH, p.DH_SCHANNEL, ...aes],
});

const WIN10: Profile = {
  name: 'win10',
  ...desktopProviders([p.RSA_AES], [p.SMART_CARD]),
  charset: 'ansi',
  tellsHandleErrorsApart: false,
  signatureFlags: true,
  unknownKeySpec: NTE_BAD_ALGID,
  hashSpentBy: [],
  customHmacPads: true,
  macSharesRegister: false,
  // Current Windows lets this NTSTATUS out of CNG as the last error.
  oddDssSize: STATUS_INVALID_PARAMETER,
  hasCeGenRandom: false,
};

/** With Service Pack 3, which brought SHA-2. */
const WINXP: Profile = {
  ...WIN10,
  name: 'winxp',
  ...desktopProviders([XP_AES]),
  macSharesRegister: true,
  oddDssSize: NTE_FAIL,
};

/** With the high encryption pack. RC2's effective length stayed 40 until XP SP1 (Microsoft's KB 841715). */
const WIN2000: Profile = {
  ...WINXP,
  name: 'win2000',
  ...desktopProviders([]),
  rc2EffectiveBits: 40,
  shortDesKeys: true,
};

const CE6: Profile = {
  ...WIN10,
  name: 'ce6',
  // The pages name SHA-2, and a device was seen to refuse it on the default context: here it needs PROV_RSA_AES.
  providers: [p.CE_BASE, p.BASE_DSS_DH, p.BASE_DSS, p.CE_ENHANCED, p.ENHANCED_DSS_DH, p.RSA_AES],
  defaults: [p.CE_ENHANCED, p.BASE_DSS, p.ENHANCED_DSS_DH, p.RSA_AES],
  charset: 'wide',
  tellsHandleErrorsApart: true,
  signatureFlags: false,
  unknownKeySpec: NTE_NO_KEY,
  hashSpentBy: ['verify'],
  customHmacPads: false,
  oddDssSize: NTE_FAIL,
  hasCeGenRandom: true,
};

const CE3: Profile = {
  ...CE6,
  name: 'ce3',
  providers: [p.CE_BASE, p.ENHANCED],
  defaults: [p.CE_BASE],
  hashSpentBy: ['sign', 'verify'],
  // CeGenRandom came with CE 4.1.
  hasCeGenRandom: false,
};

const PROFILES = [WIN10, WINXP, WIN2000, CE3, CE6];

/** The names of the profiles. */
export const PROFILE_NAMES: readonly ProfileName[] = PROFILES.map((profile) => profile.name);

/** The profile of a name. An unknown one is a RangeError. */
export function findProfile(name: string): Profile {
  const profile = PROFILES.find((candidate) => candidate.name === name);
  if (profile) return profile;
  throw new RangeError(
    `unknown profile ${quote(String(name))}: the profile option and WINCRYPT_PROFILE take ${PROFILE_NAMES.join(', ')}`,
  );
}
