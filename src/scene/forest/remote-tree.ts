import type { EditShape } from '../../surface/edits/edit-shape.js';
import { sameFocus, type Focus, type GroundTree } from '../../surface/ground-tree.js';
import { HARVESTS } from '../../surface/layers/grown.js';
import { JournalReader, orderFor, type Journal } from '../../surface/tree-journal.js';
import type { Body } from '../body.js';
import type { EditChange } from './tree-service.js';
import type { TreeThread } from './tree-threads.js';

/** Keeps a tree in step with its twin on another thread. One order is out at a time, so it lags by a frame or so. */
export class RemoteTree {
  /** Whether an order has gone whose journal has yet to be followed. The tree's limit must stay as it is until then. */
  isBusy = false;
  /** Whether any journal has been followed. */
  hasGrown = false;
  private readonly reader: JournalReader;
  private journal?: Journal;
  private sent: { focus?: Focus; splitLimit?: number; edits: readonly EditShape[]; changes: number } = {
    edits: [],
    changes: 0,
  };
  private atRest = false;
  /** The time that has passed since the last order. Infinite after a teleport. */
  private owedSeconds = 0;

  constructor(
    readonly id: number,
    readonly thread: TreeThread,
    body: Body,
    private readonly ground: GroundTree,
  ) {
    this.reader = new JournalReader(ground);
    const harvests = body.surface.layers.flatMap((layer) => HARVESTS.get(layer) ?? []);
    thread.send({ tree: id, kind: 'plant', definition: body.definition, harvests, settings: ground.settings });
  }

  /** Keeps a journal for `catchUp`, so that the tree changes only within an update. */
  receive(journal: Journal): void {
    this.journal = journal;
  }

  catchUp(): void {
    this.ground.takeEdits();
    if (!this.journal) return;
    this.reader.follow(this.journal, this.hasNewEdits);
    this.atRest = this.journal.settled;
    this.journal = undefined;
    this.isBusy = false;
    this.hasGrown = true;
  }

  refine(focus: Focus, seconds: number): void {
    const { ground, sent } = this;
    const { splitLimit } = ground.tree;
    const isSame = !!sent.focus && sameFocus(focus, sent.focus) && splitLimit === sent.splitLimit && !this.hasNewEdits;
    ground.settled = isSame && this.atRest && !this.isBusy;
    this.owedSeconds = ground.settled ? 0 : this.owedSeconds + seconds;
    if (ground.settled || this.isBusy) return;
    const edits = this.hasNewEdits ? this.editChange() : undefined;
    this.thread.send({ tree: this.id, kind: 'refine', order: orderFor(focus, this.owedSeconds, ground), edits });
    Object.assign(this.sent, { focus, splitLimit });
    this.owedSeconds = 0;
    this.isBusy = true;
  }

  private get hasNewEdits(): boolean {
    return this.ground.surface.edits.changeCount !== this.sent.changes;
  }

  private editChange(): EditChange {
    const { list, changeCount } = this.ground.surface.edits;
    let kept = Math.min(list.length, this.sent.edits.length);
    while (kept > 0 && list[kept - 1] !== this.sent.edits[kept - 1]) kept--;
    Object.assign(this.sent, { edits: [...list], changes: changeCount });
    return { kept, added: list.slice(kept) };
  }
}
