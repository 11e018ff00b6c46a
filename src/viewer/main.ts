import { openGraphics } from '../embed/graphics.js';
import { offerWorlds } from './chooser.js';
import { element } from './dom.js';
import { offerDrops } from './drops.js';
import { offerEditing } from './editing.js';
import { offerFilePane } from './file-pane.js';
import { Frames } from './frames.js';
import { complain, isCancelled, showFailure, showMessage } from './notices.js';
import { offerPanes, showPane } from './panes.js';
import { start } from './start.js';
import { offerSteering } from './steering.js';
import { offerTools } from './tools.js';
import { offerViewPane } from './view-pane.js';
import { Viewer } from './viewer.js';

async function main(): Promise<void> {
  const canvas = element<HTMLCanvasElement>('picture');
  const ready = openGraphics(canvas).then((graphics) => new Viewer(canvas, new Frames(canvas, graphics)));
  offerDrops(ready);
  const viewer = await ready;
  offerPanes();
  for (const offer of [offerWorlds, offerSteering, offerTools, offerEditing, offerViewPane, offerFilePane])
    offer(viewer);
  await start(viewer).catch((error) => {
    const choose = { label: 'Choose a world', run: () => showPane('worlds-pane') };
    if (viewer.stage) complain(error);
    else if (isCancelled(error)) showMessage('The scene was not opened', 'It needs a file that was not given.', choose);
    else showFailure(error, choose);
  });
}

main().catch(showFailure);
