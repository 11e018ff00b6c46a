import code from '../../shaders/surface/edits.wgsl?raw';
import { subtract } from '../math/vec3.js';
import { EDIT_TYPES, type EditShape } from '../surface/edits/edit-shape.js';
import type { Levels } from '../surface/levels.js';
import type { Anchor } from './patch-pool.js';
import { constants } from './pipelines.js';

export const EDITS_WGSL =
  constants(Object.fromEntries(EDIT_TYPES.map((type, index) => [`EDIT_${type.toUpperCase()}`, index]))) + code;

/** Appends what `applyEdits` reads for one patch, with places and heights relative to the patch's anchor. */
export function appendEditList(words: number[], edits: readonly EditShape[], anchor: Anchor, levels: Levels): void {
  words.push(edits.length, levels.edge(0));
  for (const { type, radius, amount, center } of edits) {
    const relative = type === 'flatten' ? amount - anchor.height : amount;
    words.push(EDIT_TYPES.indexOf(type), radius, relative, ...subtract(center, anchor.direction));
  }
}
