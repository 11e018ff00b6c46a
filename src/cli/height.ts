import type { LatLon } from '../math/geography.js';
import { openBody } from './scene-argument.js';

export async function height(scene: string, places: LatLon[], flags: { body?: string }): Promise<void> {
  const body = await openBody(scene, flags.body);
  // A height that rounds to nothing has no sign.
  console.log(places.map(({ lat, lon }) => body.heightAt(lat, lon).toFixed(4).replace('-0.0000', '0.0000')).join('\n'));
}
