import * as v from 'valibot';
import { toDirection, type LatLon } from '../math/geography.js';
import { BOWL_DEPTH } from '../surface/crater-profile.js';
import { EDIT_TYPES, PROFILE_LIMITS } from '../surface/edits/edit-shape.js';
import type { Probe } from '../surface/probe.js';
import { between, finite, latitude, longitude, oneOf, settings } from '../surface/settings.js';
import type { Surface } from '../surface/surface.js';
import { validate } from './validate.js';

/** A change to the ground. Lengths are in metres, and `radius` is 25 unless given. */
export type Edit = LatLon & { radius?: number } & (
    | {
        /** A bowl with a rim at `radius`, and ejecta out to twice that. */
        type: 'crater';
        /** Default: about a third of the radius. */
        depth?: number;
      }
    | {
        /** A round hill that ends at `radius`. */
        type: 'raise';
        /** A negative one makes a hollow. Default: about a third of the radius. */
        height?: number;
      }
    | {
        /** Level ground out to `radius`, which blends into the land by twice that. */
        type: 'flatten';
        /** Above the body's radius. Default: the ground's height at the centre. */
        height?: number;
      }
  );

export const MAX_EDITS = 100_000;
const DEFAULT_RADIUS = 25;
const LEAST_RADIUS = 0.05;

const amount = v.optional(finite);
const shared = {
  type: oneOf(EDIT_TYPES),
  lat: latitude,
  lon: longitude,
  radius: v.optional(between(LEAST_RADIUS, 1e9)),
};
const craterSchema = settings({ ...shared, depth: amount });
const heightSchema = settings({ ...shared, height: amount });

/** @internal */
export const editSchemaOf = (type: unknown): v.GenericSchema<Edit> => (type === 'crater' ? craterSchema : heightSchema);

/** A body's edits, oldest first. Height queries see a change at once, and a planet draws it in its next frame. */
export class Edits {
  private readonly done: Required<Edit>[] = [];
  private readonly undone: Required<Edit>[] = [];

  /** @internal */
  constructor(
    private readonly surface: Surface,
    private readonly probe: Probe,
  ) {}

  get length(): number {
    return this.done.length;
  }

  /** Makes an edit, and returns it with its defaults filled in. Bad input throws and changes nothing. */
  add(edit: Edit): Required<Edit> {
    return this.addNamed(edit, 'edit');
  }

  /** Takes back the last edit, if there is one. */
  undo(): Required<Edit> | undefined {
    const edit = this.done.pop();
    if (edit) {
      this.surface.edits.pop();
      this.undone.push(edit);
    }
    return edit;
  }

  /** Makes the last undone edit again, unless another was added since. */
  redo(): Required<Edit> | undefined {
    const edit = this.undone.pop();
    if (edit) this.apply(edit);
    return edit;
  }

  /** The edits as a scene file lists them. */
  toJSON(): Required<Edit>[] {
    return [...this.done];
  }

  /** @internal `where` names the edit in messages. */
  addNamed(given: unknown, where: string): Required<Edit> {
    const bodyRadius = this.surface.radius;
    if (this.length >= MAX_EDITS) throw new RangeError(`${where}: a body can have at most ${MAX_EDITS} edits.`);
    const checked = validate(editSchemaOf((given as Edit | null)?.type), given, where);
    const isCrater = checked.type === 'crater';
    const { type, lat, lon, radius = Math.min(DEFAULT_RADIUS, bodyRadius / 10) } = checked;
    const key = isCrater ? 'depth' : 'height';
    const value =
      (checked.type === 'crater' ? checked.depth : checked.height) ??
      (type === 'flatten' ? this.probe.heightAt(toDirection(lat, lon)) : BOWL_DEPTH * radius);
    for (const [name, size] of Object.entries(type === 'flatten' ? { radius } : { radius, [key]: value })) {
      if (Math.abs(size) > bodyRadius / 2)
        throw new RangeError(
          `${where}.${name} must be within ${bodyRadius / 2}, half the body's radius, but is ${size}.`,
        );
    }
    // The ground is asked only where the edits so far could matter, since that takes time under a heap of them.
    const mayBeDeep = this.surface.edits.totalSize + Math.abs(value) > bodyRadius / 2;
    const ground = type !== 'flatten' && mayBeDeep ? this.probe.heightAt(toDirection(lat, lon)) : 0;
    const result = ground + (isCrater ? -value : value);
    if (Math.abs(result) >= bodyRadius)
      throw new RangeError(
        `${where}.${key} would leave the ground at ${result}, but heights must be within the radius of ${bodyRadius}.`,
      );
    const edit = Object.freeze({ type, lat, lon, radius, [key]: value }) as Required<Edit>;
    this.undone.length = 0;
    this.apply(edit);
    return edit;
  }

  private apply(edit: Required<Edit>): void {
    const { type, lat, lon, radius } = edit;
    this.surface.edits.push({
      type,
      radius,
      amount: edit.type === 'crater' ? edit.depth : edit.height,
      center: toDirection(lat, lon),
      reach: (PROFILE_LIMITS[type].extent * radius) / this.surface.radius,
    });
    this.done.push(edit);
  }
}
