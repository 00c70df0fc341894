import type { ErrorState } from './failure.js';
import type { HandleTable } from './handles.js';

/** The part of an emulator's state that every layer sees. */
export interface CoreState {
  readonly handles: HandleTable;
  readonly errors: ErrorState;
  /** What the DLLs that load late keep for this emulator. See `statePart`. */
  readonly parts: Map<unknown, unknown>;
}

/** Declares a part of an emulator's state that is made at its first use, and gives the function that finds it. */
export function statePart<State extends CoreState, Part>(create: (state: State) => Part): (state: State) => Part {
  return (state) => {
    if (!state.parts.has(create)) state.parts.set(create, create(state));
    return state.parts.get(create) as Part;
  };
}
