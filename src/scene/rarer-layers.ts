// The built-in layers that an Earth-like planet does without, so that its page need not load them.

import type { LayerType } from '../surface/layer.js';
import { colormap } from '../surface/layers/colormap.js';
import { crater } from '../surface/layers/crater.js';
import { craters } from '../surface/layers/craters.js';
import { flood } from '../surface/layers/flood.js';
import { heightmap } from '../surface/layers/heightmap.js';
import { lava } from '../surface/layers/lava.js';
import { volcanoes } from '../surface/layers/volcanoes.js';

export const RARER_LAYERS = [heightmap, crater, craters, volcanoes, flood, lava, colormap] as LayerType[];
