import shapeCode from '../../../shaders/render/sheets/nebula-shape.wgsl?raw';
import nebulaCode from '../../../shaders/render/sheets/nebula.wgsl?raw';
import randomsCode from '../../../shaders/render/sheets/randoms.wgsl?raw';
import { Bindings, compile, constants, pipelineLayout, READ, UNIFORM } from '../../gpu/pipelines.js';
import type { Resources } from '../../gpu/resources.js';
import { Struct, StructArray } from '../../gpu/struct.js';
import { View } from '../../math/camera.js';
import { distance, scale, subtract } from '../../math/vec3.js';
import { MAX_SHEETS, type Nebula } from '../../scene/nebula-settings.js';
import { linearColor } from '../../surface/settings.js';
import {
  FOLDS_PER_OCTAVE,
  NEBULA_PATCH_SIZE,
  nebulaSheet,
  type NebulaSheet,
} from '../../surface/sheets/nebula-sheet.js';
import { SheetTree } from '../../surface/sheets/sheet-tree.js';
import { clearing, RADIANCE_FORMAT } from '../frame-targets.js';
import { ADD, Halo } from './halo.js';
import { sheetMaker, SheetMesh, sheetWgsl } from './sheet-mesh.js';

const CAP = new Struct('Cap', { pole: 'vec3f', layer: 'f32', across: 'vec3f', along: 'vec3f' });
const FOLD = new Struct('Fold', { frequency: 'vec3f', phase: 'f32', shift: 'vec3f' });
const VIEW = new Struct('NebulaView', {
  // Right and up give 1 at the edge of the picture, one radius ahead.
  right: 'vec3f',
  up: 'vec3f',
  forward: 'vec3f',
  // From the centre, in radii.
  camera: 'vec3f',
  innerColor: 'vec3f',
  outerColor: 'vec3f',
  brightness: 'f32',
  pixelAngle: 'f32',
});

/** A nebula whose radius is fewer pixels is not drawn, which also keeps every distance well within an f32. */
const SMALLEST_PIXELS = 0.25;

interface Part {
  nebula: Nebula;
  mesh: SheetMesh;
  uniform: GPUBuffer;
  group: GPUBindGroup;
}

function shapeBuffer(resources: Resources, { caps, folds }: NebulaSheet): GPUBuffer {
  const [capData, foldData] = [new StructArray(CAP, MAX_SHEETS), new StructArray(FOLD, folds.length)];
  caps.forEach((cap, i) => capData.set(i, cap));
  folds.forEach((fold, i) => foldData.set(i, fold));
  const buffer = resources.storage('nebula shape', capData.bytes.byteLength + foldData.bytes.byteLength);
  resources.device.queue.writeBuffer(buffer, 0, capData.bytes);
  resources.device.queue.writeBuffer(buffer, capData.bytes.byteLength, foldData.bytes);
  return buffer;
}

/** The view from a nebula's centre, in its radii. */
function localView({ position, radius }: Nebula, view: View): View {
  const { forward, up, fov, width, height } = view;
  return new View({ position: scale(subtract(view.position, position), 1 / radius), forward, up, fov }, width, height);
}

const isResolved = ({ position, radius }: Nebula, view: View): boolean =>
  radius * view.focalPixels > SMALLEST_PIXELS * distance(position, view.position);

/** Adds the glow of a system's nebulae to its sky, with one indirect draw for each. */
export class NebulaPass {
  private shown: Part[] = [];

  private constructor(
    private readonly device: GPUDevice,
    private readonly pipeline: GPURenderPipeline,
    private readonly halo: Halo,
    readonly parts: readonly Part[],
  ) {}

  static async create(resources: Resources, nebulae: readonly Nebula[]): Promise<NebulaPass> {
    const { device } = resources;
    const stages = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
    const bindings = new Bindings(device, 'nebula', stages, [UNIFORM, READ, READ]);
    const module = await compile(device, 'nebula', VIEW.wgsl + sheetWgsl(NEBULA_PATCH_SIZE) + randomsCode + nebulaCode);
    const shape = constants({ MAX_SHEETS, FOLDS_PER_OCTAVE }) + CAP.wgsl + FOLD.wgsl + shapeCode;
    const [halo, maker, pipeline] = await Promise.all([
      Halo.create(resources),
      sheetMaker(device, NEBULA_PATCH_SIZE, shape),
      device.createRenderPipelineAsync({
        label: 'terrella nebula',
        layout: pipelineLayout(device, [bindings]),
        vertex: { module },
        fragment: { module, targets: [{ format: RADIANCE_FORMAT, blend: ADD }] },
      }),
    ]);
    const parts = nebulae.map((nebula): Part => {
      const sheet = nebulaSheet(nebula);
      const mesh = new SheetMesh(resources, maker, new SheetTree(sheet), shapeBuffer(resources, sheet));
      const uniform = resources.uniform('nebula view', VIEW.size);
      return { nebula, mesh, uniform, group: bindings.bind([uniform, mesh.origins, mesh.vertices]) };
    });
    return new NebulaPass(device, pipeline, halo, parts);
  }

  get settled(): boolean {
    return this.shown.every(({ mesh }) => mesh.source.settled);
  }

  /** The view is in the system's frame. */
  update(view: View, deltaSeconds: number, teleport: boolean, pixelError: number): void {
    this.shown = this.parts.filter(({ nebula }) => isResolved(nebula, view));
    for (const { nebula, mesh } of this.shown)
      mesh.source.update(localView(nebula, view), deltaSeconds, teleport, pixelError);
  }

  /** Adds linear light, as bright as it is to be shown, to a target of `RADIANCE_FORMAT`. */
  encode(encoder: GPUCommandEncoder, target: GPUTextureView, view: View): void {
    const drawn = this.shown.filter(({ mesh }) => mesh.source.visible.length > 0);
    if (drawn.length === 0) return;
    for (const { nebula, mesh, uniform } of drawn) {
      const camera = localView(nebula, view).position;
      mesh.encode(encoder, camera);
      const data = new StructArray(VIEW).set(0, {
        right: scale(view.right, 1 / view.tanX),
        up: scale(view.up, 1 / view.tanY),
        forward: view.forward,
        pixelAngle: 1 / view.focalPixels,
        camera,
        innerColor: linearColor(nebula.innerColor),
        outerColor: linearColor(nebula.outerColor),
        brightness: nebula.brightness,
      });
      this.device.queue.writeBuffer(uniform, 0, data.bytes);
    }
    const pass = encoder.beginRenderPass({
      label: 'terrella nebulae',
      colorAttachments: [clearing(this.halo.canvasFor(view))],
    });
    pass.setPipeline(this.pipeline);
    for (const { mesh, group } of drawn) {
      pass.setBindGroup(0, group);
      mesh.draw(pass);
    }
    pass.end();
    this.halo.encode(encoder, target);
  }
}
