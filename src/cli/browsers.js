// Plain JavaScript, because the set-up script runs it before anything is installed or built.

import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const MAC_NAMES = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PATHS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
/** Where Linux packages keep the files that the command on the path is only a script for. */
const LINUX_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib64/chromium-browser',
  '/usr/lib/chromium-browser',
  '/opt/google/chrome',
  '/opt/microsoft/msedge',
  '/snap/chromium/current/usr/lib/chromium-browser',
];

/** @param {string} folder @returns {string[]} */
function entriesOf(folder) {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** @returns {string[]} */
function playwrightBrowsers() {
  const { PLAYWRIGHT_BROWSERS_PATH, LOCALAPPDATA } = process.env;
  const caches = [join(homedir(), '.cache'), join(homedir(), 'Library/Caches'), LOCALAPPDATA ?? homedir()];
  const roots = PLAYWRIGHT_BROWSERS_PATH
    ? [PLAYWRIGHT_BROWSERS_PATH]
    : caches.map((cache) => join(cache, 'ms-playwright'));
  const builds = roots.flatMap(entriesOf).filter((folder) => /chromium-\d+$/.test(folder));
  return builds.flatMap(entriesOf).flatMap((folder) => {
    const apps = entriesOf(folder).filter((entry) => entry.endsWith('.app'));
    return [
      join(folder, 'chrome'),
      join(folder, 'chrome.exe'),
      ...apps.flatMap((app) => entriesOf(join(app, 'Contents/MacOS'))),
    ];
  });
}

/**
 * Every Chrome, Edge or Chromium on this machine, the one that `TERRELLA_BROWSER` names first.
 * @returns {string[]}
 */
export function findBrowsers() {
  const { TERRELLA_BROWSER, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const windowsRoots = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter(
    (root) => root !== undefined,
  );
  return [
    ...(TERRELLA_BROWSER ? [TERRELLA_BROWSER] : []),
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...MAC_NAMES.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...windowsRoots.flatMap((root) => WINDOWS_PATHS.map((path) => join(root, path))),
    ...playwrightBrowsers(),
  ].filter((path) => existsSync(path));
}

/**
 * The Vulkan driver manifest of the software renderer that comes with those browsers.
 * @returns {string | undefined}
 */
export function findSwiftShader() {
  const folders = findBrowsers().map((browser) => dirname(realpathSync(browser)));
  // On Windows the files are one folder down, under the version number.
  return [...folders, ...LINUX_FOLDERS, ...(process.platform === 'win32' ? folders.flatMap(entriesOf) : [])]
    .map((folder) => join(folder, 'vk_swiftshader_icd.json'))
    .find((path) => existsSync(path));
}
