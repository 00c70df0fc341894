/** How one parameter of a kind of key is read and set. A number is read as a `DWORD`. */
export interface KeyParam<K> {
  get?(key: K): number | Uint8Array;
  set?(key: K, data: object | null): void;
}

/** Parameters by their `KP_` number. */
export type KeyParams<K> = Readonly<Record<number, KeyParam<K> | undefined>>;
