import { GroundTree, type Focus, type GroundSettings } from '../../surface/ground-tree.js';
import { NodeStore } from '../../tree/node-store.js';
import type { Body } from '../body.js';
import { isSelfContained } from '../layer-types.js';
import { RemoteTree } from './remote-tree.js';
import type { TreeReply } from './tree-service.js';
import type { StartThread, TreeThread } from './tree-threads.js';

/** The most trees at once. */
export const BERTHS = 6;
/** The icosahedron has the most roots. */
export const BERTH_SIZE = 20;
/** A tree with any weight keeps this share of the pool, however little of the picture it covers. */
const LEAST_SHARE = 1 / 64;

/** What one tree is wanted for in a frame. */
export interface Claim {
  ground: GroundTree;
  focus: Focus;
  /** In proportion to what the body covers on screen. */
  weight: number;
}

/** The trees of several bodies. They share one pool of nodes and one budget of work, and may be refined on other threads. */
export class Forest {
  readonly store: NodeStore;
  private readonly trees = new Map<GroundTree, RemoteTree | undefined>();
  private readonly threads: TreeThread[] = [];
  private planted = 0;

  /** `settings` are those of the whole pool. Up to `threadCount` threads are started as they are needed. */
  constructor(
    private readonly settings: GroundSettings,
    private readonly startThread?: StartThread,
    private threadCount = 1,
  ) {
    this.store = new NodeStore(settings.capacity, BERTH_SIZE, BERTHS);
  }

  get hasRoom(): boolean {
    return this.trees.size < BERTHS;
  }

  plant(body: Body, mayUseThread = true): GroundTree {
    const { settings } = this;
    const maxDepth = Math.min(settings.maxDepth, body.finestLevel - settings.halvings);
    const ground = new GroundTree(body.surface, { ...settings, maxDepth }, this.store);
    ground.allow(0, 0);
    const thread = mayUseThread && isSelfContained(body.definition.layers) ? this.idlestThread() : undefined;
    this.trees.set(ground, thread && new RemoteTree(this.planted++, thread, body, ground));
    return ground;
  }

  fell(ground: GroundTree): void {
    const remote = this.trees.get(ground);
    remote?.thread.send({ tree: remote.id, kind: 'fell' });
    if (this.trees.delete(ground)) ground.tree.release();
  }

  /** Whether a tree is still waiting for its thread's first answer. */
  isStarting(ground: GroundTree): boolean {
    return this.trees.get(ground)?.hasGrown === false;
  }

  isThreaded(ground: GroundTree): boolean {
    return !!this.trees.get(ground);
  }

  /** One frame's splits and merges for every tree. With infinite `seconds`, all that they need and no morphs. */
  refine(claims: Claim[], seconds: number): void {
    for (const remote of this.trees.values()) remote?.catchUp();
    const total = claims.reduce((sum, { weight }) => sum + weight, 0);
    const spare = 1 - claims.filter(({ weight }) => weight > 0).length * LEAST_SHARE;
    const shares = claims
      .map(({ ground, focus, weight }) => {
        const share = weight === 0 ? 0 : LEAST_SHARE + (spare * weight) / total;
        return { ground, focus, share, quota: Math.floor(share * this.store.blockCount) };
      })
      // Those that give nodes back go first.
      .toSorted((a, b) => a.quota - heldBy(a.ground) - (b.quota - heldBy(b.ground)));
    for (const { ground, focus, share, quota } of shares) {
      const remote = this.trees.get(ground);
      if (!remote?.isBusy)
        ground.allow(Math.min(quota, this.roomFor(ground)), Math.ceil(share * this.settings.splitsPerStep));
      if (remote) remote.refine(focus, seconds);
      else if (seconds === Infinity) ground.settle(focus);
      else ground.step(focus, seconds);
    }
  }

  destroy(): void {
    for (const thread of this.threads.splice(0)) thread.stop();
  }

  private roomFor(ground: GroundTree): number {
    let room = this.store.blockCount;
    for (const other of this.trees.keys()) if (other !== ground) room -= heldBy(other);
    return room;
  }

  private idlestThread(): TreeThread | undefined {
    const load = (thread: TreeThread): number => [...this.trees.values()].filter((r) => r?.thread === thread).length;
    if (this.startThread && this.threads.length < this.threadCount && this.threads.every(load)) {
      try {
        this.threads.push(
          this.startThread(
            (reply) => this.receive(reply),
            () => this.doWithoutThreads(),
          ),
        );
      } catch {
        this.doWithoutThreads();
      }
    }
    return this.threads.toSorted((a, b) => load(a) - load(b))[0];
  }

  private receive(reply: TreeReply): void {
    for (const [ground, remote] of this.trees) {
      if (remote?.id !== reply.tree) continue;
      // The tree goes on here. A fault in the work itself then comes up again, where the host can catch it.
      if ('failure' in reply) this.bringHome(ground);
      else remote.receive(reply.journal);
    }
  }

  /** A page's content security policy may forbid workers. */
  private doWithoutThreads(): void {
    this.threadCount = 0;
    this.destroy();
    for (const ground of this.trees.keys()) this.bringHome(ground);
  }

  private bringHome(ground: GroundTree): void {
    this.trees.set(ground, undefined);
    ground.settled = false;
  }
}

/** The splits that a tree has, or may make without asking. */
const heldBy = ({ tree }: GroundTree): number => Math.max(tree.splitCount, tree.splitLimit);
