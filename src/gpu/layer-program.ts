import craterCode from '../../shaders/surface/crater-profile.wgsl?raw';
import globeMapCode from '../../shaders/surface/globe-map.wgsl?raw';
import pointCode from '../../shaders/surface/point.wgsl?raw';
import voronoiCode from '../../shaders/surface/voronoi.wgsl?raw';
import type { LayerShader } from '../surface/layer.js';
import { BARE_COLOR, type Surface } from '../surface/surface.js';
import { MATH_WGSL, SOFTWARE_MATH_WGSL, STORED_POINT } from './layouts.js';
import { MapSheets } from './map-sheets.js';
import { constants } from './pipelines.js';
import type { Resources } from './resources.js';
import { isSoftware } from './software.js';
import { foldedCalls, stageCall } from './stage-calls.js';
import { roundUp, Struct, StructArray, type FieldType, type FieldValue } from './struct.js';

/** Structs within a uniform start on multiples of this. */
const UNIFORM_ALIGNMENT = 16;

function settingsStruct({ struct, floats = {}, integers = {}, tables = {}, sheets }: LayerShader): Struct<string> {
  const fields: Record<string, FieldType> = {};
  for (const [name, value] of Object.entries(floats)) fields[name] = typeof value === 'number' ? 'f32' : 'vec3f';
  for (const name of Object.keys({ ...integers, ...tables })) fields[name] = 'u32';
  if (sheets) fields.sheets = 'u32';
  // WGSL has no empty structs.
  return new Struct(struct, Object.keys(fields).length > 0 ? fields : { unused: 'u32' });
}

export type Part = 'carry' | 'show' | 'paint';

export const definePart = (part: Part, statements: string[]): string =>
  `fn ${part}(p: ptr<function, Point>) { ${statements.join(' ')} }\n`;

/** A surface's layers on the GPU: their settings and tables, and the WGSL that calls them. */
export class LayerProgram {
  readonly settings: GPUBuffer;
  readonly data: GPUBuffer;
  readonly sheets: MapSheets;
  /** Whether every layer is cheap, and needs no traits. */
  readonly isPlain: boolean;
  /** Declarations for a shader that binds these three as `layers`, `layerData` and `mapSheets`. */
  readonly wgsl: string;

  constructor(
    resources: Resources,
    private readonly surface: Surface,
  ) {
    const { device } = resources;
    const shaders = surface.layers.map((layer) => layer.shader);
    const structs = shaders.map(settingsStruct);
    const sizes = structs.map((struct) => roundUp(struct.size, UNIFORM_ALIGNMENT));
    const dataBytes =
      4 * shaders.flatMap(({ tables = {} }) => Object.values(tables)).reduce((sum, table) => sum + table.length, 0);
    if (dataBytes > device.limits.maxStorageBufferBindingSize) {
      throw new RangeError(
        `the layers' maps take ${dataBytes} bytes, but this device binds at most ${device.limits.maxStorageBufferBindingSize}`,
      );
    }
    this.settings = resources.uniform(
      'layer settings',
      sizes.reduce((sum, size) => sum + size, UNIFORM_ALIGNMENT),
    );
    this.data = resources.storage('layer data', dataBytes);
    this.sheets = new MapSheets(
      resources,
      shaders.map(({ sheets = [] }) => sheets),
    );

    device.queue.writeBuffer(this.settings, 0, Float32Array.of(surface.radius));
    let settingsAt = UNIFORM_ALIGNMENT;
    let dataAt = 0;
    shaders.forEach(({ floats, integers, tables = {} }, index) => {
      const values: Record<string, FieldValue> = { ...floats, ...integers };
      if (shaders[index].sheets) values.sheets = this.sheets.starts[index];
      for (const [name, table] of Object.entries(tables)) {
        device.queue.writeBuffer(
          this.data,
          4 * dataAt,
          table instanceof Float32Array ? (table as Float32Array<ArrayBuffer>) : Float32Array.from(table),
        );
        values[name] = dataAt;
        dataAt += table.length;
      }
      device.queue.writeBuffer(this.settings, settingsAt, new StructArray(structs[index]).set(0, values).bytes);
      settingsAt += sizes[index];
    });

    const members = structs.map(({ name }, i) => `@align(${UNIFORM_ALIGNMENT}) @size(${sizes[i]}) layer${i}: ${name},`);
    // A set, because two layers of one type share their code.
    const declarations = new Set([...structs.map((struct) => struct.wgsl), ...shaders.map((shader) => shader.code)]);
    this.isPlain = shaders.every((shader) => shader.plain);
    this.wgsl = [
      constants({ BARE_COLOR, IS_PLAIN: this.isPlain }),
      isSoftware(device) ? SOFTWARE_MATH_WGSL : MATH_WGSL,
      STORED_POINT.wgsl,
      pointCode,
      globeMapCode,
      craterCode,
      voronoiCode,
      `struct Layers { radius: f32, ${members.join(' ')} }`,
      ...declarations,
    ].join('\n');
  }

  /** The statements that do one part of a level's work on the point `p`. */
  calls(part: Part, level: number): string[] {
    const { carried, shown, layers } = this.surface;
    if (part === 'paint')
      return layers.flatMap(({ paint }, i) => (paint ? [`${paint.name}(p, layers.layer${i});`] : []));
    return (part === 'carry' ? carried : shown)[level].map((step) => stageCall(step));
  }

  /** The functions `carry`, `show` and `paint` for one level. Levels that need the same work give the same text. */
  callsAt(level: number, shows: boolean, paints: boolean): string {
    return (
      definePart('carry', this.calls('carry', level)) +
      definePart('show', shows ? foldedCalls(this.surface.shown[level]) : []) +
      definePart('paint', paints ? this.calls('paint', level) : [])
    );
  }
}
