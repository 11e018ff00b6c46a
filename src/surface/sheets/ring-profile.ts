import { reseed, signedByte } from '../../math/hash.js';

/** Places and widths are shares of the way from the inner edge to the outer. */
export interface RingProfile {
  /** Where the density changes from one broad zone to the next: by a natural logarithm, and over what width. */
  steps: { at: number; rise: number; width: number }[];
  gaps: { at: number; width: number }[];
}

interface Given {
  inner: number;
  outer: number;
  seed: number;
  gaps?: readonly { radius: number; width: number }[];
}

/** After Saturn's C and B rings, Cassini Division and A ring: where each starts, its share of the depth, and its ramp. */
// prettier-ignore
const ZONES = [
  [0, 0.035, 0.001], [0.1, 0.07, 0.08], [0.27, 0.5, 0.012], [0.42, 1.5, 0.06],
  [0.68, 0.03, 0.0004], [0.76, 0.55, 0.008], [0.82, 0.36, 0.04], [0.95, 0.3, 0.02],
];

/** The broad shape of a body's rings. */
export function ringProfile({ inner, outer, seed, gaps }: Given): RingProfile {
  const random = (counter: number, byte = 0): number => signedByte(reseed(seed, 700 + counter), byte);
  // Bends the zones' places and keeps their order.
  const bent = (at: number): number => at + 0.07 * random(0) * Math.sin(Math.PI * at);
  const depths = ZONES.map(([, share], i) => Math.log(share) + 0.25 * random(1, i & 3));
  const steps = ZONES.map(([at, , width], i) => ({
    at: i === 0 ? -0.5 : bent(at),
    rise: depths[i] - (depths[i - 1] ?? 0),
    width,
  }));
  const ownGaps = [
    { at: bent(0.68) + 0.006, width: 0.009 },
    { at: bent(0.935 + 0.015 * random(2)), width: 0.007 },
    { at: 0.985, width: 0.0012 },
    { at: bent(0.2 + 0.03 * random(3)), width: 0.005 },
    { at: bent(0.06 + 0.02 * random(4)), width: 0.004 },
  ];
  const span = outer - inner;
  return {
    steps,
    gaps: gaps?.map(({ radius, width }) => ({ at: (radius - inner) / span, width: width / span })) ?? ownGaps,
  };
}
