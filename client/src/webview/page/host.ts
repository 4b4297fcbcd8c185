import type { FromPage, ToPage } from '../messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): unknown;
  setState(state: unknown): void;
};

/** Raise it when a page's saved state changes shape: what an older release saved is then dropped. */
const STATE_VERSION = 2;

const editor = acquireVsCodeApi();

export function send(message: FromPage): void {
  editor.postMessage(message);
}

/** Starts to listen, and asks for content. */
export function connect(receive: (message: ToPage) => void): void {
  window.addEventListener('message', (event: MessageEvent<ToPage>) => receive(event.data));
  send({ type: 'ready' });
}

/** A hidden page is thrown away, so all that it shows is kept by the editor. */
export function saveState(state: object): void {
  editor.setState({ version: STATE_VERSION, state });
}

export function savedState<State>(): State | undefined {
  const saved = editor.getState() as { version?: number; state?: State } | undefined;
  return saved?.version === STATE_VERSION ? saved.state : undefined;
}
