import type { Frame, Locator, Page } from 'playwright-core';
import type { PageName } from '../../../client/src/panels/page-html';
import { eventually } from './eventually';

/** How long one attempt of `eventually` waits. */
const ONE_TRY = { timeout: 3000 };

/** VS Code's window, used with the keyboard and the mouse. */
export class Workbench {
  constructor(readonly page: Page) {}

  async load(url: string): Promise<void> {
    await this.page.goto(url);
    await this.page.getByRole('treeitem', { name: 'harbour' }).waitFor();
  }

  /** Runs a command from the palette. */
  async run(command: string): Promise<void> {
    // The palette closes when anything else takes the focus, as an editor that is being restored does.
    await eventually(async () => {
      await this.page.keyboard.press('F1');
      await this.fillQuickInput(`>${command}`);
      await this.choice(command).waitFor(ONE_TRY);
      await this.choice(command).click({ ...ONE_TRY, noWaitAfter: true });
    });
  }

  /** Opens `folder/file` of the workspace in the first column. */
  async open(file: string): Promise<void> {
    const [folder, name] = file.split('/');
    // After a reload or a new file the Explorer redraws when it pleases, and undoes a click that came just before.
    await eventually(async () => {
      await this.run('View: Focus First Editor Group');
      await this.run('Collapse Folders in Explorer');
      await this.page.getByRole('treeitem', { name: folder, expanded: false }).click(ONE_TRY);
      await this.page.getByRole('treeitem', { name }).dblclick(ONE_TRY);
      await this.page
        .locator(`.monaco-editor.focused[data-uri$="${file}"] .view-line`)
        .first()
        .waitFor(ONE_TRY);
    });
  }

  get quickInput(): Locator {
    return this.page.locator('.quick-input-box input');
  }

  /** Playwright's `fill` types wherever the focus is by then, which may be in a file. */
  async fillQuickInput(text: string): Promise<void> {
    await this.quickInput.waitFor(ONE_TRY);
    await this.quickInput.evaluate(
      (input: HTMLInputElement, value) => {
        input.value = value;
        input.dispatchEvent(new Event('input'));
      },
      text,
      ONE_TRY,
    );
  }

  choice(label: string): Locator {
    return this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: label }).first();
  }

  /** Clicks until `effect` shows: VS Code drops a click on a CodeLens or a status item that it is redrawing. */
  async press(target: Locator, effect: Locator): Promise<void> {
    await eventually(async () => {
      if (!(await effect.isVisible())) await target.click(ONE_TRY);
      await effect.waitFor(ONE_TRY);
    });
  }

  lens(text: string | RegExp): Locator {
    return this.page.locator('.codelens-decoration > *', { hasText: text }).first();
  }

  status(text: string | RegExp): Locator {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  tab(title: string): Locator {
    return this.page.locator('.tabs-container .tab', { hasText: title });
  }

  line(text: string): Locator {
    return this.page.locator('.editor-instance .view-line', { hasText: text }).first();
  }

  /** Asks for the hover of `word` in the line that holds `line`, until it says `expected`. */
  async hover(line: string, word: string, expected: string | RegExp): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: expected });
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.line(line).getByText(word).first().click(ONE_TRY);
      await this.page.keyboard.press('ControlOrMeta+k');
      await this.page.keyboard.press('ControlOrMeta+i');
      await hover.waitFor(ONE_TRY);
    });
    return hover;
  }

  /** Pastes at the end of a line of the first column, which makes one edit and one step to undo. */
  async append(lineNumber: number, text: string): Promise<void> {
    // Keys are lost while the palette hands the focus back.
    await eventually(async () => {
      await this.run('View: Focus First Editor Group');
      await this.page.locator('.editor-instance .monaco-editor.focused').waitFor(ONE_TRY);
      await this.page.keyboard.press('ControlOrMeta+Home');
      for (let line = 1; line < lineNumber; line++) await this.page.keyboard.press('ArrowDown');
      await this.page.keyboard.press('End');
      await this.status(new RegExp(`Ln ${lineNumber}, Col (?!1\\b)`)).waitFor(ONE_TRY);
    });
    await this.page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  /** The page of a view, once it shows `text`. A page is replaced whenever its tab has been hidden. */
  view(name: PageName, text: string | RegExp): Promise<Frame> {
    return eventually(async () => {
      let seen = 'no such page';
      for (const frame of this.page.frames()) {
        if ((await frame.locator(`[data-page="${name}"]`).count()) === 0) continue;
        seen = await frame.locator('#root').innerText(ONE_TRY);
        if (typeof text === 'string' ? seen.includes(text) : text.test(seen)) return frame;
      }
      throw new Error(`The ${name} view does not show ${String(text)}, but: ${seen.slice(0, 300)}`);
    });
  }
}
