import type { Resources } from '../../gpu/resources.js';
import { View } from '../../math/camera.js';
import { length, scale } from '../../math/vec3.js';
import { SYSTEM_RADIUS } from '../../orbit/galaxy/sight.js';
import { moveCamera, SYSTEM_FRAME, type Pose } from '../../scene/orrery.js';
import { LIGHT_YEAR, poseInGalaxy } from '../../scene/systems/frames.js';
import { GalaxySky } from '../galaxy/galaxy-sky.js';

/** The galaxy, for a camera in a system's frame. */
export class NightSky {
  private system?: { address?: string; pose: Pose };

  private constructor(private readonly galaxy: GalaxySky) {}

  static async create(resources: Resources): Promise<NightSky> {
    return new NightSky(await GalaxySky.create(resources));
  }

  encode(encoder: GPUCommandEncoder, target: GPUTextureView, view: View, address: string | undefined): void {
    if (!this.system || this.system.address !== address) this.system = { address, pose: poseInGalaxy(address) };
    const { pose } = this.system;
    const camera = moveCamera(view, pose, SYSTEM_FRAME);
    // Within the system the stars shift by less than a pixel, so their list and their glow can be kept.
    const isWithin = length(view.position) < SYSTEM_RADIUS * LIGHT_YEAR;
    const position = scale(isWithin ? pose.position : camera.position, 1 / LIGHT_YEAR);
    this.galaxy.encode(encoder, target, new View({ ...camera, position }, view.width, view.height));
  }
}
