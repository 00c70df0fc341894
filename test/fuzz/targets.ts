import { inspect } from 'node:util';
import { Dice } from '../support/dice.js';
import { fuzzCalls } from './calls.js';
import { fuzzCngKeys } from './cng-keys.js';
import { fuzzChains, fuzzObjects } from './encoding.js';
import { fuzzContainers, fuzzKeyFiles, fuzzPastedText, fuzzScripts, fuzzWrappers } from './files.js';
import { fuzzNamedKeys, fuzzPfx } from './keys.js';
import { fuzzMessages } from './messages.js';
import { fuzzStoreFiles, fuzzStoreLives } from './stores.js';

/** Runs one input through the product. `describe` gives the input, for the report of a finding. */
export type Probe = (describe: () => unknown, work: () => void) => void;

/** What is fuzzed. Each function makes some tens of inputs from one seed. */
export const TARGETS = {
  calls: fuzzCalls,
  'key-files': fuzzKeyFiles,
  'pasted-text': fuzzPastedText,
  containers: fuzzContainers,
  scripts: fuzzScripts,
  wrappers: fuzzWrappers,
  messages: fuzzMessages,
  'cng-keys': fuzzCngKeys,
  objects: fuzzObjects,
  chains: fuzzChains,
  pfx: fuzzPfx,
  'named-keys': fuzzNamedKeys,
  'store-files': fuzzStoreFiles,
  'store-lives': fuzzStoreLives,
};

const withHex = (value) => {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([name, field]) => [name, withHex(field)]))
    : value;
};

/** Runs one seed of a target, and returns how many inputs it tried. `watch` may wrap each one in further checks. */
export function runSeed(target: string, seed: number, watch = (work: () => void) => work()): number {
  let inputs = 0;
  TARGETS[target](new Dice(seed), (describe, work) => {
    inputs++;
    try {
      watch(work);
    } catch (cause) {
      throw new Error(
        `${target}, seed ${seed}: ${cause.message}\n${inspect(withHex(describe()), { depth: 6, maxStringLength: 3000 })}`,
        { cause },
      );
    }
  });
  return inputs;
}
