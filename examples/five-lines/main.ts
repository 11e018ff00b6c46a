import { showPlanet } from 'terrella';

const canvas = document.querySelector('canvas')!;
await showPlanet(canvas, { preset: 'terran' });
