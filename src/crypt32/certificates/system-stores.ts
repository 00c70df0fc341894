// System stores: their locations, their names, and the physical stores that each is a collection of.
// The tables follow Microsoft's "System Store Locations".
import type { CspState } from '../../csp/state.js';
import { foldName, type Scope } from '../../store/key-store.js';
import { listStoredStores, StoredStore } from '../../store/system-stores.js';
import * as c from '../../win32/constants/certificates.js';
import {
  E_INVALIDARG,
  ERROR_FILE_EXISTS,
  ERROR_FILE_NOT_FOUND,
  ERROR_NOT_SUPPORTED,
} from '../../win32/constants/errors.js';
import { fail, hex32 } from '../../win32/failure.js';
import { quote } from '../../win32/text.js';
import { Collection } from './collection.js';
import { asRegistry, DurableStore, NodeRoots } from './physical-stores.js';
import { isCe } from './profiles.js';
import { openRegistered, registrationsOf } from './registered.js';
import { readOnly, type Store } from './store.js';

/** A place that has system stores. */
export interface Location {
  readonly flag: number;
  readonly title: string;
  readonly scope: Scope;
  /** Its bits of `CERT_ACCESS_STATE_PROP_ID`. */
  readonly access?: number;
  /** A store's name starts with that of a service or a user, and a backslash. */
  readonly hasOwners?: true;
  /** The locations whose stores of the same name its predefined ones show too, by the name of the physical store. */
  readonly shows?: Readonly<Record<string, number>>;
}

const MACHINE = c.CERT_ACCESS_STATE_LM_SYSTEM_STORE_FLAG;
const POLICY = c.CERT_ACCESS_STATE_GP_SYSTEM_STORE_FLAG;
const SHOWS_MACHINE = { [c.CERT_PHYSICAL_STORE_LOCAL_MACHINE_NAME]: c.CERT_SYSTEM_STORE_LOCAL_MACHINE };

/** In the order of `CertEnumSystemStoreLocation`. Windows CE has the first two. */
const LOCATIONS: readonly Location[] = [
  {
    flag: c.CERT_SYSTEM_STORE_CURRENT_USER,
    title: 'CurrentUser',
    scope: 'user',
    shows: {
      [c.CERT_PHYSICAL_STORE_GROUP_POLICY_NAME]: c.CERT_SYSTEM_STORE_CURRENT_USER_GROUP_POLICY,
      ...SHOWS_MACHINE,
    },
  },
  {
    flag: c.CERT_SYSTEM_STORE_LOCAL_MACHINE,
    title: 'LocalMachine',
    scope: 'machine',
    access: MACHINE,
    shows: {
      [c.CERT_PHYSICAL_STORE_GROUP_POLICY_NAME]: c.CERT_SYSTEM_STORE_LOCAL_MACHINE_GROUP_POLICY,
      [c.CERT_PHYSICAL_STORE_ENTERPRISE_NAME]: c.CERT_SYSTEM_STORE_LOCAL_MACHINE_ENTERPRISE,
    },
  },
  { flag: c.CERT_SYSTEM_STORE_CURRENT_SERVICE, title: 'CurrentService', scope: 'user', shows: SHOWS_MACHINE },
  { flag: c.CERT_SYSTEM_STORE_SERVICES, title: 'Services', scope: 'machine', hasOwners: true, shows: SHOWS_MACHINE },
  { flag: c.CERT_SYSTEM_STORE_USERS, title: 'Users', scope: 'machine', hasOwners: true, shows: SHOWS_MACHINE },
  {
    flag: c.CERT_SYSTEM_STORE_CURRENT_USER_GROUP_POLICY,
    title: 'CurrentUserGroupPolicy',
    scope: 'user',
    access: POLICY,
  },
  {
    flag: c.CERT_SYSTEM_STORE_LOCAL_MACHINE_GROUP_POLICY,
    title: 'LocalMachineGroupPolicy',
    scope: 'machine',
    access: MACHINE | POLICY,
  },
  {
    flag: c.CERT_SYSTEM_STORE_LOCAL_MACHINE_ENTERPRISE,
    title: 'LocalMachineEnterprise',
    scope: 'machine',
    access: MACHINE,
  },
];
const [USER, LOCAL_MACHINE] = LOCATIONS;

/** The stores that exist before anything is put in them, with their titles. Windows CE has the first four. */
const TITLES: Readonly<Record<string, string>> = {
  My: 'Personal',
  Root: 'Trusted Root Certification Authorities',
  Trust: 'Enterprise Trust',
  CA: 'Intermediate Certification Authorities',
  AuthRoot: 'Third-Party Root Certification Authorities',
  Disallowed: 'Untrusted Certificates',
  TrustedPeople: 'Trusted People',
  TrustedPublisher: 'Trusted Publishers',
};
const PREDEFINED = Object.keys(TITLES);
const MAX_NAME_LENGTH = 255;

/** The locations that the profile has. */
export const locationsOf = (state: CspState): readonly Location[] => (isCe(state) ? [USER, LOCAL_MACHINE] : LOCATIONS);
const predefinedOf = (state: CspState): string[] => (isCe(state) ? PREDEFINED.slice(0, 4) : PREDEFINED);
const prefixOf = (location: Location): string =>
  [USER, LOCAL_MACHINE].includes(location) ? '' : `${location.title}\\`;

/** The title of a predefined store. */
export const titleOf = (name: string): string | undefined =>
  TITLES[PREDEFINED.find((each) => foldName(each) === foldName(name)) ?? ''];

