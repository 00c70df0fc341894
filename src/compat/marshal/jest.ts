/** What is used of the object that Jest puts in the scope of every module that it loads. */
export interface Jest {
  doMock(name: string, factory: () => unknown, options: { virtual: boolean }): void;
  requireActual(path: string): unknown;
}

declare const jest: Jest | undefined;

/** That object, if Jest loaded this file. */
export const currentJest: Jest | undefined = typeof jest === 'object' ? jest : undefined;

/** Replaces a module. A virtual mock goes by the name alone, so it reaches every file, and needs no such package. */
export function replaceIn(runner: Jest, name: string, factory: () => unknown): void {
  runner.doMock(name, factory, { virtual: true });
}
