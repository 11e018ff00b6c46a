// What a schema says about its settings, in the terms that choose a control. So no setting can be left out.

import type { GenericSchema } from 'valibot';
import { fileName, hexColor } from '../../surface/settings.js';

export interface NumberField {
  kind: 'number';
  min: number;
  max: number;
  isWhole: boolean;
  fallback?: unknown;
}

export type Field = { fallback?: unknown; isRequired?: boolean } & (
  | NumberField
  | { kind: 'flag' | 'color' | 'file' | 'text' }
  | { kind: 'choice'; options: string[] }
  | { kind: 'group'; fields: Record<string, Field> }
  | { kind: 'tuple'; items: Field[] }
  | { kind: 'list'; item: Field; min: number; max: number }
  /** Either `false` or the inner field. */
  | { kind: 'switch'; inner: Field }
);

/** The parts of Valibot's schemas and actions that are read here. Each has those of its type. */
interface Part {
  type: string;
  pipe?: Part[];
  requirement: number;
  default: unknown;
  wrapped: Part;
  entries: Record<string, Part>;
  item: Part;
  items: Part[];
  options: unknown[];
  getter(input: unknown): Part;
}

const stepsOf = (part: Part): Part[] => part.pipe?.flatMap(stepsOf) ?? [part];

function fieldFrom(part: Part): Field {
  if (part === (hexColor as unknown)) return { kind: 'color' };
  if (part === (fileName as unknown)) return { kind: 'file' };
  const step = (...types: string[]): Part | undefined => stepsOf(part).find(({ type }) => types.includes(type));
  const max = step('max_value', 'max_length')?.requirement ?? Infinity;
  const min = step('min_value', 'gt_value', 'min_length')?.requirement ?? -Infinity;
  switch (part.type) {
    case 'optional':
      return { ...fieldFrom(part.wrapped), fallback: part.default, isRequired: false };
    case 'number':
      return { kind: 'number', min, max, isWhole: !!step('integer') };
    case 'boolean':
      return { kind: 'flag' };
    case 'string':
      return { kind: 'text' };
    case 'picklist':
      return { kind: 'choice', options: part.options as string[] };
    case 'strict_object':
      return groupFrom(part.entries);
    case 'strict_tuple':
      return { kind: 'tuple', items: part.items.map(fieldFrom) };
    case 'array':
      return { kind: 'list', item: fieldFrom(part.item), min: Math.max(0, min), max };
    case 'union':
      return { kind: 'switch', inner: fieldFrom(part.options[0] as Part) };
    case 'lazy':
      return { kind: 'switch', inner: fieldFrom(part.getter({})) };
    default:
      throw new Error(`the editor has no control for a schema of the type "${part.type}"`);
  }
}

const groupFrom = (entries: Record<string, Part>): Field => ({
  kind: 'group',
  fields: Object.fromEntries(
    Object.entries(entries).map(([key, part]) => [key, { isRequired: true, ...fieldFrom(part) }]),
  ),
});

export const fieldOf = (schema: GenericSchema): Field => fieldFrom(schema as unknown as Part);
