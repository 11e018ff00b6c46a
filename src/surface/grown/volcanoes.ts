import { mix, smoothstep } from '../../math/scalar.js';
import { addScaled, normalize, type ReadonlyVec3 } from '../../math/vec3.js';
import { Chance } from './chance.js';
import { hump, levelOff } from './curves.js';
import type { Lowlands } from './lowlands.js';
import type { Mesh } from './mesh.js';
import type { Recipe } from './recipe.js';
import type { Tectonics } from './tectonics.js';

/** At sea a hot spot leaves a chain of ever older, lower islands as the plate carries them away. */
const CHAIN = {
  fewest: 5,
  most: 13,
  step: 0.034,
  stray: 0.011,
  reach: 0.032,
  summit: 2300,
  sinking: 430,
  weakest: 0.7,
  strongest: 1.15,
};
const SHIELD = { narrowest: 0.03, widest: 0.06, heightPerReach: 62_000 };
/** Without sea to cool it and rain to wear it, a shield grows this many times as large. */
const DRY_GROWTH = 2.8;
/** A world with more land than this has no ocean wide enough for a chain, and its shields begin to grow. */
const DRY_LAND = 0.65;
/** The first few shields are giants, and the rest ever smaller, but for this share of chance. */
const GIANTS = 4;
const SIZE_BY_CHANCE = 0.2;
/** As shares of a shield's reach and height. */
const CALDERA = { reach: 0.2, depth: 0.26 };
/** Lava flows give a shield's foot a wavy edge. */
const LOBES = { depth: 0.1, fadeFrom: 0.85 };
const FLANK_ROUGHNESS = 0.5;
/** Ground deeper than this is sea floor. */
const DEEP = -1500;

/** From 1 at the summit to 0 at the foot, with hollow flanks. */
const cone = (share: number): number => 0.5 * hump(share, 1) + 0.5 * (1 - share) * (1 - share);

function raiseIsland(mesh: Mesh, ground: Lowlands, center: ReadonlyVec3, reach: number, summit: number): void {
  const { height, roughness, lake, hills } = ground;
  mesh.around(center, reach, (node, share) => {
    const top = summit + CHAIN.sinking * hills[node];
    height[node] = Math.max(height[node], mix(height[node], top, hump(share, 1)));
    roughness[node] = Math.max(roughness[node], FLANK_ROUGHNESS * hump(share, 1));
    lake[node] = 0;
  });
}

function raiseShield(mesh: Mesh, ground: Lowlands, center: ReadonlyVec3, reach: number): void {
  const { height, roughness, lake, hills } = ground;
  mesh.around(center, reach, (node, share) => {
    const lobed = Math.min(1, share * (1 + LOBES.depth * (1 + hills[node])));
    const profile = (cone(lobed) - CALDERA.depth * hump(share, CALDERA.reach)) * smoothstep(1, LOBES.fadeFrom, share);
    height[node] += SHIELD.heightPerReach * reach * profile;
    roughness[node] = Math.max(roughness[node], FLANK_ROUGHNESS * profile);
    if (profile > 0) lake[node] = 0;
  });
}

/** The node nearest to a unit direction. */
function nodeAt(mesh: Mesh, direction: ReadonlyVec3): number {
  let [nearest, least] = [0, Infinity];
  mesh.around(direction, 2 * mesh.spacing, (node, share) => {
    if (share < least) [nearest, least] = [node, share];
  });
  return nearest;
}

/** Adds hot spots: chains of islands at sea, and shield volcanoes on land. */
export function addVolcanoes(
  coarse: Mesh,
  fine: Mesh,
  { plates, warp }: Tectonics,
  ground: Lowlands,
  recipe: Recipe,
): void {
  const chance = new Chance(recipe.seed, 'volcanoes');
  const growth = mix(1, DRY_GROWTH, smoothstep(DRY_LAND, 1, recipe.land));
  for (const [rank, spot] of chance.scatter(recipe.volcanoes, 2).entries()) {
    const size = chance.between(0, 1);
    const islands = Array.from({ length: Math.floor(mix(CHAIN.fewest, CHAIN.most, size)) }, () => ({
      stray: chance.direction(),
      vigor: chance.between(CHAIN.weakest, CHAIN.strongest),
    }));
    if (recipe.land > DRY_LAND || ground.height[nodeAt(fine, spot)] > DEEP) {
      const might = mix(1 - levelOff(rank, GIANTS), size, SIZE_BY_CHANCE);
      raiseShield(fine, ground, spot, mix(SHIELD.narrowest, SHIELD.widest * growth, might));
      continue;
    }
    plates.moveTo(warp, nodeAt(coarse, spot));
    let place = spot;
    islands.forEach(({ stray, vigor }, age) => {
      const center = normalize(addScaled(place, stray, CHAIN.stray));
      raiseIsland(fine, ground, center, CHAIN.reach * vigor, CHAIN.summit * vigor - CHAIN.sinking * age);
      place = normalize(addScaled(place, normalize(plates.velocity(plates.owner, place)), CHAIN.step * vigor));
    });
  }
}
