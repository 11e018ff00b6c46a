import crownCode from '../../../shaders/render/scatter/crown.wgsl?raw';
import grassCode from '../../../shaders/render/scatter/grass.wgsl?raw';
import rockCode from '../../../shaders/render/scatter/rock.wgsl?raw';
import rockShadowCode from '../../../shaders/render/scatter/rock-shadow.wgsl?raw';
import rockShapeCode from '../../../shaders/render/scatter/rock-shape.wgsl?raw';
import shadowCode from '../../../shaders/render/scatter/shadow.wgsl?raw';
import treeShadowCode from '../../../shaders/render/scatter/tree-shadow.wgsl?raw';
import treeCode from '../../../shaders/render/scatter/tree.wgsl?raw';
import woodCode from '../../../shaders/render/scatter/wood.wgsl?raw';
import { constants } from '../../gpu/pipelines.js';
import type { ScatterKind } from '../../surface/scatter/population.js';
import { boxMesh, crownMesh, rockMesh, tuftMesh, woodMesh, type PartMesh } from './meshes.js';

/** A piece of an object that has its own pipeline. */
export interface Part {
  name: string;
  code: string;
  cullMode: GPUCullMode;
  isShadow?: boolean;
  mesh(form: number): PartMesh;
}

/** The ever cheaper forms of one kind of object. Each turns smoothly into the next. */
export interface Forms {
  count: number;
  /** An object is in full detail within this many times its size. */
  fullWithin: number;
  /** It has turned into the next form each time that the distance grows by this factor. */
  step: number;
  /** In sizes of the object: how far it reaches from 0.4 above its foot, and how far its shadow does. */
  reach: number;
  longestShadow: number;
  parts: Part[];
}

const BLADES = 20;
const CARDS = 512;
const LIMBS = 12;
const TREE_WGSL = constants({ CARDS, LIMBS }) + treeCode;
const WOOD: Parameters<typeof woodMesh>[] = [[[10, 8], LIMBS, [4, 4]], [[5, 4], LIMBS, [3, 2]], [[3, 2]], [[3, 1]]];

const LONGEST_SHADOW = 6;

const shadowPart = (name: string, code: string): Part => ({
  name,
  code: constants({ LONGEST_SHADOW }) + shadowCode + code,
  // The far faces are there even when the camera is inside the box.
  cullMode: 'front',
  isShadow: true,
  mesh: (form) => boxMesh(form === 3),
});

export const FORMS: Record<ScatterKind, Forms> = {
  grass: {
    count: 3,
    fullWithin: 8,
    step: 2.5,
    reach: 1.7,
    longestShadow: 0,
    parts: [
      {
        name: 'grass',
        code: constants({ BLADES }) + grassCode,
        cullMode: 'none',
        mesh: (form) => tuftMesh(BLADES >> form, 4 >> form),
      },
    ],
  },
  rock: {
    count: 4,
    fullWithin: 4,
    step: 2.6,
    reach: 1,
    longestShadow: LONGEST_SHADOW,
    parts: [
      { name: 'rocks', code: rockShapeCode + rockCode, cullMode: 'back', mesh: (form) => rockMesh(3 - form) },
      shadowPart('rock shadows', rockShapeCode + rockShadowCode),
    ],
  },
  tree: {
    count: 4,
    fullWithin: 1,
    step: 2.8,
    reach: 0.75,
    longestShadow: LONGEST_SHADOW,
    parts: [
      { name: 'wood', code: TREE_WGSL + woodCode, cullMode: 'back', mesh: (form) => woodMesh(...WOOD[form]) },
      {
        name: 'crowns',
        code: TREE_WGSL + crownCode,
        cullMode: 'none',
        mesh: (form) => crownMesh(form < 3 ? CARDS >> (2 * form) : 0),
      },
      shadowPart('tree shadows', TREE_WGSL + treeShadowCode),
    ],
  },
};
