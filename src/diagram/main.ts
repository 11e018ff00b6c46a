import { distance, type ReadonlyVec3 } from '../math/vec3.js';
import { BinaryModel } from './binary.js';
import { Board, type Look } from './board.js';
import { FourWayModel, HEXAGON } from './four-way.js';
import { showGlobes } from './globes.js';
import { refine, type Model } from './model.js';
import { diamondsLook, numbersLook, planLook } from './plan.js';
import { reliefLook } from './relief.js';

/** How deep a tree starts out at each place. */
type Start = (place: ReadonlyVec3) => number;

/** Deepest round one place, and falling by `fall` for each unit of distance, but never below `least`. */
const around =
  (x: number, y: number, deepest: number, fall: number, least = 0): Start =>
  (place) =>
    Math.max(least, deepest - fall * distance(place, [x, y, 0]));

const isTicked = (id: string) => (): boolean => document.querySelector<HTMLInputElement>(`#${id}`)!.checked;

function show<Tree extends Model>(id: string, model: Tree, lookOf: (model: Tree) => Look, depthAt: Start): void {
  const figure = document.querySelector(`#${id} figure`)!;
  const tools = document.querySelector<HTMLTemplateElement>('#tools')!.content.cloneNode(true);
  figure.querySelector('output')!.after(tools);
  const board = new Board(figure, figure.querySelector('svg')!, model, lookOf(model));
  function start(): void {
    model.clear();
    refine(model, depthAt);
    board.refresh();
  }
  figure.querySelector('button')!.addEventListener('click', start);
  figure.addEventListener('change', () => board.refresh());
  start();
}

const [staysFlat, isStrict] = [isTicked('stay-flat'), isTicked('force-splits')];
show('splits', new FourWayModel(HEXAGON, 5), planLook, around(0.35, 0.2, 3, 6));
show('numbers', new FourWayModel(HEXAGON, 2), numbersLook, around(-0.35, 0.55, 1.3, 1.6));
show('midpoints', new FourWayModel(HEXAGON, 5), (model) => reliefLook(model, staysFlat), around(0, 0.05, 2.3, 2.2, 1));
showGlobes(document.querySelector('#bases figure')!);
show('diamonds', new BinaryModel(9), (model) => diamondsLook(model, isTicked('name-edges')), around(0.3, 0.2, 5.5, 9));
show('terrain', new BinaryModel(8, isStrict), (model) => reliefLook(model, () => false), around(0.05, 0.1, 4.6, 4, 1));
