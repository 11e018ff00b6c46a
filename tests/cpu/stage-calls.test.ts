import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldedCalls, stageCall } from '../../src/gpu/stage-calls.js';
import { Surface } from '../../src/surface/surface.js';

/** Runs the statements as JavaScript, which they nearly are, and lists each call with the level that it asks for. */
function callsMade(statements, level) {
  const source = statements
    .join('')
    .replaceAll('(*p).level', level)
    .replaceAll(/(\d)u\b/g, '$1')
    .replaceAll(/if (.*?) \{/g, 'if ($1) {')
    .replaceAll(/(\w+)\(p, (.*?), layers\.(\w+)\)/g, 'made.push(["$1", $2, "$3"])');
  return new Function(`const made = []; ${source}; return made;`)();
}

const stage = fc.record({ from: fc.nat(6), span: fc.nat(4), preview: fc.constantFrom(0, 1, 2, 3, Infinity) });

test('previews that are folded into a loop make the same calls in the same order, and name each stage once', () => {
  let loops = 0;
  const check = (drawn) => {
    const layers = drawn.map((stages) => ({
      stages: stages.map(({ from, span, preview }, i) => ({
        name: `stage${i}`,
        from,
        to: from + span,
        preview,
        isBulky: true,
      })),
    }));
    new Surface(undefined, { radius: 1, last: 8 }, 0, layers).shown.forEach((steps, level) => {
      const wanted = steps.map((step) => [step.stage.name, level + step.ahead, `layer${step.layer}`]);
      const folded = foldedCalls(steps);
      expect(callsMade(folded, level)).toEqual(wanted);
      expect(
        callsMade(
          steps.map((step) => stageCall(step)),
          level,
        ),
      ).toEqual(wanted);
      expect(folded.join('').split('layers.').length - 1).toBe(new Set(steps.map((step) => step.stage)).size);
      loops += Number(folded.join('').includes('for ('));
    });
  };
  fc.assert(fc.property(fc.array(fc.array(stage, { maxLength: 3 }), { maxLength: 4 }), check), { seed: 1 });
  expect(loops).toBeGreaterThan(100);
});
