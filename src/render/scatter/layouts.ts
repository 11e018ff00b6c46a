// What the CPU and the shaders both know about scattered objects.

import { Struct } from '../../gpu/struct.js';
import { CELL_HALVINGS } from '../../surface/scatter/population.js';

/** The triangles in a cell, and so the most objects that it holds. */
export const CELL_CANDIDATES = 4 ** CELL_HALVINGS;

/** Twin of `Population`, which says what most fields mean. */
export const POPULATION = new Struct('Population', {
  cover: 'vec3f',
  density: 'f32',
  // Negative if there is none, as is `conifers`.
  color: 'vec3f',
  conifers: 'f32',
  kind: 'u32',
  level: 'u32',
  seed: 'u32',
  minSize: 'f32',
  maxSize: 'f32',
  scree: 'f32',
  patchiness: 'f32',
  patchOctave: 'u32',
  patchSeed: 'u32',
  minHeight: 'f32',
  maxHeight: 'f32',
  minSteepness: 'f32',
  maxSteepness: 'f32',
  range: 'f32',
  // The batch of its finest form, and the number of coarser ones that follow it.
  firstBatch: 'u32',
  lastForm: 'f32',
  // See `Forms`. The step is in octaves.
  fullWithin: 'f32',
  formStep: 'f32',
  reach: 'f32',
  longestShadow: 'f32',
});

/** A cell to be filled. Its origin is `anchor / 2^ANCHOR_BITS * (radius + baseHeight)`. */
export const CELL_JOB = new Struct('CellJob', {
  anchor: 'vec3i',
  baseHeight: 'f32',
  slot: 'u32',
  // Where its list of edits starts.
  edits: 'u32',
  population: 'u32',
});

/** One halving of one batch of jobs, and where in the buffer of points it reads and writes. */
export const CELL_WORK = new Struct('CellWork', {
  firstJob: 'u32',
  jobCount: 'u32',
  // From 1 to `CELL_HALVINGS`.
  halving: 'u32',
  coarseStart: 'u32',
  fineStart: 'u32',
  radius: 'f32',
});

/** What the rule and the objects' looks need of a painted point. */
export const SITE = new Struct('Site', {
  offset: 'vec3f',
  rise: 'f32',
  slope: 'vec3f',
  seed: 'u32',
  color: 'vec3f',
  density: 'f32',
  // Steepness, glow, the cover of plants, and the noise that makes patches.
  traits: 'vec4f',
});

/** An object as its cell keeps it. */
export const PLACED = new Struct('Placed', {
  // From the cell's origin.
  offset: 'vec3f',
  size: 'f32',
  seed: 'u32',
  // The root of its reflectance, and whether it is a conifer or in flower.
  tone: 'u32',
  // The root of the ground's reflectance, and the ground's cover of plants.
  groundTone: 'u32',
  groundNormal: 'u32',
});

export const CELL_IN_VIEW = new Struct('CellInView', {
  // As seen from the camera.
  origin: 'vec3f',
  // From 0 to 1. A cell that comes late grows in.
  growth: 'f32',
  slot: 'u32',
  population: 'u32',
});

/** An object as it is drawn in one frame. */
export const INSTANCE = new Struct('Instance', {
  // Its foot on the drawn ground, as seen from the camera.
  position: 'vec3f',
  size: 'f32',
  seed: 'u32',
  tone: 'u32',
  groundTone: 'u32',
  groundNormal: 'u32',
  // Of its foot, above the radius.
  height: 'f32',
  // From 1 down to 0 as it fades out.
  growth: 'f32',
  // The number of its form, and as the fraction how far it has turned into the next.
  form: 'f32',
  // From 0 to 1: how far it has taken on the ground's colour and normal.
  melt: 'f32',
});

/** The instances that share a form, and the draws, one for each part, that show them. */
export const BATCH = new Struct('Batch', { start: 'u32', capacity: 'u32', firstDraw: 'u32', parts: 'u32' });

/** The words of an indexed indirect draw. The second is the number of instances. */
export const DRAW_WORDS = 5;
