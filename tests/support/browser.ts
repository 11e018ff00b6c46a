import { chromium } from 'playwright-core';
import { findBrowsers } from '../../src/cli/browsers.js';

// The first two load the address bar's pop-ups for every page, at a second of processor time. The list replaces
// Playwright's own, so it repeats those that go to the network or upset its control.
const FEATURES_OFF =
  `WebUIOmniboxPopup WebUIOmniboxAimPopup AimEnabled LensOverlay MediaRouter NetworkTimeServiceQuerying
  OptimizationHints PreconnectToSearch HttpsUpgrades HttpsFirstBalancedModeAutoEnable PaintHolding
  AvoidUnnecessaryBeforeUnloadCheckSync AvoidCorsURLLoaderRestartOnRedirect DestroyProfileOnBrowserClose
  ThirdPartyStoragePartitioning msForceBrowserSignIn msEdgeUpdateLaunchServicesPreferredVersion`.split(/\s+/);

// With fewer of the first five, the canvas stays blank or the device is lost.
const FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  `--disable-features=${FEATURES_OFF}`,
];

export const launchBrowser = () => chromium.launch({ executablePath: findBrowsers()[0], args: FLAGS });

/** A page, and a list that gathers its errors and warnings. WebGPU's validation errors come as warnings. */
export async function openPage(browser, url, { before = [], ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 640, height: 360 }, ...options });
  page.setDefaultTimeout(180_000);
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()));
  for (const script of [before].flat()) await page.addInitScript(script);
  await page.goto(url);
  return { page, complaints };
}

const METERS = { km: 1000, m: 1, cm: 0.01, mm: 0.001 };

/** A number from the viewer's panel, with lengths in metres. */
export async function reading(page, name) {
  const [value, unit] = (await page.textContent(`#count-${name}`)).replaceAll(',', '').split(' ');
  return parseFloat(value) * (METERS[unit] ?? (unit === 'S' || unit === 'W' ? -1 : 1));
}

/** In the page: the counts if the picture is whole and in this state, or the message that stands in its place. */
function restingCounts(state) {
  const [message, progress, detail, picture, counts] = ['message', 'progress', 'count-detail', 'picture', 'counts'].map(
    (id) => document.getElementById(id),
  );
  if (!message.hidden) throw new Error(message.textContent);
  return progress.hidden && picture.ariaBusy === 'false' && detail?.textContent === state && counts.textContent;
}

/** Waits until the panel shows this state, and has stopped changing. */
export async function untilStill(page, state = 'settled') {
  for (let last; ; await page.waitForTimeout(250)) {
    // A frame in progress holds back the next animation frame.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const now = await (await page.waitForFunction(restingCounts, state, { polling: 50 })).jsonValue();
    if (now === last) return;
    last = now;
  }
}
