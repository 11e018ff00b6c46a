import { saturate, smoothstep } from '../../math/scalar.js';
import { hump, peak, zigzag } from './curves.js';

/** A kind of mountain belt. Distances are measured from the border into the plate that stays on top. */
export interface Belt {
  /** The main range's distance, half width and height. */
  at: number;
  reach: number;
  height: number;
  /** The greatest width of the plateau behind it. */
  plateau: number;
}

export const COLLISION: Belt = { at: 0, reach: 0.066, height: 4400, plateau: 0.17 };
export const CORDILLERA: Belt = { at: 0.06, reach: 0.052, height: 4100, plateau: 0.11 };

// Each part's height is a share of the belt's. `byMassif` and the like say how far that noise varies it.
const FRONT = { height: 0.9, byMassif: 0.27, widthByGirth: 0.3, roughness: 1.6 };
const BACK = { height: 0.64, byGirth: -0.28, placeByWander: 2 };
const PLATEAU = {
  height: 0.6,
  byGirth: 0.12,
  byMassif: 0.09,
  begins: 0.1,
  isFull: 0.6,
  roughness: 0.38,
  roughFolds: 0.25,
};
const FOOTHILLS = { reach: 0.16, height: 0.24, cover: 0.6, byMassif: 0.45, byFolds: 0.4, roughness: 0.3 };
/** The whole belt is folded into parallel ridges, which noise shifts by up to about `slip` ridges. */
const FOLDS = { spacing: 0.066, slip: 0.4, height: 0.17 };

/** The noise at one node that makes each stretch of a belt different, and the belts' effect there. */
export class FoldBelts {
  /** From 0 to 1: the share of its greatest width that the plateau has. */
  breadth = 0;
  /** From about −1 to 1. */
  massif = 0;
  girth = 0;
  /** How far the belt strays from its border. */
  wander = 0;

  uplift = 0;
  roughness = 0;

  /** From −1 in a trough to 1 on a ridge. */
  folds(distance: number): number {
    return zigzag(distance / FOLDS.spacing + FOLDS.slip * (this.massif - this.girth));
  }

  /** Adds a main range, and behind it in places a plateau with a second range on its far side. */
  add({ at, reach, height, plateau }: Belt, distance: number, strength: number): void {
    const { breadth, massif, girth, wander } = this;
    const x = distance - at;
    const width = plateau * breadth * strength;
    const outside = Math.max(-x, x - width, 0);
    if (outside > FOOTHILLS.reach) return;
    const folds = this.folds(distance);
    const front = peak(x, reach * (1 + FRONT.widthByGirth * girth)) * (FRONT.height + FRONT.byMassif * massif);
    const back = peak(x - width + BACK.placeByWander * wander, reach) * (BACK.height + BACK.byGirth * girth);
    const tableHeight = PLATEAU.height + PLATEAU.byGirth * girth + PLATEAU.byMassif * massif;
    const table = tableHeight * peak(outside, reach) * smoothstep(PLATEAU.begins, PLATEAU.isFull, breadth);
    const cover = saturate(FOOTHILLS.cover + FOOTHILLS.byMassif * massif + FOOTHILLS.byFolds * folds);
    const foothills = cover * hump(outside, FOOTHILLS.reach);
    const crest = Math.max(front, back);
    const body = (table + crest * (1 - table)) * (1 + FOLDS.height * folds * (1 - crest / 2));
    this.uplift = Math.max(this.uplift, strength * height * (body + FOOTHILLS.height * foothills * (1 - body)));
    const roughness = Math.max(
      FRONT.roughness * crest,
      table * (PLATEAU.roughness + PLATEAU.roughFolds * folds),
      FOOTHILLS.roughness * foothills,
    );
    this.roughness = Math.max(this.roughness, strength * roughness);
  }
}
