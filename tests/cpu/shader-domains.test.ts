// WGSL leaves some functions undefined outside their domains, and GPUs then differ. Their arguments must be guarded.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const files = readdirSync('shaders', { recursive: true }).filter((name) => name.endsWith('.wgsl'));

/** The first argument of each call of a function. */
function firstArguments(code, name) {
  return [...code.matchAll(new RegExp(`\\b${name}\\(`, 'g'))].map((call) => {
    const start = call.index + call[0].length;
    let [end, depth] = [start, 0];
    for (; depth > 0 || !',)'.includes(code[end]); end++)
      depth += Number(code[end] === '(') - Number(code[end] === ')');
    return code.slice(start, end).trim();
  });
}

/** Whether an expression is one whole call of one of these functions. */
function isCallOf(expression, names) {
  let depth = 0;
  const closesAt = [...expression].findIndex((letter) =>
    letter === '(' ? void depth++ : letter === ')' && --depth === 0,
  );
  return names.includes(expression.split('(')[0]) && closesAt === expression.length - 1;
}

const GUARDS = {
  // Of 0 too, since it is worked out through a logarithm.
  pow: (argument) => Number(argument) > 0 || (isCallOf(argument, ['max']) && /(1e-\d+|0\.\d*[1-9])\)*$/.test(argument)),
  acos: (argument) => isCallOf(argument, ['clamp', 'saturate']),
  asin: (argument) => isCallOf(argument, ['clamp', 'saturate']),
};

const unguarded = (code) =>
  Object.entries(GUARDS).flatMap(([name, isGuarded]) =>
    firstArguments(code, name)
      .filter((argument) => !isGuarded(argument))
      .map((argument) => `${name}(${argument}`),
  );

test('no shader gives pow, acos or asin an argument that may be outside its domain', () => {
  expect(files.length).toBeGreaterThan(40);
  expect(
    files.flatMap((name) => unguarded(readFileSync(`shaders/${name}`, 'utf8')).map((call) => `${name}: ${call}`)),
  ).toEqual([]);
});

test('the scan tells a guard from none', () => {
  expect(unguarded('pow(max(x, 1e-6), 2.0) + acos(clamp(dot(a, b), -1.0, 1.0))')).toEqual([]);
  expect(unguarded('pow(max(x, 1e-6) - y, 2.0) + acos(dot(a, b))')).toEqual(['pow(max(x, 1e-6) - y', 'acos(dot(a, b)']);
});

test('no smoothstep has its edges the wrong way round, which some compilers refuse', () => {
  const calls = files.flatMap((name) => [
    ...readFileSync(`shaders/${name}`, 'utf8').matchAll(/smoothstep\((-?[\d.]+), (-?[\d.]+),/g),
  ]);
  expect(calls.length).toBeGreaterThan(40);
  expect(calls.filter(([, low, high]) => Number(low) >= Number(high)).map(([call]) => call)).toEqual([]);
});