/** The location in a call's flags. `code` is the error for none. */
export function locationOf(state: CspState, flags: number, code = ERROR_FILE_NOT_FOUND): Location {
  if (flags & c.CERT_SYSTEM_STORE_RELOCATE_FLAG)
    fail(ERROR_NOT_SUPPORTED, 'CERT_SYSTEM_STORE_RELOCATE_FLAG needs a registry, and there is none');
  return (
    locationsOf(state).find(({ flag }) => flag === (flags & c.CERT_SYSTEM_STORE_LOCATION_MASK)) ??
    fail(code, `the flags ${hex32(flags)} name no location, such as CERT_SYSTEM_STORE_CURRENT_USER`)
  );
}

/** The names of a location's stores, or of those of one owner there. */
export function listSystemStores(state: CspState, location: Location, owner = ''): string[] {
  const [prefix, start] = [prefixOf(location), owner && `${owner}\\`];
  const created = listStoredStores(state.keyStore, location.scope)
    .filter((name) => (prefix ? foldName(name).startsWith(foldName(prefix + start)) : !name.includes('\\')))
    .map((name) => name.slice(prefix.length));
  const predefined = location.hasOwners && !owner ? [] : predefinedOf(state).map((name) => start + name);
  return [...predefined, ...created.filter((name) => !predefined.map(foldName).includes(foldName(name)))];
}

/** One system store, which need not exist. */
export class SystemStoreName {
  readonly stored: StoredStore;
  /** Which predefined store it is, in capitals. */
  readonly #predefined: string | undefined;

  constructor(
    private readonly state: CspState,
    readonly location: Location,
    readonly name: string,
  ) {
    const parts = name.split('\\');
    if (parts.length !== (location.hasOwners ? 2 : 1) || parts.includes('') || name.length > MAX_NAME_LENGTH) {
      const form = location.hasOwners
        ? 'an owner, a backslash and a name'
        : 'no backslash (there are no remote stores)';
      fail(E_INVALIDARG, `a store's name in ${location.title} has 1 to ${MAX_NAME_LENGTH} characters, with ${form}`);
    }
    this.#predefined = predefinedOf(state)
      .map(foldName)
      .find((each) => each === foldName(parts[parts.length - 1]));
    this.stored = new StoredStore(
      state.keyStore,
      location.scope,
      prefixOf(location) + name,
      this.#predefined !== undefined,
    );
  }

  /** Whether it is the machine's Root. */
  get isNodeRoots(): boolean {
    return this.location === LOCAL_MACHINE && this.#predefined === 'ROOT';
  }

  /** The other system stores that it shows, by the name of the physical store. */
  get siblings(): [string, SystemStoreName][] {
    const { state, location } = this;
    const name = this.#predefined;
    if (!name || name === 'MY') return [];
    const siblings = Object.entries(location.shows ?? {}).flatMap(([title, flag]): [string, SystemStoreName][] => {
      const other = locationsOf(state).find((each) => each.flag === flag);
      return other ? [[title, new SystemStoreName(state, other, name)]] : [];
    });
    if (!this.isNodeRoots) return siblings;
    return [[c.CERT_PHYSICAL_STORE_AUTH_ROOT_NAME, new SystemStoreName(state, location, 'AuthRoot')], ...siblings];
  }

  /** Fails unless it exists. */
  checkExists(): void {
    if (!this.stored.exists())
      fail(ERROR_FILE_NOT_FOUND, `${this.location.title} has no store named ${quote(this.name)}`);
  }

  /** Creates it if `CertOpenStore`'s flags allow that, and fails if they ask for what is not so. */
  ensure(flags: number): void {
    if (flags & c.CERT_STORE_OPEN_EXISTING_FLAG) this.checkExists();
    else if (!asRegistry(() => this.stored.create()) && flags & c.CERT_STORE_CREATE_NEW_FLAG)
      fail(ERROR_FILE_EXISTS, `${this.location.title} already has a store named ${quote(this.name)}`);
  }

  /** Deletes it with all that it holds. */
  delete(): void {
    if (this.isNodeRoots) readOnly();
    this.checkExists();
    asRegistry(() => this.stored.delete());
  }

  /** Opens the physical store `.Default` alone. */
  openPlain(flags: number): Store {
    this.ensure(flags);
    if (this.isNodeRoots) return new NodeRoots(this.state);
    const persists = flags & c.CERT_STORE_READONLY_FLAG ? 0 : c.CERT_ACCESS_STATE_WRITE_PERSIST_FLAG;
    const access = c.CERT_ACCESS_STATE_SYSTEM_STORE_FLAG | (this.location.access ?? 0) | persists;
    return asRegistry(() => new DurableStore(this.state, this.stored, access));
  }

  /** Opens the collection. Of its predefined members, all but `.Default` are read-only. */
  open(flags: number): Store {
    const collection = new Collection(this.state);
    const adopt = (store: Store | undefined, takesAdds: boolean, priority = 0): void => {
      if (store) collection.addMember(store, takesAdds, priority);
      store?.close();
    };
    try {
      adopt(this.openPlain(flags), true);
      for (const [, sibling] of this.siblings) adopt(sibling.open(c.CERT_STORE_READONLY_FLAG), false);
      for (const [, info] of registrationsOf(this.stored))
        adopt(
          openRegistered(this.state, info, flags),
          (info.dwFlags & c.CERT_PHYSICAL_STORE_ADD_ENABLE_FLAG) !== 0,
          info.dwPriority,
        );
    } catch (error) {
      collection.close();
      throw error;
    }
    return collection;
  }
}

/** Opens a system store as `CERT_STORE_PROV_SYSTEM` does. The flags give its location. */
export function openSystemStore(state: CspState, name: string, flags: number): Store {
  return new SystemStoreName(state, locationOf(state, flags), name).open(flags);
}
