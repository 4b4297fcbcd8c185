// Scrolls a plan of 2,000 actions and one of 200, and prints what a frame costs the page's thread in each.
import { launchBrowser } from '../editor/rig/browser';
import { bigPlan, planned } from './samples';
import { Stage } from './stage';

const FRAMES = 240;
const PIXELS_A_FRAME = 60;

/** Goes back and forth along the longer side, and gives the time between frames. */
const SCROLL = `new Promise((done) => {
  const list = document.querySelector('.timeline');
  const isWide = list.scrollWidth > list.scrollHeight;
  const range = isWide ? list.scrollWidth - list.clientWidth : list.scrollHeight - list.clientHeight;
  const times = [];
  requestAnimationFrame(function frame(time) {
    const travelled = (times.push(time) * ${PIXELS_A_FRAME}) % (2 * range);
    list[isWide ? 'scrollLeft' : 'scrollTop'] = range - Math.abs(range - travelled);
    if (times.length <= ${FRAMES}) requestAnimationFrame(frame);
    else done(times.slice(1).map((time, index) => time - times[index]));
  });
})`;

async function main(): Promise<void> {
  const browser = await launchBrowser();
  const rows = [];
  for (const lanes of ['Steps', 'By object']) {
    for (const length of [20, 200]) {
      const stage = await Stage.open(browser, 'plan', { width: 1400, height: 900 });
      const session = await stage.page.context().newCDPSession(stage.page);
      await session.send('Performance.enable', { timeDomain: 'threadTicks' });
      const busyMs = async (work: () => Promise<unknown>): Promise<number> => {
        const read = async () =>
          (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!
            .value;
        const before = await read();
        await work();
        return 1000 * ((await read()) - before);
      };
      const draw = await busyMs(() => stage.post({ type: 'plan', update: planned(bigPlan(10, length)) }));
      await stage.press(lanes);
      let gaps: number[] = [];
      const scroll = await busyMs(async () => (gaps = await stage.page.evaluate(SCROLL)));
      rows.push({
        lanes,
        actions: 10 * length,
        'first draw, ms': Math.round(draw),
        'work a frame, ms': Number((scroll / FRAMES).toFixed(1)),
        'frames a second': Math.round((1000 * FRAMES) / gaps.reduce((sum, gap) => sum + gap)),
      });
      await stage.close();
    }
  }
  console.table(rows);
  await browser.close();
}

void main();
