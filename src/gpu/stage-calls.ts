// The WGSL that calls layers' stages.

import type { Step } from '../surface/surface.js';

export function stageCall({ layer, stage, ahead }: Step, distance = `${ahead}u`): string {
  // A stage of a single level is asked for that level however far ahead it is, so all its previews share a shader.
  const level = ahead > 0 && stage.from === stage.to ? `${stage.to}u` : `(*p).level + ${distance}`;
  return `${stage.name}(p, ${level}, layers.layer${layer});`;
}

const isSameStage = (a: Step, b: Step): boolean => a.order === b.order;

/**
 * Calls previews in their order. Every call is inlined, so where a bulky stage recurs at several distances, a loop goes
 * over those. That takes up to a third off the time to compile, but would slow light stages by a tenth.
 */
export function foldedCalls(steps: Step[]): string[] {
  const recurs = steps.map((step) => steps.some((other) => other !== step && isSameStage(step, other)));
  const calls = steps.map((step) => stageCall(step));
  if (!steps.some(({ stage }, i) => recurs[i] && stage.isBulky)) return calls;
  const first = recurs.indexOf(true);
  const looped = steps.slice(first, recurs.lastIndexOf(true) + 1);
  const [nearest, furthest] = [looped[0].ahead, looped.at(-1)!.ahead];
  const body = looped
    .filter((step, i) => looped.findIndex((other) => isSameStage(step, other)) === i)
    .toSorted((a, b) => a.order - b.order)
    .map((step) => {
      const tests = looped.filter((other) => isSameStage(step, other)).map(({ ahead }) => `ahead == ${ahead}u`);
      const call = stageCall(step, 'ahead');
      return tests.length > furthest - nearest ? call : `if ${tests.join(' || ')} { ${call} }`;
    });
  const loop = `for (var ahead = ${nearest}u; ahead <= ${furthest}u; ahead++) { ${body.join(' ')} }`;
  return calls.toSpliced(first, looped.length, loop);
}
