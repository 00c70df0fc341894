// The end of a context's life. In JavaScript it is garbage like any object, but foreign code has a copy in real memory.

const copies = new WeakMap<object, (() => void)[]>();

/** Says that a context has died: no caller, store or chain holds it. It may be given out again, at another address. */
export function retire(context: object): void {
  const releases = copies.get(context);
  if (!releases) return;
  copies.delete(context);
  for (const release of releases) release();
}

/** Runs `release` when the context is retired. */
export function whenRetired(context: object, release: () => void): void {
  copies.set(context, [...(copies.get(context) ?? []), release]);
}
