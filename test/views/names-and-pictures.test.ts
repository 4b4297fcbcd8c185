import assert from 'node:assert/strict';
import {
  BROKEN_GOAL,
  bigPlan,
  diagnostic,
  expansion,
  ODD_NAMES,
  planned,
  solved,
  STATS,
  update,
} from './samples';
import { type Stage, useStages } from './stage';
import type { ThemeName } from './themes';

/** Reads the SVG that the page last sent, with the browser's strict XML parser. */
async function exported(stage: Stage) {
  const message = await stage.lastSent();
  assert.equal(message?.type, 'exportSvg');
  return stage.page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, 'image/svg+xml');
    const all = [...picture.querySelectorAll('*')];
    return {
      tags: [...new Set(all.map(({ tagName }) => tagName))],
      attributes: [...new Set(all.flatMap((element) => element.getAttributeNames()))],
      paints: [
        ...new Set(
          all.flatMap((element) => ['fill', 'stroke'].flatMap((name) => element.getAttribute(name) ?? [])),
        ),
      ],
      titles: [...picture.querySelectorAll('title')].map(({ textContent }) => textContent),
    };
  }, message.svg);
}

async function exportPlan(stage: Stage) {
  await stage.press('Export');
  await stage.press('Save picture as SVG…');
  return exported(stage);
}

describe('names and exported pictures', () => {
  const open = useStages();
  const texts = ODD_NAMES.map((name) => `(${name} ${name})`);
  const problem = { uri: 'file:///100%.pddl', name: ODD_NAMES[0] };
  const shapes = ['svg', 'title', 'g', 'rect', 'path', 'circle', 'text'];
  const assertOnlyText = async (stage: Stage) => {
    assert.equal(await stage.page.locator('#root :is(img, script)').count(), 0);
    const shown = await stage.page.locator('#root').textContent();
    for (const name of ODD_NAMES) assert.ok(shown?.includes(name), name);
  };

  it('shows odd names as text in the plan, its picture and its reasons', async () => {
    const stage = await open('plan');
    await stage.post({ type: 'plan', update: planned([texts], { problem }) });
    for (const lanes of ['By action', 'By object']) {
      await stage.press(lanes);
      await stage.page.locator('#action-0').click();
      await assertOnlyText(stage);
    }
    const { tags, titles } = await exportPlan(stage);
    assert.deepEqual(
      tags.filter((tag) => !shapes.includes(tag)),
      [],
    );
    for (const text of texts) assert.ok(titles.includes(text.replaceAll('\u0001', '\ufffd')), text);

    const diagnostics = texts.map((text) => diagnostic(`\`${text}\` ${text}`, { file: problem.uri }));
    await stage.post({
      type: 'plan',
      update: update({ result: { status: 'invalid-input', message: texts[0], diagnostics, stats: STATS } }),
    });
    await assertOnlyText(stage);
  });

  it('shows odd names as text in the graph and its picture', async () => {
    const stage = await open('graph');
    const nodes = texts.map(
      (text, index) => ({ kind: index % 2 ? 'action' : 'fact', text, level: null, broken: text }) as const,
    );
    await stage.post({
      type: 'graph',
      answer: { problem, goals: texts, support: { ...BROKEN_GOAL, goal: texts[0], nodes } },
    });
    await assertOnlyText(stage);
    await stage.press('Save SVG…');
    assert.deepEqual(
      (await exported(stage)).tags.filter((tag) => !shapes.includes(tag)),
      [],
    );
  });

  it('shows odd names as text in the search', async () => {
    const stage = await open('search');
    const expansions = [
      expansion(1, { branch: [texts], subgoals: texts.map((fact) => ({ fact, level: 1 })) }),
    ];
    await stage.post({
      type: 'search',
      problem,
      result: solved([texts], { trace: { expansions, omitted: 0 } }),
    });
    await assertOnlyText(stage);
  });

  it('exports every action, in the theme’s colours and with no style sheet', async () => {
    const stage = await open('plan', { height: 500 });
    await stage.post({ type: 'plan', update: planned(bigPlan(4, 30)) });
    assert.ok((await stage.page.locator('.card').count()) < 120);
    for (const [theme, paper] of Object.entries({ light: '#ffffff', dark: '#1f1f1f', contrast: '#000000' })) {
      await stage.setTheme(theme as ThemeName);
      const { titles, paints, attributes } = await exportPlan(stage);
      assert.equal(titles.length, 1 + 120);
      assert.equal(paints[0], paper);
      assert.ok(paints.length > 10);
      assert.deepEqual(
        paints.filter((paint) => !/^(none|#[0-9a-f]{6})$/.test(paint)),
        [],
      );
      assert.deepEqual(
        attributes.filter((name) => name === 'class' || name === 'style'),
        [],
      );
    }
  });

  it('stands still for those who ask for reduced motion', async () => {
    const stage = await open('plan');
    await stage.post({
      type: 'plan',
      update: update({ progress: { phase: 'searching', message: 'Searching' } }),
    });
    assert.equal(await stage.page.evaluate('document.getAnimations().length'), 1);
    await stage.page.emulateMedia({ reducedMotion: 'reduce' });
    assert.equal(await stage.page.evaluate('document.getAnimations().length'), 0);
  });
});
