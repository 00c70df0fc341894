// A chain engine says where issuers and roots come from. System stores are opened for each chain, so none is stale.
import type { CspState } from '../../csp/state.js';
import { bytesOf } from '../../formats/asn1/blobs.js';
import { sameCertificate, sameName, samePublicKey } from '../../formats/x509/compare.js';
import type { filled } from '../../generated/structs.js';
import * as stores from '../../win32/constants/certificates.js';
import * as c from '../../win32/constants/chains.js';
import { CRYPT_E_NOT_FOUND, E_INVALIDARG } from '../../win32/constants/errors.js';
import { fail } from '../../win32/failure.js';
import { handleKind } from '../../win32/handles.js';
import type { Out } from '../../win32/types.js';
import { CERTIFICATES, CRLS, type Info, type Kind } from '../certificates/content.js';
import type { Certificate, Context, Crl } from '../certificates/context.js';
import { tolerant } from '../certificates/find.js';
import { given, structAt } from '../certificates/pointers.js';
import { checkDesktop } from '../certificates/profiles.js';
import { type Store, storeOf, type Test } from '../certificates/store.js';
import { openSystemStore } from '../certificates/system-stores.js';
import { isAlike } from './facts.js';

/** A store that an engine lacks is the system's. */
interface Engine {
  readonly location: number;
  readonly roots?: Store;
  readonly people?: Store;
  readonly others?: Store;
  readonly additional: readonly Store[];
  /** Nothing is trusted but `roots` and `people`. */
  readonly isExclusive?: boolean;
  /** A certificate in `roots` ends a chain even if it is not self-signed. */
  readonly trustsCas?: boolean;
}

const ENGINE = handleKind<Engine>('HCERTCHAINENGINE');
const USER: Engine = { location: stores.CERT_SYSTEM_STORE_CURRENT_USER, additional: [] };
const MACHINE: Engine = { location: stores.CERT_SYSTEM_STORE_LOCAL_MACHINE, additional: [] };
const DEFAULTS: Partial<Record<number, Engine>> = {
  [c.HCCE_CURRENT_USER]: USER,
  [c.HCCE_LOCAL_MACHINE]: MACHINE,
  [c.HCCE_SERIAL_LOCAL_MACHINE]: MACHINE,
};
/** The sizes of `CERT_CHAIN_ENGINE_CONFIG` before Windows 7, in it, and since. */
const CONFIG_SIZES = [64, 80, 88];

const storesOf = ({ roots, people, others, additional }: Engine): Store[] =>
  [roots, people, others, ...additional].filter((store) => store !== undefined);

/** The engine behind a handle, or a default one. */
export function engineOf({ handles }: CspState, handle: number): Engine {
  return (
    DEFAULTS[handle] ??
    handles.get(ENGINE, handle) ??
    fail(E_INVALIDARG, handles.whyNotOpen(ENGINE, handle, 'hChainEngine'))
  );
}

const copyIn = (store: Store | undefined, { encoded }: Certificate): Certificate | undefined =>
  store?.find(CERTIFICATES, (content) => content.encoded.equals(encoded));

/** The stores of one chain. What they give is borrowed. */
export class Sources {
  readonly #opened = new Map<string, Store>();

  constructor(
    private readonly state: CspState,
    readonly engine: Engine,
    private readonly callers: readonly Store[] = [],
  ) {}

