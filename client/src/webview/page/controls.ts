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
  options: Readonly<Record<Value, Content>>,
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
  label: string,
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

/** A button that opens a list of commands. The browser closes a popover on Escape and on a click outside. */
export function menu(
  id: string,
  label: string,
  items: readonly (readonly [text: string, run: () => void])[],
): HTMLElement {
  const opener = html('button', { id, class: 'button', popovertarget: `${id}-items` }, label, icon('menu'));
  const list = html(
    'div',
    {
      id: `${id}-items`,
      class: 'menu',
      popover: '',
      click: () => list.hidePopover(),
      beforetoggle: () => {
        const { bottom, right } = opener.getBoundingClientRect();
        // Not on the list itself, or `redraw` would take the open list for a changed one.
        document.body.style.setProperty('--menu-top', `${bottom + 4}px`);
        document.body.style.setProperty('--menu-end', `${right}px`);
      },
    },
    items.map(([text, run]) => html('button', { click: run }, text)),
  );
  return html('div', {}, opener, list);
}

interface Stepper {
  readonly element: HTMLElement;
  show(position: number, last: number, text: string): void;
}

/** Previous, a slider from 0, and next. It stays in the page, since a slider that is replaced ends its drag. */
export function createStepper(noun: string, go: (position: number) => void): Stepper {
  const slider = html('input', {
    type: 'range',
    'aria-label': `Go to ${noun}`,
    input: () => go(slider.valueAsNumber),
  });
  const caption = html('span', { class: 'stepper-caption', 'aria-live': 'polite' });
  const move = (by: number): void => go(Math.max(0, Math.min(Number(slider.max), slider.valueAsNumber + by)));
  const element = html(
    'div',
    { class: 'stepper' },
    iconButton('previous', `Previous ${noun}`, () => move(-1)),
    iconButton('next', `Next ${noun}`, () => move(1)),
    slider,
    caption,
  );
  return {
    element,
    show(position, last, text) {
      slider.max = String(last);
      slider.value = String(position);
      slider.setAttribute('aria-valuetext', text);
      redraw(caption, text);
    },
  };
}
