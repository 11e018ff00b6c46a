import { SCATTER_KINDS, CELL_HALVINGS, type Population, type ScatterKind } from '../../surface/scatter/population.js';
import type { Surface } from '../../surface/surface.js';
import { inradiusRatio } from '../../tree/base-mesh.js';
import { KEEP_RANGES } from './cells.js';
import { FORMS } from './forms.js';
import { CELL_CANDIDATES, INSTANCE, PLACED } from './layouts.js';

/** No buffer is larger. Every device can bind this much. */
const BUFFER_BYTES = 128 * 2 ** 20;
/** Room for chance, where only a few objects are expected. */
const SPARE_INSTANCES = 128;

/** The objects of one kind that are in one form. */
export interface Batch {
  kind: ScatterKind;
  form: number;
  /** Its place among all instances. */
  start: number;
  capacity: number;
}

/** How far objects reach, and the memory that this takes. */
export interface Plan {
  detail: number;
  /** With their ranges scaled by `detail`. */
  populations: Population[];
  cells: number;
  batches: Batch[];
  instances: number;
}

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

function cellsFor({ base, levels, radius }: Surface, { level, range }: Population): number {
  const all = base.faces.length * 4 ** (level - CELL_HALVINGS);
  const reach = KEEP_RANGES * range + levels.edge(level - CELL_HALVINGS);
  return Math.ceil(all * Math.min(1, (reach / radius) ** 2 / 4 / inradiusRatio(base)));
}

/** As many as stand all round the camera on open ground. The view takes under half, which leaves room for thickets. */
function instancesFor(population: Population, form: number, detail: number): number {
  const { count, fullWithin, step } = FORMS[population.kind];
  const reach = form < count - 1 ? detail * fullWithin * step ** (form + 1) * population.maxSize : Infinity;
  return Math.ceil(population.density * Math.PI * Math.min(reach, population.range) ** 2);
}

/** Where the detail asked for would take too much memory, it gives as much as fits. */
export function planScatter(surface: Surface, given: readonly Population[], detail: number): Plan {
  const populations = given.map((population) => ({ ...population, range: population.range * detail }));
  const batches: Batch[] = [];
  let instances = 0;
  for (const kind of SCATTER_KINDS) {
    const ofKind = populations.filter((population) => population.kind === kind);
    for (let form = 0; form < FORMS[kind].count && ofKind.length > 0; form++) {
      const capacity = SPARE_INSTANCES + sum(ofKind.map((population) => instancesFor(population, form, detail)));
      batches.push({ kind, form, start: instances, capacity });
      instances += capacity;
    }
  }
  const cells = sum(populations.map((population) => cellsFor(surface, population)));
  const fits = Math.max(cells * CELL_CANDIDATES * PLACED.size, instances * INSTANCE.size) <= BUFFER_BYTES;
  return fits ? { detail, populations, cells, batches, instances } : planScatter(surface, given, 0.95 * detail);
}
