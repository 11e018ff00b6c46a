// What the CPU and the shaders both know about patches.

import softwareBasicsCode from '../../shaders/math/basics-software.wgsl?raw';
import basicsCode from '../../shaders/math/basics.wgsl?raw';
import hashCode from '../../shaders/math/hash.wgsl?raw';
import noiseCode from '../../shaders/math/noise.wgsl?raw';
import scalarCode from '../../shaders/math/scalar.wgsl?raw';
import { Struct } from './struct.js';

const mathWith = (basics: string): string => basics + scalarCode + hashCode + noiseCode;
export const MATH_WGSL = mathWith(basicsCode);
/** The same results, sooner on a software adapter. */
export const SOFTWARE_MATH_WGSL = mathWith(softwareBasicsCode);

/** A patch's anchor is its direction in whole units of 2 to the minus this. */
export const ANCHOR_BITS = 30;

/** A point between halvings, relative to its patch. The node list is three of these a node. */
export const STORED_POINT = new Struct('StoredPoint', {
  offset: 'vec3f',
  rise: 'f32',
  slope: 'vec3f',
  seed: 'u32',
  // Roughness, moisture, steepness and shade.
  traits: 'vec4f',
});

/** One for every node. Its origin is `anchor / 2^ANCHOR_BITS * (radius + baseHeight)`. */
export const PATCH = new Struct('Patch', {
  anchor: 'vec3i',
  baseHeight: 'f32',
  // These three are for leaves, and are encoded as `Ownership` gives them.
  cornerOwners: 'vec3u',
  morph: 'f32',
  edgeOwners: 'vec3u',
  // 4 * parent + which child this is.
  family: 'u32',
  depth: 'u32',
});

/** A vertex as it is drawn. */
export const DRAWN_VERTEX = new Struct('DrawnVertex', {
  // From the origin of the owner's patch.
  position: 'vec3f',
  // The owner's own copy of this vertex. A flat midpoint names the vertex before it, and so drops out of a welded mesh.
  owner: 'u32',
});

/** The vertices of a triangle with this many edges a side. */
export const latticePoints = (size: number): number => ((size + 1) * (size + 2)) / 2;

/** The most triangles that a patch has, seals included. */
export const patchTriangles = (size: number): number => size * size + (3 * size) / 2;
