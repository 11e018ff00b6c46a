import { expect, test } from 'vitest';
import { minifyWgsl } from '../../scripts/lean-shaders.js';

test.each([
  [
    'a local that hides a function',
    'fn f(v: vec2f) -> f32 { let length = length(v); return length; }',
    'fn f(a:vec2f)->f32{let b=length(a);return b;}',
  ],
  [
    'members and attributes',
    'fn f(@builtin(position) position: vec4f) { g(position.position); }',
    'fn f(@builtin(position)a:vec4f){g(a.position);}',
  ],
  [
    'the end of a scope',
    'fn f() { for (var far = 0; far < 2; far++) { let x = far; } g(far, x2); }',
    'fn f(){for(var a=0;a<2;a++){let b=a;}g(far,x2);}',
  ],
  ['a short name that is taken', 'fn f(first: f32) { g(a, first); }', 'fn f(b:f32){g(a,b);}'],
  [
    'numbers, signs and comments',
    'const K = 1.0 - -0.50 * 1e-3; // one\nconst L = 0x1fu / *p;',
    'const K=1.- -.50*1e-3;const L=0x1fu/ *p;',
  ],
])('minifying a shader minds %s', (_, code, expected) => {
  expect(minifyWgsl(code)).toBe(`${expected}\n`);
});
