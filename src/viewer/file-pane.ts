import { download, element } from './dom.js';
import { encodeLink } from './link.js';
import { complain, note, withProgress } from './notices.js';
import { sceneFileOf } from './snapshot.js';
import type { Viewer } from './viewer.js';

/** The title, as far as any file system takes it. */
const fileNameOf = ({ title }: Viewer, extension: string): string =>
  `${
    title
      .replaceAll(/[^\p{L}\p{N}_]+/gu, '-')
      .replaceAll(/^-|-$/g, '')
      .slice(0, 60) || 'scene'
  }.${extension}`;

function filesNamed({ shelf }: Viewer): string {
  return [...new Set([...shelf.files.values()].map(({ name }) => name))].join(', ');
}

async function save(viewer: Viewer): Promise<void> {
  const scene = sceneFileOf(viewer.stage!.world);
  if (!scene) throw new Error('There is no scene to save here. Copy a link instead.');
  download(fileNameOf(viewer, 'json'), new Blob([JSON.stringify(scene, null, 2), '\n'], { type: 'application/json' }));
  viewer.isUnsaved = false;
  if (filesNamed(viewer)) note(`Keep the scene together with ${filesNamed(viewer)}.`);
}

async function copyLink(viewer: Viewer): Promise<void> {
  const field = element<HTMLInputElement>('link');
  field.value = location.origin + location.pathname + (await encodeLink(viewer.snapshot));
  field.hidden = false;
  field.select();
  const isCopied = await navigator.clipboard.writeText(field.value).then(
    () => true,
    () => false,
  );
  const needs = filesNamed(viewer) && ` Whoever opens it will be asked for ${filesNamed(viewer)}.`;
  note(
    `${isCopied ? 'The link is copied.' : 'Copy the link from the field.'} It holds the scene and the camera.${needs}`,
  );
}

async function screenshot(viewer: Viewer): Promise<void> {
  const picture = await withProgress('Taking a picture…', () => viewer.frames.capture());
  if (!picture) throw new Error('The picture could not be taken. Try again.');
  download(fileNameOf(viewer, 'png'), picture);
}

async function exportMesh(viewer: Viewer): Promise<void> {
  const { exportGround } = await import('./export.js');
  await exportGround(viewer, (extension) => fileNameOf(viewer, extension));
}

export function offerFilePane(viewer: Viewer): void {
  for (const [id, act] of Object.entries({ save, 'copy-link': copyLink, screenshot, export: exportMesh }))
    element(id).addEventListener('click', () => viewer.stage && act(viewer).catch(complain));
  viewer.on('change', () => {
    element('link').hidden = true;
    element<HTMLButtonElement>('export').disabled = !viewer.ground;
  });
}
