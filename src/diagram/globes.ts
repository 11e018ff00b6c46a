// The base meshes side by side, coloured by how unevenly they divide the sphere.

import { clamp } from '../math/scalar.js';
import { cross, dot, rotate, type ReadonlyVec3 } from '../math/vec3.js';
import { BASE_NAMES, closedBase, inradiusRatio } from '../tree/base-mesh.js';
import { Board, type Look } from './board.js';
import { FourWayModel } from './four-way.js';
import { meanOf, type Triangle } from './model.js';

const RADIUS = 112;
const MAX_DEPTH = 5;

/** On the unit sphere, by Van Oosterom and Strackee's formula for a solid angle. */
function areaOf({ corners: [a, b, c] }: Triangle): number {
  return 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

/** A triangle's area over that of an even share of the sphere at its depth. */
const swellingOf = (leaf: Triangle, roots: number): number => (areaOf(leaf) * roots * 4 ** leaf.depth) / (4 * Math.PI);

function colorOf(swelling: number): string {
  const stops = Math.log2(swelling);
  const strength = Math.round(100 * Math.min(Math.abs(stops) / 1.2, 1) ** 0.7);
  return `color-mix(in oklab, var(${stops > 0 ? '--larger' : '--smaller'}) ${strength}%, var(--even))`;
}

/** Fills a figure with a globe for each base mesh. They turn together. */
export function showGlobes(figure: Element): void {
  const template = figure.querySelector('template')!;
  const slider = figure.querySelector<HTMLInputElement>('[type=range]')!;
  let [yaw, pitch] = [0.35, 0.4];

  const globes = BASE_NAMES.map((name) => {
    const base = closedBase(name);
    const model = new FourWayModel(base, MAX_DEPTH, true);
    const card = template.content.firstElementChild!.cloneNode(true) as Element;
    const svg = card.querySelector('svg')!;
    svg.ariaLabel = `A globe from the ${name}`;
    card.querySelector('h3')!.textContent = name;
    card.querySelector('.roundness')!.textContent = inradiusRatio(base).toFixed(3);
    template.before(card);
    /** The ends of each midpoint that stays flat. */
    let flats = new Map<string, readonly ReadonlyVec3[]>();
    const placeOf = (corner: ReadonlyVec3): ReadonlyVec3 => {
      const ends = flats.size > 0 && flats.get(`${corner}`);
      return ends ? meanOf(ends.map(placeOf)) : corner;
    };
    const look: Look = {
      prepare() {
        const oneSided = model.midpoints().filter(({ isOneSided }) => isOneSided);
        flats = new Map(oneSided.map(({ at, ends }) => [`${at}`, ends]));
        return false;
      },
      project(corner) {
        const [x, y] = rotate(rotate(placeOf(corner), [0, 1, 0], yaw), [1, 0, 0], pitch);
        return [RADIUS * x, -RADIUS * y];
      },
      fill: (leaf) => colorOf(swellingOf(leaf, base.faces.length)),
      caption() {
        const swellings = model.leaves().map((leaf) => swellingOf(leaf, base.faces.length));
        return `${(Math.max(...swellings) / Math.min(...swellings)).toFixed(2)} ×`;
      },
      turn(across, down) {
        [yaw, pitch] = [yaw + across / RADIUS, clamp(pitch + down / RADIUS, -Math.PI / 2, Math.PI / 2)];
        for (const { board } of globes) board.refresh();
      },
    };
    return { model, board: new Board(card, svg, model, look) };
  });

  function divide(): void {
    for (const { model, board } of globes) {
      model.clear();
      for (let level = 0; level < slider.valueAsNumber; level++) for (const leaf of model.leaves()) model.split(leaf);
      board.refresh();
    }
  }
  slider.addEventListener('input', divide);
  divide();
}
