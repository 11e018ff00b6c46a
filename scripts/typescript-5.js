// TypeScript 6 knows WebGPU, and clashes with @webgpu/types. Earlier ones need it, and get entry points that bring it.

import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

for (const { types, 'types@<6.0': older } of Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
  if (older)
    writeFileSync(
      older,
      `/// <reference types="@webgpu/types" />\nexport * from './${basename(types, '.d.ts')}.js';\n`,
    );
}
