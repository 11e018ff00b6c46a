// The far end of the messages that refine trees on another thread.

import { messageOf } from '../../math/check.js';
import type { EditShape } from '../../surface/edits/edit-shape.js';
import { GroundTree, type GroundSettings } from '../../surface/ground-tree.js';
import { adoptMaps, type Harvest } from '../../surface/grown/supply.js';
import { JournalWriter, type Journal, type Order } from '../../surface/tree-journal.js';
import type { BodyDefinition } from '../definition.js';
import { loadBody } from '../load.js';

/** The edits to undo, by how many stay, and then those to add. */
export interface EditChange {
  kept: number;
  added: EditShape[];
}

interface Planting {
  definition: BodyDefinition;
  /** The maps of its `grown` layers, which would take seconds to grow again. */
  harvests: Harvest[];
  settings: GroundSettings;
}

export type TreeRequest = { tree: number } & (
  ({ kind: 'plant' } & Planting) | { kind: 'refine'; order: Order; edits?: EditChange } | { kind: 'fell' }
);

/** Every `refine` gets one. */
export type TreeReply = { tree: number } & ({ journal: Journal } | { failure: string });

/** Gives the function that takes requests. */
export function serveTrees(
  reply: (message: TreeReply, transfer: ArrayBuffer[]) => void,
): (request: TreeRequest) => void {
  const trees = new Map<number, Promise<[GroundTree, JournalWriter]>>();

  async function plant({ definition, harvests, settings }: Planting): Promise<[GroundTree, JournalWriter]> {
    harvests.forEach(adoptMaps);
    const ground = new GroundTree((await loadBody(definition)).surface, settings);
    return [ground, new JournalWriter(ground)];
  }

  async function refine(tree: number, order: Order, change?: EditChange): Promise<void> {
    try {
      const [ground, writer] = await trees.get(tree)!;
      const { edits } = ground.surface;
      while (edits.list.length > (change?.kept ?? Infinity)) edits.pop();
      change?.added.forEach((edit) => edits.push(edit));
      const journal = writer.carryOut(order);
      reply({ tree, journal }, [journal.entries.buffer]);
    } catch (error) {
      reply({ tree, failure: messageOf(error) }, []);
    }
  }

  return (request) => {
    if (request.kind === 'plant') trees.set(request.tree, plant(request));
    else if (request.kind === 'refine') void refine(request.tree, request.order, request.edits);
    else trees.delete(request.tree);
  };
}
