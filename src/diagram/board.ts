import type { ReadonlyVec3 } from '../math/vec3.js';
import type { Model, Triangle } from './model.js';
import { badge, contains, counted, facesViewer, middleOf, polygon, shape, type Point } from './svg.js';

/** How a figure shows its model. */
export interface Look {
  project(corner: ReadonlyVec3): Point;
  fill(leaf: Triangle): string;
  /** Called before the leaves are projected. True while it is in motion, and wants to be drawn again. */
  prepare?(): boolean;
  /** Drawn under the leaves. */
  underlay?(): SVGElement;
  /** Drawn over the leaves. `current` is the one under the pointer or the keyboard's cursor. */
  overlay?(current: Triangle | undefined): SVGElement[];
  /** Takes the place of the account of the last split or merge. */
  caption?(current: Triangle | undefined): string;
  /** Follows a drag, in the figure's units. */
  turn?(across: number, down: number): void;
}

type Action = 'split' | 'merge';

/** What an action does, or why it cannot. */
interface Outcome {
  words: string;
  isPossible: boolean;
  asked?: Triangle[];
  forced?: Triangle[][];
  blockers?: Triangle[];
}

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ACTION_KEYS: Record<string, Action> = { Enter: 'split', ' ': 'split', Backspace: 'merge', Delete: 'merge' };
/** A press that moves further than this many pixels is a drag. */
const CLICK_PIXELS = 6;
const LEAST_EDGE_FOR_BADGE = 24;

/** A picture of a tree whose triangles split and merge by mouse, touch and keyboard. */
export class Board {
  /** Off the centre, where edges meet. */
  private cursor: Point = [4, -9];
  private isPointing = false;
  /** The last action stays marked until the cursor moves on. */
  private last?: Outcome;
  private shown: { leaf: Triangle; points: Point[] }[] = [];
  private readonly ground = shape('g', { class: 'leaves' });
  private readonly marks = shape('g', { class: 'marks' });
  private frame = 0;

  /** `figure` holds the `svg`, and may hold an `output` for captions and a choice of tool. */
  constructor(
    private readonly figure: Element,
    private readonly svg: SVGSVGElement,
    private readonly model: Model,
    private readonly look: Look,
  ) {
    svg.append(this.ground, this.marks);
    svg.tabIndex = 0;
    svg.role = 'application';
    this.listenToPointer();
    svg.addEventListener('keydown', (event) => this.press(event));
    svg.addEventListener('focus', () => svg.matches(':focus-visible') && this.pointAt(this.cursor));
    svg.addEventListener('blur', () => this.stopPointing());
  }

  /** Draws a model that has been changed from outside. */
  refresh(): void {
    this.last = undefined;
    this.draw();
  }

  private get current(): Triangle | undefined {
    return this.shown.findLast(({ points }) => contains(points, this.cursor))?.leaf;
  }

  private toolFor({ shiftKey }: { shiftKey: boolean }): Action {
    const isMerging = !!this.figure.querySelector('[value=merge]:checked');
    return isMerging === shiftKey ? 'split' : 'merge';
  }

