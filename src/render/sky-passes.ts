import type { Resources } from '../gpu/resources.js';
import type { Body } from '../scene/body.js';
import { CloudField } from './clouds/cloud-field.js';
import { CloudPass } from './clouds/cloud-pass.js';
import type { Company } from './company.js';
import type { FrameUniform } from './frame.js';
import { LightPass } from './light-pass.js';

export interface SkyPasses {
  light: LightPass;
  clouds?: CloudPass;
}

/** The passes that light a body through its air and clouds. They take the longest to compile. */
export async function createSky(
  resources: Resources,
  body: Body,
  frame: FrameUniform,
  samples: number,
  company: Company,
): Promise<SkyPasses> {
  const field = body.clouds?.cover ? new CloudField(resources, body, body.clouds) : undefined;
  const source = body.gas ? new (await import('./gas/gas-field.js')).GasField(resources, body, body.gas) : field;
  const light = await LightPass.create(resources, body, frame, samples, field, company);
  return { light, clouds: source && (await CloudPass.create(resources, source, light.air, frame, samples, company)) };
}
