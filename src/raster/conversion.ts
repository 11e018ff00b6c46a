import type { MapSettings } from './map-settings.js';
import type { Raster } from './raster.js';

/** The function from a stored value to metres. */
export function conversionOf(
  file: Pick<Raster, 'span' | 'scale' | 'offset'>,
  { scale = file.scale ?? 1, offset = file.offset ?? 0, range }: MapSettings,
): (stored: number) => number {
  if (!range) return (stored) => offset + scale * stored;
  if (!file.span) throw new Error('range needs whole-number samples; for these give scale and offset');
  const [[low, high], [least, most]] = [range, file.span];
  return (stored) => (stored === most ? high : low + ((high - low) * (stored - least)) / (most - least));
}
