import {
  cameraFar,
  cameraNear,
  cameraProjectionMatrixInverse,
  cameraWorldMatrix,
  positionGeometry,
  screenUV,
  textureLoad,
  uniform,
  vec2,
  vec4,
  ivec2,
  viewZToLogarithmicDepth,
  viewZToPerspectiveDepth,
  viewZToReversedPerspectiveDepth,
} from 'three/tsl';
import {
  BufferGeometry,
  CustomBlending,
  Vector2,
  ExternalTexture,
  Float32BufferAttribute,
  FloatType,
  Mesh,
  NearestFilter,
  NodeMaterial,
  ShadowNodeMaterial,
  type Camera,
  type WebGPURenderer,
} from 'three/webgpu';
import { NEAR_METERS } from '../render/frame.js';

/** Light, with depth in alpha. three takes an outside texture only as a colour one. */
export const SCREEN_FORMAT = 'rgba32float';

/** Lays a planet's picture over the whole of three's, with its depth, as an ordinary object of the scene. */
export class Screen {
  readonly picture: Mesh<BufferGeometry, NodeMaterial>;
  /** Darkens the picture where the scene's objects shade the ground. */
  readonly shadows: Mesh<BufferGeometry, NodeMaterial>;
  /** three's units in one of the planet's metres. */
  readonly unitsPerMeter = uniform(1);
  /** The picture fits no other camera, such as a mirror's. */
  camera?: Camera;
  private target: ExternalTexture;
  private readonly size = uniform(new Vector2());
  private readonly texel;

  constructor(
    renderer: WebGPURenderer,
    private readonly device: GPUDevice,
    /** The share of the ground's light that comes straight from the sun. */
    sunShare: number,
  ) {
    this.target = this.createTarget(1, 1);
    this.texel = textureLoad(this.target, ivec2(screenUV.mul(this.size)));
    const depth = this.texel.a;
    const viewZ = this.unitsPerMeter.mul(-NEAR_METERS).div(depth.max(1e-20));
    const plain = renderer.reversedDepthBuffer ? viewZToReversedPerspectiveDepth : viewZToPerspectiveDepth;
    const toDepth = renderer.logarithmicDepthBuffer ? viewZToLogarithmicDepth : plain;
    const furthest = renderer.reversedDepthBuffer ? 0 : 1;

    const picture = new NodeMaterial();
    picture.colorNode = vec4(this.texel.rgb, 1);
    // What lies outside the camera's planes is put on them, so that it is still drawn.
    picture.depthNode = viewZ
      .negate()
      .lessThan(cameraFar)
      .select(toDepth(viewZ, cameraNear, cameraFar).saturate(), furthest);
    this.picture = this.cover(picture, -2e9);

    // Not "transparent", or it would be drawn after the scene's own objects, and over them.
    const shadows = new ShadowNodeMaterial({
      opacity: sunShare,
      transparent: false,
      blending: CustomBlending,
      depthTest: false,
      depthWrite: false,
    });
    const ray = cameraProjectionMatrixInverse.mul(vec4(screenUV.sub(0.5).mul(vec2(2, -2)), 0.5, 1)).xyz;
    shadows.receivedShadowPositionNode = cameraWorldMatrix.mul(
      vec4(ray.mul(viewZ.max(cameraFar.negate()).div(ray.z)), 1),
    ).xyz;
    this.shadows = this.cover(shadows, -1e9);
    this.shadows.receiveShadow = true;
  }

  /** The view to draw a picture of this size into. */
  viewFor(width: number, height: number): GPUTextureView {
    if (this.size.value.x !== width || this.size.value.y !== height) {
      this.disposeTarget();
      this.texel.value = this.target = this.createTarget(width, height);
    }
    return (this.target.sourceTexture as GPUTexture).createView();
  }

  dispose(): void {
    this.disposeTarget();
    for (const mesh of [this.picture, this.shadows]) {
      mesh.removeFromParent();
      mesh.geometry.dispose();
      mesh.material.dispose();
    }
  }

  private cover(material: NodeMaterial, renderOrder: number): Mesh<BufferGeometry, NodeMaterial> {
    const geometry = new BufferGeometry();
    geometry.setAttribute('position', new Float32BufferAttribute([-1, -1, 0, 3, -1, 0, -1, 3, 0], 3));
    geometry.setAttribute('normal', new Float32BufferAttribute([0, 1, 0, 0, 1, 0, 0, 1, 0], 3));
    material.vertexNode = vec4(positionGeometry.xy, 0.5, 1);
    // The planet has air of its own.
    material.fog = false;
    const mesh = Object.assign(new Mesh(geometry, material), { renderOrder, frustumCulled: false, raycast() {} });
    mesh.onBeforeRender = (_renderer, _scene, camera) => geometry.setDrawRange(0, camera === this.camera ? 3 : 0);
    return mesh;
  }

  private createTarget(width: number, height: number): ExternalTexture {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
    const texture = this.device.createTexture({
      label: 'terrella screen',
      size: [width, height],
      format: SCREEN_FORMAT,
      usage,
    });
    this.size.value.set(width, height);
    return Object.assign(new ExternalTexture(texture), {
      type: FloatType,
      minFilter: NearestFilter,
      magFilter: NearestFilter,
      generateMipmaps: false,
    });
  }

  private disposeTarget(): void {
    this.target.dispose();
    (this.target.sourceTexture as GPUTexture).destroy();
  }
}
