import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BinaryModel } from '../../src/diagram/binary.js';
import { FourWayModel, HEXAGON } from '../../src/diagram/four-way.js';
import { closedBase } from '../../src/tree/base-mesh.js';

let isStrict = true;

test.each([
  ['a hexagon', () => new FourWayModel(HEXAGON, 4), 3],
  ['a cube', () => new FourWayModel(closedBase('cube'), 3, true), 3],
  ['diamonds', () => new BinaryModel(7, () => isStrict), 1],
])('on %s, what the diagram announces is what the tree does', (_, create, growth) => {
  const step = fc.tuple(fc.constantFrom('split', 'split', 'split', 'merge', 'merge', 'switch'), fc.nat());
  fc.assert(
    fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
      isStrict = true;
      const model = create();
      const roots = model.leaves().length;
      for (const [action, pick] of steps) {
        const leaves = model.leaves();
        const leaf = leaves[pick % leaves.length];
        let change = 0;
        if (action === 'switch') {
          isStrict = !isStrict;
          continue;
        } else if (action === 'merge') {
          const { parents, blockers } = model.planMerge(leaf);
          if (parents.length > 0 && blockers.length === 0) change = -parents.length;
        } else if (leaf.depth < model.maxDepth) {
          const { forced, asked } = model.planSplit(leaf);
          change = forced.flat().length + asked.length;
        }
        if (change !== 0) model[action](leaf);
        expect(model.leaves().length).toBe(leaves.length + growth * change);
      }
      model.clear();
      expect(model.leaves().length).toBe(roots);
    }),
    { seed: 7, numRuns: 60 },
  );
});
