import { copy } from '../win32/bytes.js';
import { type ContainerId, foldName, type KeyStore, type Slots } from './key-store.js';

function copySlots(slots: Slots): Record<string, Uint8Array> {
  return Object.fromEntries(Object.entries(slots).map(([slot, value]) => [slot, copy(value)]));
}

/** A key store that lives as long as the object does. */
export function createMemoryKeyStore(): KeyStore {
  const containers = new Map<string, { id: ContainerId; slots: Record<string, Uint8Array> }>();
  const keyOf = ({ scope, family, name }: ContainerId): string => `${scope}/${family}/${foldName(name)}`;
  return {
    create(id, slots = {}) {
      if (containers.has(keyOf(id))) return false;
      containers.set(keyOf(id), { id: { ...id }, slots: copySlots(slots) });
      return true;
    },
    read(id) {
      const container = containers.get(keyOf(id));
      return container && { name: container.id.name, slots: copySlots(container.slots) };
    },
    write(id, slot, value) {
      const slots = containers.get(keyOf(id))?.slots;
      if (!slots) return false;
      slots[slot]?.fill(0);
      if (value) slots[slot] = copy(value);
      else delete slots[slot];
      return true;
    },
    delete(id) {
      for (const value of Object.values(containers.get(keyOf(id))?.slots ?? {})) value.fill(0);
      return containers.delete(keyOf(id));
    },
    list(scope, family) {
      const ids = [...containers.values()].map(({ id }) => id);
      return ids
        .filter((id) => id.scope === scope && id.family === family)
        .map((id) => id.name)
        .sort();
    },
  };
}
