import type { FromPage } from '../messages';
import { classes, type Content, html, redraw } from './dom';
import { send } from './host';
import { icon, type IconName } from './icons';

export function button(id: string, label: Content, click: () => void): HTMLElement {
  return html('button', { id, class: 'button', click }, label);
}

/** A button that asks the extension for something. */
export function command(label: Content, message: FromPage, isPrimary = false): HTMLElement {
  return sending(message, { id: message.type, class: classes('button', isPrimary && 'primary') }, label);
}

export function sourceLink(label: Content, message: FromPage, title = 'Go to the source'): HTMLElement {
  return sending(message, { class: 'link', title }, label);
}

/** The message is in the markup too, so that `redraw` sees when only it has changed. */
function sending(message: FromPage, attributes: Record<string, string>, label: Content): HTMLElement {
  return html(
    'button',
    { ...attributes, 'data-message': JSON.stringify(message), click: () => send(message) },
    label,
  );
}

export function iconButton(name: IconName, label: string, click: () => void): HTMLElement {
  return html(
    'button',
    { id: name, class: 'icon-button', title: label, 'aria-label': label, click },
    icon(name),
  );
}

export function link(label: Content, click: () => void): HTMLElement {
  return html('button', { class: 'link', click }, label);
}

/** A row of buttons of which one is pressed. */
export function choice<Value extends string>(
  label: string,
  options: Readonly<Partial<Record<Value, Content>>>,
  chosen: Value,
  choose: (value: Value) => void,
): HTMLElement {
  const buttons = (Object.keys(options) as Value[]).map((value) =>
    html(
      'button',
      { id: `choose-${value}`, 'aria-pressed': value === chosen, click: () => choose(value) },
      options[value],
    ),
  );
  return html('div', { class: 'choice', role: 'group', 'aria-label': label }, buttons);
}

export function checkbox(
  id: string,
  label: Content,
  isOn: boolean,
  set: (isOn: boolean) => void,
): HTMLElement {
  const box = html('input', {
    id,
    type: 'checkbox',
    checked: isOn ? '' : undefined,
    change: () => set(box.checked),
  });
  return html('label', { class: 'checkbox' }, box, label);
}

/** It stays in the page, since a box that is replaced loses its caret. */
export function filterBox(label: string, set: (text: string) => void): HTMLInputElement {
  const box = html('input', {
    type: 'search',
    placeholder: 'Filter by name',
    'aria-label': label,
    spellcheck: false,
    input: () => set(box.value),
  });
  return box;
}

export function dropdown(
  id: string,
  label: string,
  options: readonly (readonly [value: string, text: string])[],
  chosen: string,
  choose: (value: string) => void,
): HTMLElement {
  const select = html(
    'select',
    { id, 'aria-label': label, title: label, change: () => choose(select.value) },
    options.map(([value, text]) =>
      html('option', { value, selected: value === chosen ? '' : undefined }, text),
    ),
  );
  return select;
}

/** A button that opens a list of commands. */
export function menu(
  id: string,
  label: string,
  items: readonly (readonly [text: string, run: () => void])[],
): HTMLElement {
  const list = items.map(([text, run]) => html('button', { click: run }, text));
  return popover(id, label, list);
}

/**
 * A button that opens a list of buttons or checkboxes. A button closes it, and the browser does on Escape
 * and on a click outside.
 */
export function popover(id: string, label: string, content: Content): HTMLElement {
  const opener = html('button', { id, class: 'button', popovertarget: `${id}-items` }, label, icon('menu'));
  const list: HTMLElement = html(
    'div',
    {
      id: `${id}-items`,
      class: 'menu',
      popover: '',
      click: ({ target }) => (target as Element).closest('button') && list.hidePopover(),
      beforetoggle: () => {
        const { bottom, right } = opener.getBoundingClientRect();
        // Not on the list itself, or `redraw` would take the open list for a changed one.
        document.body.style.setProperty('--menu-top', `${bottom + 4}px`);
        document.body.style.setProperty('--menu-end', `${right}px`);
      },
    },
    content,
  );
  return html('div', { keydown: (event) => moveInList(list, event as KeyboardEvent) }, opener, list);
}

/** The arrows open a list and go round in it. */
function moveInList(list: HTMLElement, event: KeyboardEvent): void {
  const items = [...list.querySelectorAll<HTMLElement>('button, input')];
  const current = items.findIndex((item) => item === event.target);
  const targets: Record<string, number | undefined> = {
    ArrowDown: (current + 1) % items.length,
    ArrowUp: Math.max(current, 0) - 1,
    Home: 0,
    End: -1,
  };
  const target = targets[event.key];
  if (target === undefined) return;
  event.preventDefault();
  list.togglePopover(true);
  items.at(target)?.focus();
}

interface Stepper {
  readonly element: HTMLElement;
  show(position: number, last: number, text: string): void;
  /** Changes what the buttons say that they step over. */
  rename(noun: string): void;
}

/** Previous, a slider from 0, and next. It stays in the page, since a slider that is replaced ends its drag. */
export function createStepper(noun: string, go: (position: number) => void): Stepper {
  const slider = html('input', {
    type: 'range',
    input: () => go(slider.valueAsNumber),
  });
  const caption = html('span', { class: 'stepper-caption', 'aria-live': 'polite' });
  const move = (by: number): void => go(Math.max(0, Math.min(Number(slider.max), slider.valueAsNumber + by)));
  const buttons = html('div', { class: 'stepper-buttons' });
  const rename = (name: string): void => {
    slider.setAttribute('aria-label', `Go to ${name}`);
    redraw(
      buttons,
      iconButton('previous', `Previous ${name}`, () => move(-1)),
      iconButton('next', `Next ${name}`, () => move(1)),
    );
  };
  rename(noun);
  return {
    element: html('div', { class: 'stepper' }, buttons, slider, caption),
    rename,
    show(position, last, text) {
      slider.max = String(last);
      slider.value = String(position);
      slider.setAttribute('aria-valuetext', text);
      redraw(caption, text);
    },
  };
}
