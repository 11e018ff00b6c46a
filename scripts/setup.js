// Gets a fresh clone ready: installs the packages and, with --browser, whatever the GPU tests need.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findBrowsers, findSwiftShader } from '../src/cli/browsers.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @param {string} command @returns {boolean} */
function run(command) {
  console.error(`setup: ${command}`);
  // Standard output is kept for the command that asked for the set-up.
  return (
    spawnSync(command, {
      shell: true,
      stdio: ['ignore', 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status === 0
  );
}

/** @param {string} command @returns {boolean} */
const succeeds = (command) => spawnSync(command, { shell: true, stdio: 'ignore' }).status === 0;

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`setup: ${message}`);
  process.exit(1);
}

/** @returns {boolean} Whether every package that the project names is there, in its locked version. */
function packagesAreCurrent() {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(manifest) &&
      JSON.parse(readFileSync(manifest, 'utf8')).version === packages[`node_modules/${name}`].version
    );
  });
}

/** @param {string} packages @returns {boolean} False where there is no apt, or no right to use it. */
function aptInstall(packages) {
  if (process.platform !== 'linux' || !succeeds('command -v apt-get')) return false;
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
  if (sudo && !succeeds('sudo -n true')) return false;
  run(`${sudo}apt-get update -qq`);
  return run(`${sudo}apt-get install -y -qq --no-install-recommends ${packages}`);
}

function ensureBrowser() {
  const isReady = () => findBrowsers().length > 0 && (process.platform !== 'linux' || findSwiftShader() !== undefined);
  if (!isReady()) aptInstall('chromium');
  if (!isReady()) run('npx playwright-core install chromium');
  if (findBrowsers().length === 0)
    fail('could not get a browser. Install Chrome, Edge or Chromium, or set TERRELLA_BROWSER.');
  // Dawn reaches any Vulkan driver, the software one too, through the system's loader.
  const lacksLoader =
    process.platform === 'linux' && !succeeds('PATH="$PATH:/sbin" ldconfig -p | grep -q libvulkan.so.1');
  if (lacksLoader && !aptInstall('libvulkan1'))
    console.error('setup: the Vulkan loader (libvulkan1) seems to be missing.');
}

if (!packagesAreCurrent() && !run('npm ci --include=dev --ignore-scripts')) fail('could not install the packages.');
if (process.argv.includes('--browser')) ensureBrowser();
