import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
// @ts-expect-error It has no types.
import Martini from '@mapbox/martini';
import { ErrorTree } from '../src/bintree/error-tree.js';
import type { Field } from '../src/bintree/field.js';
import { meshField, type FieldMesh } from '../src/bintree/mesh-field.js';
import { scanTriangle } from '../src/bintree/scan.js';
import { fractalNoise, newField } from '../src/math/noise.js';
import { BOWL_DEPTH } from '../src/surface/crater-profile.js';
import { TerrainGround } from '../src/scene/terrain-ground.js';
import { compare, type Spread, type Workload } from './measure.js';

const SIDE = 1025;
const MARTINI_ERROR = 20;
const CRATER_CELLS = 32;
const CRATERS_A_ROUND = 64;

/** The north-west of the SRTM tile N44W072 if `TERRELLA_DATA` has it, and else hills of about its roughness. */
function benchmarkField(): { field: Field; source: string } {
  const path = join(process.env.TERRELLA_DATA ?? '../shared/data', 'N44W072.hgt');
  const tile = existsSync(path) ? readFileSync(path) : undefined;
  const noise = newField();
  const values = new Float32Array(SIDE * SIDE).map((_, i) => {
    const [column, row] = [i % SIDE, Math.floor(i / SIDE)];
    if (tile) return tile.readInt16BE(2 * (row * 1201 + column));
    fractalNoise([column, row, 0], 1 / 128, 6, 0.5, 1, noise);
    return Math.round(600 + 700 * noise[0]);
  });
  return { field: { width: SIDE, height: SIDE, values }, source: tile ? 'N44W072.hgt' : 'synthetic hills' };
}

function measuredError(field: Field, { vertices, triangles }: FieldMesh): number {
  let worst = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.subarray(i, i + 3).map((vertex) => 2 * vertex);
    const error = scanTriangle(
      field,
      vertices[a],
      vertices[a + 1],
      vertices[b],
      vertices[b + 1],
      vertices[c],
      vertices[c + 1],
    );
    worst = Math.max(worst, error);
  }
  return worst;
}

const workload = (work: () => unknown, times = 1, check = (): void => {}): Workload => ({
  async run() {
    for (let i = 0; i < times; i++) work();
    return times;
  },
  finish: async () => check(),
});

/** Both go from heights to a mesh, set-up included. Ours is held to the error that martini's mesh really has. */
async function againstMartini(field: Field, source: string): Promise<{ ratio: Spread; detail: string }> {
  const theirs = (): FieldMesh => new Martini(SIDE).createTile(field.values).getMesh(MARTINI_ERROR);
  const error = measuredError(field, theirs());
  const ours = (): FieldMesh => meshField(field, error);
  const [ourCount, theirCount] = [ours, theirs].map((mesher) => mesher().triangles.length / 3);
  if (measuredError(field, ours()) > error || ourCount > theirCount)
    throw new Error('our mesh is worse than martini’s');
  const { first, second, ratio } = await compare(workload(ours), workload(theirs));
  const [ourTime, theirTime] = [first, second].map(({ median }) => (1000 / median).toFixed(0));
  const detail = `${source} within ${error} m: ${ourCount} triangles in ${ourTime} ms, martini ${theirCount} in ${theirTime} ms`;
  return { ratio, detail };
}

/** Digging a crater and updating the errors in its rectangle, against only building the errors anew. */
async function againstRebuild(field: Field): Promise<{ ratio: Spread; detail: string }> {
  const ground = new TerrainGround({ ...field, values: field.values.slice() }, [1, 1]);
  const { errors } = ground;
  const radius = CRATER_CELLS / 2;
  let count = 0;
  const dig = (): void => {
    const [x, z] = [379, 613].map((stride) => 64 + ((stride * count) % (SIDE - 128)));
    ground.push({ type: 'crater', x, z, radius, amount: BOWL_DEPTH * radius });
    count++;
  };
  const rebuild = (): ErrorTree => new ErrorTree(ground.field, { bytes: true });
  const check = (): void => {
    if (Buffer.compare(errors.stored as Uint8Array, rebuild().stored as Uint8Array) !== 0)
      throw new Error('the updated errors differ from a rebuild');
  };
  const { first, second, ratio } = await compare(workload(dig, CRATERS_A_ROUND, check), workload(rebuild));
  const [craterTime, rebuildTime] = [first, second].map(({ median }) => (1000 / median).toFixed(2));
  return { ratio, detail: `a crater ${CRATER_CELLS} cells across ${craterTime} ms, a rebuild ${rebuildTime} ms` };
}

export async function bintreeRatios(): Promise<Record<string, { ratio: Spread; detail: string }>> {
  const { field, source } = benchmarkField();
  return { bintreeVsMartini: await againstMartini(field, source), craterVsRebuild: await againstRebuild(field) };
}
