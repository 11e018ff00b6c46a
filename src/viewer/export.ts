import { encodeMesh, type MeshFormat } from '../mesh/encode.js';
import { MOST_EXAGGERATION, PRINT_SIZES } from '../mesh/model.js';
import { choice, download, make, row, toggle } from './dom.js';
import type { ExportSettings } from './ground.js';
import { ask, note, withProgress } from './notices.js';
import type { Viewer } from './viewer.js';

const FORMATS: [MeshFormat, string][] = [
  ['glb', 'GLB, for 3D tools'],
  ['stl', 'STL, for printers'],
  ['ply', 'PLY, double precision'],
  ['obj', 'OBJ'],
];
const TRIANGLES = [25_000, 100_000, 500_000, 1_500_000];
const PAUSE_MILLISECONDS = 30;

const numberField = (min: number, max: number, value: number): HTMLInputElement =>
  make('input', { type: 'number', min: `${min}`, max: `${max}`, step: 'any', value: `${value}`, required: true });

function askSettings(viewer: Viewer): Promise<ExportSettings & { format: MeshFormat }> {
  return ask('Export a mesh', (answer) => {
    const chosen = { format: FORMATS[0][0], triangles: TRIANGLES[2] };
    const [exaggeration, size] = [numberField(0, MOST_EXAGGERATION, 1), numberField(...PRINT_SIZES, 100)];
    const isNear = make('input', { type: 'checkbox' });
    const sizeRow = Object.assign(row('Size in mm', size), { hidden: true });
    const forPrinter = toggle(false, (isOn) => (sizeRow.hidden = !isOn));
    const counts = TRIANGLES.map((count): [number, string] => [count, `Up to ${count.toLocaleString('en')}`]);
    const form = make(
      'form',
      {},
      row(
        'Format',
        choice(FORMATS, chosen.format, (format) => {
          chosen.format = format;
          sizeRow.hidden = !(forPrinter.checked = format === 'stl');
        }),
      ),
      row(
        'Triangles',
        choice(counts, chosen.triangles, (count) => (chosen.triangles = count)),
      ),
      ...(viewer.ground!.canRefine ? [row('Finer near me', isNear)] : []),
      row('Heights times', exaggeration),
      row('For printing', forPrinter),
      sizeRow,
      make('button', { className: 'primary' }, 'Export'),
    );
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      const near = isNear.checked ? viewer.stage!.camera.position : undefined;
      answer({
        ...chosen,
        near,
        exaggeration: exaggeration.valueAsNumber,
        print: forPrinter.checked ? size.valueAsNumber : undefined,
      });
    });
    return [form];
  });
}

/** Asks how, and downloads the current ground as a mesh. */
export async function exportGround(viewer: Viewer, nameOf: (extension: string) => string): Promise<void> {
  const ground = viewer.ground!;
  const { format, ...settings } = await askSettings(viewer);
  await withProgress('Exporting…', async () => {
    const mesh = await ground.mesh(viewer.frames.graphics.device, settings);
    const pieces: Blob[] = [];
    let pausedAt = performance.now();
    for (const piece of encodeMesh(mesh, format)) {
      pieces.push(new Blob([piece]));
      if (performance.now() - pausedAt < PAUSE_MILLISECONDS) continue;
      await new Promise((resume) => setTimeout(resume));
      pausedAt = performance.now();
    }
    download(nameOf(format), new Blob(pieces));
    note(`Exported ${(mesh.indices.length / 3).toLocaleString('en')} triangles.`);
  });
}
