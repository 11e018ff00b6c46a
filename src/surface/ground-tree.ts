import type { View } from '../math/camera.js';
import { IndexSet } from '../math/index-set.js';
import { distance, type ReadonlyVec3 } from '../math/vec3.js';
import { Fan } from '../tree/fan.js';
import type { NodeStore } from '../tree/node-store.js';
import { Ownership } from '../tree/ownership.js';
import { Refiner, type RefinerClient, type RefinerLimits } from '../tree/refiner.js';
import type { TriangleTree } from '../tree/triangle-tree.js';
import { boundsOf } from './bounds.js';
import { touches } from './edits/edit-field.js';
import type { EditShape } from './edits/edit-shape.js';
import { NodeGeometry } from './node-geometry.js';
import { NodeHooks } from './node-hooks.js';
import { newCorners, POINT_LENGTH, type Corners } from './point.js';
import { heightWithin, Probe } from './probe.js';
import type { Surface } from './surface.js';

export interface GroundSettings extends RefinerLimits {
  /** How many times a node is halved to make its patch, and how many more to make its tile. */
  halvings: number;
  tileDetail: number;
}

/** What the tree is refined for. */
export interface Focus {
  view: View;
  /** How many pixels across missing detail may be. */
  pixelError: number;
  /** Further places that get detail as if a camera stood there. */
  points: readonly ReadonlyVec3[];
  /** Whether ground out of view gets less detail. */
  favorView: boolean;
}

export type TreeWatcher = Omit<RefinerClient, 'priority'>;

/** A point of interest gets the detail that a picture this many pixels high, with a 53° field of view, would ask for. */
const INTEREST_FOCAL_PIXELS = 200;

/** A triangle tree over a surface: the nodes' corners and bounds, and what has changed since the GPU last looked. */
export class GroundTree {
  readonly tree: TriangleTree;
  readonly morph: Float32Array;
  readonly ownership: Ownership;
  readonly geometry: NodeGeometry;
  /** The nodes whose patches have yet to be generated. The reader clears it. */
  readonly fresh: IndexSet;
  /** Whether the tree will stay as it is until the focus changes. */
  settled = false;
  readonly hooks: NodeHooks;
  watcher?: TreeWatcher;
  private readonly refiner: Refiner;
  private readonly cornerPool: Float64Array;
  private readonly probe: Probe;
  private readonly fan: Fan;
  private readonly parentCorners = newCorners();
  private readonly childCorners = newCorners();
  private focus?: Focus;
  private seenChanges: number;
  private placesChildren = true;

  constructor(
    readonly surface: Surface,
    readonly settings: GroundSettings,
    store?: NodeStore,
  ) {
    const { capacity, halvings, tileDetail } = settings;
    this.refiner = new Refiner(
      surface.base,
      settings,
      {
        priority: (node) => this.priority(node),
        afterSplit: (node) => this.afterSplit(node),
        beforeMerge: (node) => this.beforeMerge(node),
        afterMorph: (node) => this.afterMorph(node),
      },
      store,
    );
    this.tree = this.refiner.tree;
    this.morph = this.refiner.morph;
    this.ownership = new Ownership(this.tree, this.morph);
    this.geometry = new NodeGeometry(surface, capacity, 2 ** -(halvings + tileDetail), 2 ** halvings);
    this.hooks = new NodeHooks(surface.layers);
    this.fresh = new IndexSet(capacity);
    this.cornerPool = new Float64Array(3 * POINT_LENGTH * capacity);
    this.probe = new Probe(surface);
    this.fan = new Fan(this.tree);
    this.seenChanges = surface.edits.changeCount;
    this.tree.roots.forEach((root, face) => this.place(root, surface.rootCorners(face, this.childCorners)));
  }

  /** Sets the tree's share of a pool and of a frame's work. */
  allow(splitLimit: number, splitsPerStep: number): void {
    if (splitLimit !== this.tree.splitLimit) this.settled = false;
    this.tree.splitLimit = splitLimit;
    this.settings.splitsPerStep = splitsPerStep;
  }

  /** One frame's splits, merges and morphs. Costs nothing once settled, until the focus changes. */
  step(focus: Focus, seconds: number): void {
    this.takeEdits();
    if (this.settled && this.focus && sameFocus(focus, this.focus)) return;
    this.focus = focus;
    this.settled = !this.refiner.step(seconds);
  }

  /** All the splits and merges that the focus needs, at once and without morphs. */
  settle(focus: Focus): void {
    this.takeEdits();
    this.focus = focus;
    this.refiner.settle();
    this.settled = true;
  }

  /** Marks the nodes that show any edit that has come or gone since the last call, so that they are generated again. */
  takeEdits(): void {
    const { edits } = this.surface;
    if (this.seenChanges === edits.changeCount) return;
    const unseen = edits.changesSince(this.seenChanges);
    this.seenChanges = edits.changeCount;
    this.settled = false;
    for (const root of this.tree.roots) this.revise(root, unseen);
  }

  /** The node depth whose texels are a pixel across, one metre away. */
  depthAtOneMeter({ focalPixels }: View): number {
    return Math.log2(this.surface.levels.edge(this.settings.halvings + this.settings.tileDetail) * focalPixels);
  }

  corners(node: number, out: Corners): Corners {
    for (let i = 0; i < 3; i++) out[i].load(this.cornerPool, POINT_LENGTH * (3 * node + i), this.tree.depth[node]);
    return out;
  }

