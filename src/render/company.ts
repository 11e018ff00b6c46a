import noShadeCode from '../../shaders/render/no-shade.wgsl?raw';
import starfieldCode from '../../shaders/render/starfield.wgsl?raw';

/** What a body's shaders must allow for besides the body: rings, and the other bodies of a system. */
export interface Company {
  /** Whether `targets.backdrop` holds anything. */
  hasBackdrop: boolean;
  /** Defines `inShade` and `sunLeftAlong`. */
  shadeWgsl: string;
  /** Defines `starlight`, which may read `targets.sky` as `skyTarget`. */
  starsWgsl: string;
}

export const ALONE: Company = { hasBackdrop: false, shadeWgsl: noShadeCode, starsWgsl: starfieldCode };
