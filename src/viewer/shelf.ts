import { readFile, resolveFile } from '../scene/files.js';
import type { LoadOptions } from '../scene/load.js';
import { button, make } from './dom.js';
import { ask } from './notices.js';

/** What `terrella view` says in the page's head. */
export const served = (name: string): string | undefined =>
  document.querySelector<HTMLMetaElement>(`meta[name=terrella-${name}]`)?.content;

/** A browser tells only a file's own name, so folders cannot be matched. */
const keyOf = (name: string): string => name.split(/[/\\]/).at(-1)!.normalize().toLowerCase();

/** Opens the browser's file dialog. If that is cancelled, it never resolves. */
export function pickFiles(multiple: boolean): Promise<File[]> {
  const input = make('input', { type: 'file', multiple });
  input.click();
  return new Promise((picked) => input.addEventListener('change', () => picked([...input.files!])));
}

function askFor(src: string): Promise<File> {
  return ask<File>('This scene needs a file', (answer) => {
    const choose = button('Choose the file…', () => pickFiles(false).then(([file]) => answer(file)), 'primary');
    choose.dataset.takesFiles = '';
    choose.addEventListener('files', (event) => {
      const files = (event as CustomEvent<File[]>).detail;
      answer(files.find(({ name }) => keyOf(name) === keyOf(src)) ?? files[0]);
    });
    const words =
      ', which scenes and links name but do not contain. Choose it or drop it here. It stays on your device.';
    return [make('p', {}, 'It is made from ', make('b', {}, src), words), choose];
  });
}

/** Where the files that a scene names come from: the user, the web, or `terrella view`. */
export class Shelf {
  private question: Promise<unknown> = Promise.resolve();

  constructor(
    /** The user's own, by the names that the scene has for them. */
    readonly files = new Map<string, File>(),
    /** The URL of the scene, if it has one. */
    readonly base?: string,
  ) {}

  add(files: File[]): this {
    for (const file of files) this.files.set(keyOf(file.name), file);
    return this;
  }

  options(onProgress?: (share: number) => void): LoadOptions {
    return { onProgress, readFile: (src) => this.read(src) };
  }

  private async read(src: string): Promise<ArrayBuffer> {
    if (/^https?:/i.test(src)) return readFile(new URL(src));
    const own = this.files.get(src) ?? this.files.get(keyOf(src));
    if (own) return own.arrayBuffer();
    const url = this.base ? resolveFile(src, new URL(this.base)) : undefined;
    if (url && /^https?:$/.test(url.protocol)) return readFile(url);
    const bytes = served('scene') && (await readFile(resolveFile(`files/${encodeURIComponent(src)}`)).catch(() => {}));
    if (bytes) return bytes;
    // One question at a time, and none twice.
    const asked = this.question.then(
      async () => this.files.get(src) ?? this.files.set(src, await askFor(src)).get(src)!,
    );
    this.question = asked.catch(() => {});
    return (await asked).arrayBuffer();
  }
}
