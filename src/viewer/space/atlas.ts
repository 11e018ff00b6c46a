import { loadScene, type LoadOptions, type Scene } from '../../scene/load.js';
import { systemAt } from '../../scene/systems/galaxy.js';
import type { World } from '../stage.js';

/** The galaxy's systems. One that the user has changed is kept, so that it is the same when they fly back. */
export class Atlas {
  /** Those that are just what their addresses give, but for edits to the ground. */
  private readonly generated = new WeakSet<Scene>();
  private readonly changed = new Map<string, Scene>();

  async open({ scene, address }: World): Promise<Scene> {
    if (scene && address !== undefined) this.generated.add(scene);
    return scene ?? this.sceneAt(address!);
  }

  async sceneAt(address: string, options?: LoadOptions): Promise<Scene> {
    if (this.changed.has(address)) return this.changed.get(address)!;
    const scene = await loadScene(systemAt(address), options);
    this.generated.add(scene);
    return scene;
  }

  /** It has an address only if that is enough to make it again. */
  worldOf(scene: Scene): World {
    const isPristine = this.generated.has(scene) && scene.bodies.every(({ edits }) => edits.length === 0);
    return isPristine ? { scene, address: scene.address } : { scene };
  }

  leave(scene: Scene): void {
    if (scene.address && !this.worldOf(scene).address) this.changed.set(scene.address, scene);
  }
}
