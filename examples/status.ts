// Shared by the examples' pages: says why a page has stayed empty, as it does in a browser without WebGPU.

const line = document.querySelector('#status')!;

function show(error: unknown): void {
  line.textContent = error instanceof Error ? error.message : String(error);
  document.body.append(line);
}

addEventListener('error', (event) => show(event.error ?? event.message));
addEventListener('unhandledrejection', (event) => show(event.reason));