  /** The leaf that a unit direction passes through. */
  leafAt(direction: ReadonlyVec3): number {
    const path = this.probe.pathTo(direction, this.settings.maxDepth);
    let node = this.tree.roots[path[0]];
    while (!this.tree.isLeaf(node)) node = this.tree.firstChild[node] + path[this.tree.depth[node] + 1];
    return node;
  }

  /** A height that neither the true nor the drawn ground exceeds along a unit direction. */
  ceilingAt(direction: ReadonlyVec3): number {
    const { tree, probe, surface } = this;
    const leaf = this.leafAt(direction);
    const level = tree.depth[leaf] + this.settings.halvings;
    let coarsest = tree.depth[leaf];
    for (let corner = 0; corner < 3; corner++) {
      const { leaves, size } = this.fan.around(leaf, corner);
      for (let i = 0; i < size; i++) coarsest = Math.min(coarsest, tree.depth[leaves[i]]);
    }
    // What is drawn here is a blend of the surfaces from the leaf's own level up to that of its coarsest owner's parent.
    // So it is no further above the parent's surface than any of them is at a vertex of this triangle or the parent's.
    const parent = probe.triangleAt(direction, level - 1);
    const vertices = [...parent, ...probe.triangleAt(direction, level)];
    let excess = 0;
    for (let other = coarsest + this.settings.halvings - 1; other <= level; other++) {
      const triangle = probe.triangleAt(direction, other);
      for (const vertex of other === level ? triangle : vertices) {
        excess = Math.max(
          excess,
          heightWithin(surface, triangle, vertex.direction) - heightWithin(surface, parent, vertex.direction),
        );
      }
    }
    return Math.max(probe.heightAt(direction), heightWithin(surface, parent, direction) + excess);
  }

  /** Views of the numbers that place a node's children: their corners, and their geometry. */
  childRows(node: number): Float64Array[] {
    const first = this.tree.firstChild[node];
    return [
      this.cornerPool.subarray(3 * POINT_LENGTH * first, 3 * POINT_LENGTH * (first + 4)),
      this.geometry.rowsOf(first, 4),
    ];
  }

  /** Within `change`, splits leave their children for the caller to fill in with `childRows`, and then to adopt. */
  withoutPlacing(change: () => void): void {
    this.placesChildren = false;
    change();
    this.placesChildren = true;
  }

  adoptChildren(node: number, measuresAgain: boolean): void {
    for (let child = this.tree.firstChild[node], end = child + 4; child < end; child++) {
      const corners = this.corners(child, this.childCorners);
      if (measuresAgain) this.measure(child, corners);
      this.announce(child, corners);
    }
  }

  setMorph(parent: number, value: number): void {
    this.refiner.setMorph(parent, value);
  }

  private priority(node: number): number {
    const { view, pixelError, points, favorView } = this.focus!;
    const { geometry } = this;
    let pixels = geometry.lackFrom(node, view.position, favorView) * view.focalPixels;
    if (favorView) pixels *= geometry.exposure(node, view);
    for (let i = 0; i < points.length; i++) {
      pixels = Math.max(pixels, geometry.lackFrom(node, points[i], false) * INTEREST_FOCAL_PIXELS);
    }
    return pixels / pixelError;
  }

  private place(node: number, corners: Corners): void {
    for (let i = 0; i < 3; i++) corners[i].store(this.cornerPool, POINT_LENGTH * (3 * node + i));
    this.measure(node, corners);
    this.announce(node, corners);
  }

  private announce(node: number, corners: Corners): void {
    this.hooks.noteBuilt(node, corners);
    this.fresh.add(node);
    this.ownership.touch(node);
  }

  private measure(node: number, corners: Corners): void {
    const bounds = boundsOf(this.surface, corners, corners[0].level + this.settings.halvings);
    this.geometry.place(node, this.tree.parent[node], corners, bounds);
  }

  /** Without `changes`, anything may have changed. */
  private revise(node: number, changes?: EditShape[]): void {
    const { tree, settings, surface } = this;
    const corners = this.corners(node, this.parentCorners);
    const touching = changes?.filter((edit) => touches(edit, corners));
    if (touching?.length === 0) return;
    this.measure(node, corners);
    const tileLevel = tree.depth[node] + settings.halvings + settings.tileDetail;
    if (!touching || touching.some((edit) => surface.edits.shows(edit, tileLevel))) {
      this.fresh.add(node);
      this.ownership.touch(node);
    }
    if (tree.isLeaf(node)) return;
    for (let child = 0; child < 4; child++) this.revise(tree.firstChild[node] + child, touching);
  }

  private afterSplit(node: number): void {
    if (!this.placesChildren) return;
    const corners = this.corners(node, this.parentCorners);
    for (let child = 0; child < 4; child++) {
      this.place(this.tree.firstChild[node] + child, this.surface.childCorners(corners, child, this.childCorners));
    }
    this.watcher?.afterSplit(node);
  }

  private beforeMerge(node: number): void {
    for (let child = 0; child < 4; child++) {
      this.fresh.delete(this.tree.firstChild[node] + child);
      this.hooks.noteDropped(this.tree.firstChild[node] + child);
    }
    this.ownership.touch(node);
    this.watcher?.beforeMerge(node);
  }

  private afterMorph(node: number): void {
    for (let child = 0; child < 4; child++) this.ownership.touch(this.tree.firstChild[node] + child);
    this.watcher?.afterMorph(node);
  }
}

export function sameFocus(a: Focus, b: Focus): boolean {
  return (
    a.view.equals(b.view) &&
    a.pixelError === b.pixelError &&
    a.favorView === b.favorView &&
    a.points.length === b.points.length &&
    a.points.every((point, i) => distance(point, b.points[i]) === 0)
  );
}
