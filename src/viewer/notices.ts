// The ways in which the page speaks up: progress, a passing note, a question, and a message in place of the picture.

import { Unsupported } from '../embed/graphics.js';
import { messageOf } from '../math/check.js';
import { button, element, make } from './dom.js';

const NOTE_MILLISECONDS = 7000;

export interface Action {
  label: string;
  run(): void;
}

/** The user has called something off, which needs no report. */
class Cancelled extends Error {}

export const isCancelled = (error: unknown): boolean =>
  error instanceof Cancelled || (error instanceof Error && isCancelled(error.cause));

/** Shows a message in the middle of the page, or with no title hides it. */
export function showMessage(title?: string, detail = '', action?: Action): void {
  const message = element('message');
  message.hidden = title === undefined;
  message.replaceChildren(make('h2', {}, title ?? ''), make('p', {}, detail));
  if (action) message.append(button(action.label, action.run, 'primary'));
}

export function showFailure(error: unknown, action?: Action): void {
  if (error instanceof Unsupported) showMessage(error.message, error.advice, action);
  else showMessage('The planet could not be drawn', messageOf(error), action);
}

let noteTimer: number | undefined;

function clearNote(): void {
  clearTimeout(noteTimer);
  element('note').hidden = true;
}

function showNote(text: string, className: string, action?: Action): void {
  clearNote();
  const box = Object.assign(element('note'), { hidden: false, className });
  const close = Object.assign(button('×', clearNote, 'close'), { ariaLabel: 'Dismiss' });
  const offer = action ? [button(action.label, () => (clearNote(), action.run()))] : [];
  box.replaceChildren(make('p', {}, text), ...offer, close);
}

/** Says something in passing. A note that offers an action stays for longer. */
export function note(text: string, action?: Action): void {
  showNote(text, '', action);
  noteTimer = window.setTimeout(clearNote, (action ? 4 : 1) * NOTE_MILLISECONDS);
}

/** Says what went wrong, until it is dismissed. */
export function complain(error: unknown): void {
  if (!isCancelled(error)) showNote(messageOf(error), 'problem');
}

export function clearComplaint(): void {
  if (element('note').className === 'problem') clearNote();
}

const tasks: { label: string; share?: number }[] = [];

function showTasks(): void {
  const task = tasks.at(-1);
  element('progress').hidden = !task;
  element('progress-label').textContent = task?.label ?? '';
  const bar = element<HTMLProgressElement>('progress-bar');
  // After the share that can be counted come the shaders, which cannot.
  if (task?.share && task.share < 1) bar.value = task.share;
  else bar.removeAttribute('value');
}

/** Shows that some work is going on, and how far it is if it says so. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const task: (typeof tasks)[number] = { label };
  tasks.push(task);
  showTasks();
  try {
    return await work((share) => ((task.share = share), showTasks()));
  } finally {
    tasks.splice(tasks.indexOf(task), 1);
    showTasks();
  }
}

/** Asks something in a dialog, whose contents give the answer. It throws `Cancelled` if the dialog is closed. */
export function ask<Answer>(
  title: string,
  contents: (answer: (value: Answer) => void) => (Node | string)[],
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const dialog = make('dialog', { className: 'question', ariaLabel: title });
    const answer = (value: Answer): void => (resolve(value), dialog.close());
    const close = Object.assign(
      button('×', () => dialog.close(), 'close'),
      { ariaLabel: 'Cancel' },
    );
    dialog.append(make('h2', {}, title), ...contents(answer), close);
    dialog.addEventListener('close', () => (dialog.remove(), reject(new Cancelled('it was cancelled'))));
    document.body.append(dialog);
    dialog.showModal();
  });
}
