// Heights, slopes and a line of sight, with no GPU. In a clone, run `npm run build` first.

import { loadBody, LocalFrame } from 'terrella/core';

const moon = await loadBody({ preset: 'moon' });

for (const lon of [-30, -29, -28]) {
  const frame = new LocalFrame(moon, { lat: 0, lon });
  const [, upward] = frame.directionToLocal(moon.normalAt(0, lon));
  const slope = (Math.acos(upward) * 180) / Math.PI;
  console.log(`0, ${lon}: height ${moon.heightAt(0, lon).toFixed(4)} m, slope ${slope.toFixed(1)}°`);
}

const { position, forward } = moon.cameraAt({ lat: 0, lon: -30, altitude: 100, heading: 90, pitch: -20 });
const hit = moon.raycast(position, forward, 10_000);
console.log(hit ? `From 100 m up, the ground is ${hit.distance.toFixed(1)} m along the view.` : 'The view is clear.');