  /** The certificates with a subject, those of the root store first. Other spellings count if none has these bytes. */
  withSubject(name: filled.CRYPT_DATA_BLOB): Certificate[] {
    // Searching the bytes spares decoding all the others.
    const exact = this.#find(
      CERTIFICATES,
      (content) => content.encoded.includes(bytesOf(name)) && sameName(content.info.Subject, name),
    );
    return exact.length > 0 ? exact : this.#find(CERTIFICATES, ({ info }) => isAlike(info.Subject, name));
  }

  /** The CRLs of an issuer. */
  crlsOf(name: filled.CRYPT_DATA_BLOB): Crl[] {
    return this.#find(CRLS, ({ info }) => isAlike(info.Issuer, name));
  }

  /** The root store's own context of a certificate, whose properties may limit its use. */
  asRoot(certificate: Certificate): Certificate | undefined {
    return copyIn(this.#roots(), certificate);
  }

  /** Whether a certificate is trusted by itself. */
  isPeer(certificate: Certificate): boolean {
    const { isExclusive, people } = this.engine;
    return copyIn(isExclusive ? people : this.#system('TrustedPeople'), certificate) !== undefined;
  }

  /** Whether the Disallowed store has a certificate, perhaps with another encoding of its signature. */
  isDisallowed({ info }: Certificate): boolean {
    const isSame = ({ info: other }: Pick<Certificate, 'info'>): boolean =>
      sameCertificate(info, other) && samePublicKey(info.SubjectPublicKeyInfo, other.SubjectPublicKeyInfo);
    return this.#system('Disallowed').find(CERTIFICATES, isSame) !== undefined;
  }

  close(): void {
    for (const store of this.#opened.values()) store.close();
  }

  #system(name: string): Store {
    const store =
      this.#opened.get(name) ??
      openSystemStore(this.state, name, this.engine.location | stores.CERT_STORE_READONLY_FLAG);
    this.#opened.set(name, store);
    return store;
  }

  #roots(): Store | undefined {
    return this.engine.roots ?? (this.engine.isExclusive ? undefined : this.#system('Root'));
  }

  #find<I extends Info>(kind: Kind<I>, test: Test<I>): Context<I>[] {
    const { others, additional } = this.engine;
    const world = others ? [others] : ['CA', 'My', 'Trust'].map((name) => this.#system(name));
    const all = new Set([this.#roots(), ...this.callers, ...additional, ...world]);
    return [...all].flatMap((store) => store?.all(kind, tolerant(test)) ?? []);
  }
}

function checkAmongRoots(state: CspState, location: number, restricted: Store): void {
  const system = new Sources(state, { location, additional: [] });
  try {
    if (!restricted.all(CERTIFICATES).every((root) => system.asRoot(root))) {
      fail(
        CRYPT_E_NOT_FOUND,
        'hRestrictedRoot has a certificate that the Root store lacks; roots of your own go in hExclusiveRoot',
      );
    }
  } finally {
    system.close();
  }
}

/** Makes a chain engine, which keeps its stores open. */
export function CertCreateCertificateChainEngine(
  state: CspState,
  pConfig: object | null,
  phChainEngine: Out | null,
): void {
  checkDesktop(state, 'chain engines');
  const result = given(phChainEngine, 'phChainEngine');
  result.value = 0;
  const config = structAt<filled.CERT_CHAIN_ENGINE_CONFIG>('CERT_CHAIN_ENGINE_CONFIG', pConfig, 'pConfig');
  if (!CONFIG_SIZES.includes(config.cbSize))
    fail(E_INVALIDARG, `cbSize is ${config.cbSize}, not one of ${CONFIG_SIZES.join(', ')}`);
  const store = (name: keyof typeof config & `h${string}`): Store | undefined =>
    config[name] ? storeOf(state, config[name], name) : undefined;
  const [restricted, exclusive, people] = [
    store('hRestrictedRoot'),
    store('hExclusiveRoot'),
    store('hExclusiveTrustedPeople'),
  ];
  const { location } = config.dwFlags & c.CERT_CHAIN_USE_LOCAL_MACHINE_STORE ? MACHINE : USER;
  if (restricted && (exclusive || people))
    fail(E_INVALIDARG, 'hRestrictedRoot cannot be combined with exclusive trust');
  if (restricted) checkAmongRoots(state, location, restricted);
  const engine: Engine = {
    location,
    roots: exclusive ?? restricted,
    people,
    others: store('hRestrictedOther'),
    additional: config.rghAdditionalStore.map((handle) => storeOf(state, handle, 'rghAdditionalStore')),
    isExclusive: Boolean(exclusive ?? people),
    trustsCas: Boolean(exclusive && config.dwExclusiveFlags & c.CERT_CHAIN_EXCLUSIVE_ENABLE_CA_FLAG),
  };
  for (const each of storesOf(engine)) each.duplicate();
  result.value = state.handles.add(ENGINE, engine);
}

/** Frees a chain engine. The chains that it built live on. */
export function CertFreeCertificateChainEngine(state: CspState, hChainEngine: number): void {
  if (DEFAULTS[hChainEngine]) return;
  const engine = engineOf(state, hChainEngine);
  state.handles.remove(hChainEngine);
  for (const store of storesOf(engine)) if (store.isOpen) store.close();
}

/** An engine keeps nothing of what it has read, so there is only its handle to check. */
export function CertResyncCertificateChainEngine(state: CspState, hChainEngine: number): void {
  checkDesktop(state, 'chain engines');
  engineOf(state, hChainEngine);
}
