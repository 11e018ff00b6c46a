import * as RAPIER from '@dimforge/rapier3d-compat';
import type { LocalFrame, Vec3 } from 'terrella/core';

export const RADIUS = 0.6;
export const STEP_SECONDS = 1 / 60;
const GRAVITY = 1.62;
const SPEED = 5;

/** A moving ball needs a wide piece of ground, and a slow one a piece as fine as what is drawn. */
const WIDE = { radius: 10, edge: 0.8 };
const FINE = { radius: 1.5, edge: 0.04 };

await RAPIER.init();

/** A ball with a motor, in a physics world that holds only the ground near it. */
export class Ball {
  /** Radians clockwise from north. */
  heading = 0;
  isBraking = false;
  /** Metres so far. */
  travelled = 0;
  readonly rigid: RAPIER.RigidBody;
  private readonly world = new RAPIER.World({ x: 0, y: -GRAVITY, z: 0 });
  private ground?: { collider: RAPIER.Collider; origin: Vec3; size: typeof WIDE };

  constructor(private readonly frame: LocalFrame) {
    this.world.timestep = STEP_SECONDS;
    this.rigid = this.world.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic()
        .setTranslation(0, RADIUS + 0.1, 0)
        .setLinearDamping(0.1),
    );
    this.world.createCollider(RAPIER.ColliderDesc.ball(RADIUS).setFriction(3), this.rigid);
  }

  get position(): Vec3 {
    const { x, y, z } = this.rigid.translation();
    return [x, y, z];
  }

  get speed(): number {
    const { x, y, z } = this.rigid.linvel();
    return Math.hypot(x, y, z);
  }

  step(): void {
    this.layGround();
    const spin = this.isBraking ? 0 : SPEED / RADIUS;
    this.rigid.lockRotations(this.isBraking, false);
    this.rigid.setAngvel({ x: -spin * Math.cos(this.heading), y: 0, z: -spin * Math.sin(this.heading) }, spin > 0);
    this.world.step();
    this.travelled += this.speed * STEP_SECONDS;
  }

  /** Replaces the ground before the ball reaches its edge. */
  private layGround(): void {
    const { world, ground, position } = this;
    const size = this.isBraking && this.speed < (ground?.size === FINE ? 2 : 0.5) ? FINE : WIDE;
    if (
      ground?.size === size &&
      Math.hypot(position[0] - ground.origin[0], position[2] - ground.origin[2]) < size.radius - 2 * RADIUS
    )
      return;
    const { origin, vertices, indices } = this.frame.collisionMesh(position, size);
    if (ground) world.removeCollider(ground.collider, true);
    const shape = RAPIER.ColliderDesc.trimesh(vertices, indices)
      .setTranslation(...origin)
      .setFriction(3);
    this.ground = { collider: world.createCollider(shape), origin, size };
  }
}
