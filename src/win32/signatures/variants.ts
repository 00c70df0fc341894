import { hasBits, isOneOf } from '../arguments.js';
import type { Condition, Shape } from './model.js';

/** Finds the field or the argument of a name, for a condition. */
export type Lookup = (name: string) => unknown;

/** Looks among the fields of a struct first. */
export function within(struct: Readonly<Record<string, unknown>>, outer: Lookup): Lookup {
  return (name) => (name in struct ? struct[name] : outer(name));
}

/** Whether a condition holds in one call. */
export function holds(condition: Condition, lookup: Lookup): boolean {
  const [name, ...path] = condition.param.split('.');
  const value = path.reduce((outer, field) => (outer as Record<string, unknown> | null)?.[field], lookup(name));
  return 'hasBits' in condition
    ? hasBits(value, condition.hasBits)
    : isOneOf(value, condition.oneOf, condition.anyCase);
}

/** What a pointer points to in one call: for a `variant` the case that the other arguments choose, else the shape. */
export function resolveVariant(shape: Shape, lookup: Lookup): Shape {
  if (shape.kind !== 'variant') return shape;
  const chosen = shape.cases.find(({ when }) => when.every((condition) => holds(condition, lookup)));
  return resolveVariant(chosen?.shape ?? shape.otherwise, lookup);
}

/** A shape and all those that it is made of, short of the fields of structs. */
export function shapesWithin(shape: Shape): Shape[] {
  const parts: Shape[] = [];
  if (shape.kind === 'cell' || shape.kind === 'array') parts.push(shape.of);
  if (shape.kind === 'variant') parts.push(...shape.cases.map((option) => option.shape), shape.otherwise);
  if (shape.kind === 'union') parts.push(...Object.values(shape.members).map(([, member]) => member));
  return [shape, ...parts.flatMap(shapesWithin)];
}
