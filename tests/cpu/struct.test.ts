import { expect, test } from 'vitest';
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { DRAWN_VERTEX, PATCH, STORED_POINT } from '../../src/gpu/layouts.js';
import { Struct } from '../../src/gpu/struct.js';

const AWKWARD = new Struct('Awkward', {
  a: 'f32',
  b: 'vec2f',
  c: 'u32',
  d: 'vec3i',
  e: 'vec3f',
  f: 'f32',
  g: 'mat4x4f',
  h: 'u32',
});

test.each([PATCH, STORED_POINT, DRAWN_VERTEX, AWKWARD])('$name is laid out as a WGSL parser says', (struct) => {
  const [{ size, members }] = new WgslReflect(struct.wgsl).structs;
  expect(struct.size).toBe(size);
  expect(struct.offsets).toEqual(Object.fromEntries(members.map(({ name, offset }) => [name, offset])));
});
