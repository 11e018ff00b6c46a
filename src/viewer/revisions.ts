import { messageOf } from '../math/check.js';
import type { Body } from '../scene/body.js';
import type { BodyDefinition } from '../scene/definition.js';
import type { Edit } from '../scene/edits.js';
import { loadBody } from '../scene/load.js';
import { clearComplaint, complain, withProgress } from './notices.js';
import type { Viewer } from './viewer.js';

/** Changes of one setting that follow each other this closely are undone as one. */
const GESTURE_MILLISECONDS = 1000;

/** What the user has done to one body or terrain. */
interface Timeline {
  /** The definition last asked for. The body is behind it while it loads, or if it is faulty. */
  draft?: BodyDefinition;
  problem?: string;
  isLoading?: boolean;
  /** Earlier definitions, each with the number of edits that the ground had when it was left. */
  past: { definition: BodyDefinition; edits: number }[];
  future: ({ definition: BodyDefinition } | { edit: unknown })[];
}

/** Makes `to` end with the edits of `from`, whose first ones it was loaded with. */
function catchUp(to: Body, loaded: Edit[], from: Body): void {
  const edits = from.edits.toJSON();
  while (to.edits.length > 0 && loaded[to.edits.length - 1] !== edits[to.edits.length - 1]) to.edits.undo();
  for (const edit of edits.slice(to.edits.length)) to.edits.add(edit);
}

/** Changes the current body's definition, and keeps one history of those changes and the ground's edits. */
export class Revisions {
  /** By the list of edits, which both a body and a terrain have. */
  private readonly timelines = new WeakMap<object, Timeline>();
  private gesture = { setting: '', at: 0 };

  constructor(
    private readonly viewer: Viewer,
    private readonly announce: () => void,
  ) {}

  /** The current body, if the stage lets it be changed. */
  get body(): Body | undefined {
    const { stage } = this.viewer;
    return stage?.replaceBody && stage.body;
  }

  /** Without the edits. It is never changed in place. */
  get definition(): BodyDefinition | undefined {
    return this.timeline.draft ?? this.body?.definition;
  }

  /** Why the picture does not show `definition`. */
  get problem(): string | undefined {
    return this.timeline.problem;
  }

  get canUndo(): boolean {
    return this.timeline.past.length > 0 || this.editCount > 0;
  }

  get canRedo(): boolean {
    return this.timeline.future.length > 0;
  }

  /** `setting` names what is being dragged or typed. */
  revise(definition: BodyDefinition, setting = ''): void {
    const { timeline, gesture } = this;
    const at = performance.now();
    if (!setting || setting !== gesture.setting || at - gesture.at > GESTURE_MILLISECONDS) this.remember();
    [this.gesture, timeline.future] = [{ setting, at }, []];
    this.propose(definition);
  }

  /** To be called after an edit has been added to the ground. */
  sculpted(): void {
    this.timeline.future = [];
    this.viewer.edited();
  }

  undo(): void {
    const { past, future } = this.timeline;
    this.gesture.setting = '';
    if (this.editCount > (past.at(-1)?.edits ?? 0)) {
      future.push({ edit: this.viewer.ground!.edits.undo() });
      this.viewer.edited();
    } else if (past.length > 0) {
      future.push({ definition: this.definition! });
      this.propose(past.pop()!.definition);
    }
  }

  redo(): void {
    const step = this.timeline.future.pop();
    if (!step) return;
    if ('definition' in step) {
      this.remember();
      return this.propose(step.definition);
    }
    try {
      // A body that has been loaded again knows nothing of what was undone before.
      if (this.body) this.body.edits.add(step.edit as Edit);
      else this.viewer.ground?.edits.redo();
    } catch (error) {
      complain(error);
    }
    this.viewer.edited();
  }

  private get editCount(): number {
    return this.viewer.ground?.edits.length ?? 0;
  }

  private get timeline(): Timeline {
    const key = (this.viewer.ground ?? this.body)?.edits ?? this;
    if (!this.timelines.has(key)) this.timelines.set(key, { past: [], future: [] });
    return this.timelines.get(key)!;
  }

  private remember(): void {
    this.timeline.past.push({ definition: this.definition!, edits: this.editCount });
  }

  private propose(definition: BodyDefinition): void {
    const { timeline, body } = this;
    timeline.draft = definition;
    this.announce();
    if (timeline.isLoading) return;
    timeline.isLoading = true;
    withProgress('Making the change…', (onProgress) => this.follow(timeline, body!, onProgress));
  }

  /** Loads the draft until the body has caught up with it. Drafts that come and go meanwhile are skipped. */
  private async follow(timeline: Timeline, body: Body, onProgress: (share: number) => void): Promise<void> {
    const { viewer } = this;
    const options = viewer.shelf.options(onProgress);
    for (let tried: BodyDefinition | undefined; timeline.draft && timeline.draft !== tried;) {
      tried = timeline.draft;
      try {
        const [old, edits] = [body, body.edits.toJSON()];
        // Alone, a body cannot be named after its place in the scene.
        const name = tried.name ?? (tried.preset ? undefined : old.name);
        const next = await loadBody({ name, ...tried, edits }, options);
        this.timelines.set(next.edits, timeline);
        await viewer.replaceBody(old, next);
        timeline.problem = undefined;
        if (!viewer.stage?.world.scene?.bodies.includes(next)) {
          timeline.draft = undefined;
          break;
        }
        body = next;
        clearComplaint();
        catchUp(next, edits, old);
        viewer.edited();
      } catch (error) {
        if (timeline.draft === tried) timeline.problem = messageOf(error);
      }
    }
    timeline.isLoading = false;
    this.announce();
  }
}
