import * as v from 'valibot';
import { BOWL_DEPTH } from '../surface/crater-profile.js';
import { EDIT_TYPES } from '../surface/edits/edit-shape.js';
import { between, finite, oneOf, settings } from '../surface/settings.js';
import { MAX_EDITS } from './edits.js';
import type { TerrainGround } from './terrain-ground.js';
import { smoothHeight } from './terrain-surface.js';
import { validate } from './validate.js';

/**
 * A change to a terrain, shaped like a body's `Edit`. It moves samples, so it shows from a radius of about two cells.
 * `radius` is 25 m or six cells, whichever is more, unless given.
 */
export type TerrainEdit = { x: number; z: number; radius?: number } & (
  { type: 'crater'; depth?: number } | { type: 'raise'; height?: number } | { type: 'flatten'; height?: number }
);

/** Metres. Far beyond any real ground, and far within what sums of float32 can hold. */
export const MAX_HEIGHT = 1e9;

const place = { type: oneOf(EDIT_TYPES), x: finite, z: finite, radius: v.optional(between(1e-6, MAX_HEIGHT)) };
const size = v.optional(between(-MAX_HEIGHT, MAX_HEIGHT));
const SCHEMAS = { depth: settings({ ...place, depth: size }), height: settings({ ...place, height: size }) };

/** A terrain's edits, oldest first. Height queries see a change at once, and a landscape draws it in its next frame. */
export class TerrainEdits {
  /** The first `length` are made, and the rest undone. */
  private readonly history: Required<TerrainEdit>[] = [];
  private made = 0;

  /** @internal */
  constructor(private readonly ground: TerrainGround) {}

  get length(): number {
    return this.made;
  }

  /** Makes an edit, and returns it with its defaults filled in. Bad input throws and changes nothing. */
  add(edit: TerrainEdit): Required<TerrainEdit> {
    return this.addNamed(edit, 'edit');
  }

  /** Takes back the last edit, if there is one. */
  undo(): Required<TerrainEdit> | undefined {
    if (this.made === 0) return undefined;
    this.ground.pop();
    return this.history[--this.made];
  }

  /** Makes the last undone edit again, unless another was added since. */
  redo(): Required<TerrainEdit> | undefined {
    if (this.made === this.history.length) return undefined;
    const edit = this.history[this.made++];
    this.ground.push({ ...edit, amount: edit.type === 'crater' ? edit.depth : edit.height });
    return edit;
  }

  /** The edits as a terrain's file lists them. */
  toJSON(): Required<TerrainEdit>[] {
    return this.history.slice(0, this.made);
  }

  /** @internal `where` names the edit in messages. */
  addNamed(given: unknown, where: string): Required<TerrainEdit> {
    if (this.made >= MAX_EDITS) throw new RangeError(`${where}: a terrain can have at most ${MAX_EDITS} edits.`);
    const { field, cell } = this.ground;
    const key = (given as TerrainEdit | null)?.type === 'crater' ? 'depth' : 'height';
    const checked = validate<TerrainEdit>(SCHEMAS[key], given, where);
    const { type, x, z, radius = Math.max(25, 6 * Math.max(...cell)) } = checked;
    const amount =
      (checked.type === 'crater' ? checked.depth : checked.height) ??
      (type === 'flatten' ? smoothHeight(field, x / cell[0], z / cell[1]) : BOWL_DEPTH * radius);
    this.history.length = this.made;
    this.history.push(Object.freeze({ type, x, z, radius, [key]: amount }) as Required<TerrainEdit>);
    return this.redo()!;
  }
}