  private listenToPointer(): void {
    const { svg, look } = this;
    const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()!.inverse());
      return [x, y];
    };
    let [pressed, isDragging] = [undefined as PointerEvent | undefined, false];
    svg.addEventListener('pointerdown', (event) => {
      [pressed, isDragging] = [event, false];
      svg.setPointerCapture(event.pointerId);
    });
    svg.addEventListener('lostpointercapture', () => (pressed = undefined));
    svg.addEventListener('pointermove', (event) => {
      if (pressed && look.turn && (isDragging || Math.hypot(event.x - pressed.x, event.y - pressed.y) > CLICK_PIXELS)) {
        const [from, to] = [placeOf(pressed), placeOf(event)];
        [pressed, isDragging, this.isPointing] = [event, true, false];
        look.turn(to[0] - from[0], to[1] - from[1]);
      } else if (event.pointerType !== 'touch') this.pointAt(placeOf(event), this.toolFor(event));
    });
    svg.addEventListener('pointerleave', () => this.stopPointing());
    svg.addEventListener('click', (event) => !isDragging && this.act(this.toolFor(event), placeOf(event)));
    svg.addEventListener('contextmenu', (event) => {
      event.preventDefault();
      this.act('merge', placeOf(event));
    });
  }

  private press(event: KeyboardEvent): void {
    const [direction, action] = [DIRECTIONS[event.key], ACTION_KEYS[event.key]];
    if (!(direction || action) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.isPointing = true;
    if (action) this.act(action === 'split' ? this.toolFor(event) : action, this.cursor);
    else if (event.shiftKey) this.look.turn?.(12 * direction[0], 12 * direction[1]);
    else this.pointAt(this.nextPlace(direction));
  }

  /** The middle of the nearest other leaf that lies roughly in a direction. */
  private nextPlace([across, down]: Point): Point {
    const { current, cursor } = this;
    let [best, least] = [cursor, Infinity];
    for (const { leaf, points } of this.shown) {
      const middle = middleOf(points);
      const [x, y] = [middle[0] - cursor[0], middle[1] - cursor[1]];
      const ahead = x * across + y * down;
      const cost = ahead + 1.5 * Math.abs(x * down - y * across);
      if (leaf !== current && (ahead > 1 || !current) && cost < least) [best, least] = [middle, cost];
    }
    return best;
  }

  private pointAt(place: Point, tool = this.toolFor({ shiftKey: false })): void {
    const before = this.current;
    [this.cursor, this.isPointing] = [place, true];
    if (this.current !== before) this.last = undefined;
    this.drawMarks(tool);
  }

  private stopPointing(): void {
    this.isPointing = false;
    this.drawMarks();
  }

  private outcomeOf(action: Action, leaf: Triangle): Outcome {
    if (action === 'split') {
      if (leaf.depth >= this.model.maxDepth)
        return { isPossible: false, words: 'That is as fine as this figure goes.' };
      const { asked, forced } = this.model.planSplit(leaf);
      const first =
        forced.length > 0 ? `it forced ${counted(forced.length, 'coarser split')} first` : 'nothing was forced';
      return {
        isPossible: true,
        asked,
        forced,
        words: `Split${asked.length > 1 ? ' with its partner' : ''}: ${first}.`,
      };
    }
    const { parents, blockers } = this.model.planMerge(leaf);
    if (parents.length === 0)
      return { isPossible: false, words: 'That is a triangle of the base mesh. It has no parent.' };
    const words = blockers.length > 0 ? 'It cannot merge until the finer triangles marked in red have.' : 'Merged.';
    return { isPossible: blockers.length === 0, asked: parents, blockers, words };
  }

  private act(action: Action, place: Point): void {
    this.cursor = place;
    const leaf = this.current;
    if (!leaf) return;
    this.last = this.outcomeOf(action, leaf);
    if (this.last.isPossible) this.model[action](leaf);
    this.draw();
  }

  private pointsOf({ corners }: Triangle): Point[] {
    return corners.map((corner) => this.look.project(corner));
  }

  private draw(): void {
    cancelAnimationFrame(this.frame);
    if (this.look.prepare?.()) this.frame = requestAnimationFrame(() => this.draw());
    this.shown = this.model
      .leaves()
      .map((leaf) => ({ leaf, points: this.pointsOf(leaf) }))
      .filter(({ points }) => facesViewer(points))
      // From the back of a slanted view.
      .toSorted((a, b) => middleOf(a.points)[1] - middleOf(b.points)[1]);
    const leaves = this.shown.map(({ leaf, points }) => polygon(points, { fill: this.look.fill(leaf) }));
    this.ground.replaceChildren(this.look.underlay?.() ?? '', ...leaves);
    this.drawMarks();
  }

  private drawMarks(tool = this.toolFor({ shiftKey: false })): void {
    const { look, last, current } = this;
    const pointed = this.isPointing ? current : undefined;
    const { asked = [], forced = [], blockers = [] } = last ?? (pointed && this.outcomeOf(tool, pointed)) ?? {};
    const outlines = Object.entries({
      forced: forced.flat(),
      blockers,
      asked,
      cursor: pointed ? [pointed] : [],
    }).flatMap(([kind, triangles]) =>
      triangles
        .map((triangle) => this.pointsOf(triangle))
        .filter(facesViewer)
        .map((points) => polygon(points, { class: kind })),
    );
    // A figure with a caption of its own has other things to point out.
    const order = (look.caption ? [] : forced).flatMap((triangles, i) => {
      const points = triangles.flatMap((triangle) => this.pointsOf(triangle));
      const [a, b] = points;
      const isRoomy = Math.hypot(a[0] - b[0], a[1] - b[1]) > LEAST_EDGE_FOR_BADGE;
      return isRoomy ? [badge(middleOf(points), i + 1, 'order')] : [];
    });
    this.marks.classList.toggle('done', !!last);
    this.marks.replaceChildren(...outlines, ...order, ...(look.overlay?.(current) ?? []));
    const own = last?.isPossible === false ? undefined : look.caption?.(current);
    const caption = own ?? last?.words ?? `${counted(this.model.leaves().length, 'triangle')}.`;
    const output = this.figure.querySelector('output');
    // Writing the same words again would have them read out again.
    if (output && output.value !== caption) output.value = caption;
  }
}
