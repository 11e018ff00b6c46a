export const QUALITIES = ['low', 'medium', 'high'] as const;
/** How much work goes into a frame's clouds. */
export type Quality = (typeof QUALITIES)[number];

export interface QualityLevel {
  /** A frame traces one pixel in each square of this side. */
  stride: number;
  /** The most samples along a ray, and a factor on the distance between them. */
  steps: number;
  strideScale: number;
  /** The samples toward the sun from each place that is lit. */
  sunSteps: number;
}

export const QUALITY_LEVELS: Record<Quality, QualityLevel> = {
  low: { stride: 4, steps: 80, strideScale: 1.4, sunSteps: 3 },
  medium: { stride: 3, steps: 150, strideScale: 1, sunSteps: 4 },
  high: { stride: 2, steps: 256, strideScale: 0.6, sunSteps: 6 },
};

/** For each stride, the order in which a square's pixels are traced, each far from the last. */
export const TRACE_ORDERS: Record<number, number[]> = {
  1: [0],
  2: [0, 3, 1, 2],
  3: [4, 0, 8, 2, 6, 1, 5, 7, 3],
  4: [5, 15, 7, 13, 0, 10, 2, 8, 4, 14, 6, 12, 1, 11, 3, 9],
};
