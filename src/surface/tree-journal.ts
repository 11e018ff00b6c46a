// How a tree that is refined on another thread is followed: in plain messages of numbers.

import { View, type Camera } from '../math/camera.js';
import type { ReadonlyVec3 } from '../math/vec3.js';
import { NONE } from '../tree/triangle-tree.js';
import type { Focus, GroundTree, TreeWatcher } from './ground-tree.js';

const [SPLIT, MERGE, MORPH] = [0, 1, 2];

/** What a tree is to do next. */
export interface Order {
  camera: Camera;
  size: [width: number, height: number];
  pixelError: number;
  points: readonly ReadonlyVec3[];
  /** Infinite for all the detail at once. */
  seconds: number;
  splitLimit: number;
  splitsPerStep: number;
}

/** What it did. */
export interface Journal {
  /** Each is a kind and a node. A split goes on with its first child, their morph and their rows; a morph with its value. */
  entries: Float64Array<ArrayBuffer>;
  settled: boolean;
}

export function orderFor({ view, pixelError, points }: Focus, seconds: number, ground: GroundTree): Order {
  const { position, forward, up, fov, width, height } = view;
  return {
    camera: { position, forward, up, fov },
    size: [width, height],
    pixelError,
    points,
    seconds,
    splitLimit: ground.tree.splitLimit,
    splitsPerStep: ground.settings.splitsPerStep,
  };
}

/** Refines a tree, and writes down what happens. */
export class JournalWriter implements TreeWatcher {
  private entries: number[] = [];

  constructor(private readonly ground: GroundTree) {
    ground.watcher = this;
  }

  carryOut({ camera, size, pixelError, points, seconds, splitLimit, splitsPerStep }: Order): Journal {
    const { ground } = this;
    const focus = { view: new View(camera, ...size), pixelError, points, favorView: true };
    ground.allow(splitLimit, splitsPerStep);
    if (seconds === Infinity) ground.settle(focus);
    else ground.step(focus, seconds);
    const entries = Float64Array.from(this.entries);
    this.entries = [];
    return { entries, settled: ground.settled };
  }

  afterSplit(node: number): void {
    const first = this.ground.tree.firstChild[node];
    this.entries.push(SPLIT, node, first, this.ground.morph[first]);
    for (const rows of this.ground.childRows(node)) this.entries.push(...rows);
  }

  beforeMerge(node: number): void {
    this.entries.push(MERGE, node);
  }

  afterMorph(node: number): void {
    this.entries.push(MORPH, node, this.ground.morph[this.ground.tree.firstChild[node]]);
  }
}

/** Does to a tree what was done to another, which is alone in a store of the same capacity. */
export class JournalReader {
  /** This tree's number for each of the other's nodes. */
  private readonly own: Int32Array;

  constructor(private readonly ground: GroundTree) {
    this.own = new Int32Array(ground.tree.capacity).fill(NONE);
    this.own.set(ground.tree.roots);
  }

  /** With `isStale`, the other tree had not seen the latest edits, so its bounds are found again. */
  follow({ entries }: Journal, isStale: boolean): void {
    const { ground, own } = this;
    const { tree } = ground;
    ground.withoutPlacing(() => {
      for (let at = 0; at < entries.length;) {
        const [kind, node] = [entries[at++], own[entries[at++]]];
        // The second of a pair has split or merged with the first, and then these do nothing.
        if (kind === MERGE) {
          tree.merge(node);
          continue;
        }
        if (kind === MORPH) {
          ground.setMorph(node, entries[at++]);
          continue;
        }
        if (!tree.split(node)) throw new Error('a tree has outgrown its share of the nodes');
        const first = entries[at++];
        for (let child = 0; child < 4; child++) own[first + child] = tree.firstChild[node] + child;
        ground.setMorph(node, entries[at++]);
        for (const rows of ground.childRows(node)) rows.set(entries.subarray(at, (at += rows.length)));
        ground.adoptChildren(node, isStale);
      }
    });
  }
}
