// How a slider's travel maps to a number. Schemas allow far more than is useful, which can still be typed.

import { clamp } from '../../math/scalar.js';
import type { NumberField } from './fields.js';

export interface Scale {
  /** Takes a share of the travel. */
  valueAt(share: number): number;
  shareOf(value: number): number;
}

/** A small usual value is put this far along, so that there is room on both sides of it. */
export const USUAL_SHARE = 0.4;
/** A range that ends below this is meant as it stands, unless its default is tiny. */
const PLAIN_MAX = 2048;
const MOST_TIMES_USUAL = 200;
const HIGHEST_GROUND = 20_000;
/** Any value of these is as likely as another, or comes from a file. */
const TYPED_ONLY = /^(seed|mass|position|velocity|spin\.period)|\.(scale|offset|nodata|range\.\d)$/;

const rounded = (value: number): number => Number(value.toPrecision(3));

function linear(min: number, max: number): Scale {
  const step = 10 ** Math.floor(Math.log10((max - min) / 100));
  return {
    valueAt: (share) => Number((step * Math.round((min + share * (max - min)) / step)).toPrecision(10)),
    shareOf: (value) => (value - min) / (max - min),
  };
}

function curved(min: number, usual: number, max: number): Scale {
  const power = Math.log((usual - min) / (max - min)) / Math.log(USUAL_SHARE);
  if (!(power > 1.5 && power < Infinity)) return linear(min, max);
  return {
    valueAt: (share) => rounded(min + (max - min) * share ** power),
    shareOf: (value) => (Math.max(0, value - min) / (max - min)) ** (1 / power),
  };
}

/** For heights, which matter most near sea level. */
const signed = (most: number): Scale => ({
  valueAt: (share) => rounded(most * (2 * share - 1) * Math.abs(2 * share - 1)),
  shareOf: (value) => (1 + Math.sign(value) * Math.sqrt(Math.abs(value) / most)) / 2,
});

function roughScale({ min, max, isWhole, fallback }: NumberField, path: string, radius: number): Scale | undefined {
  if (TYPED_ONLY.test(path) || (isWhole && max > PLAIN_MAX)) return undefined;
  if (path === 'radius') return curved(100, 1e6, 1e8);
  if (/^rings\.(inner|outer|gaps\.\d+\.radius)/.test(path)) return linear(1.05 * radius, 4 * radius);
  if (min === -Infinity) return signed(Math.min(HIGHEST_GROUND, radius / 4));
  if (min < 0 || (min === 0 && max <= 1 && !(0 < Number(fallback) && Number(fallback) < 0.001)))
    return linear(min, max);
  if (typeof fallback === 'number' && fallback > 0)
    return curved(min, fallback, Math.min(max, MOST_TIMES_USUAL * fallback));
  if (max <= PLAIN_MAX) return curved(min, max / 20, max);
  return curved(min, Math.min(max, radius) / 1000, Math.min(max, radius / 2));
}

/** The slider for a setting of a body with this radius, if it should have one. It gives only values within the limits. */
export function scaleOf(field: NumberField, path: string, radius: number): Scale | undefined {
  const scale = roughScale(field, path, radius);
  // With no upper limit, 0 itself is refused.
  const least = field.max === Infinity ? 0.02 : 0;
  return (
    scale && {
      shareOf: (value) => clamp(scale.shareOf(value), 0, 1),
      valueAt(share) {
        const value = clamp(scale.valueAt(field.min === 0 ? Math.max(share, least) : share), field.min, field.max);
        return field.isWhole ? Math.round(value) : value;
      },
    }
  );
}
