import { interruptibleActions } from './move-task';
import { SearchSpace, type Setting } from './space';

/** The two ways to see a task. The second is made only when it is asked for. */
export class Spaces {
  /** Each action is one move. */
  readonly whole: SearchSpace;
  private made: { readonly split: SearchSpace | undefined } | undefined;

  constructor(private readonly setting: Setting) {
    this.whole = new SearchSpace(setting, new Set());
  }

  /** Starts and ends are moves of their own wherever that can matter; `undefined` if it cannot anywhere. */
  get split(): SearchSpace | undefined {
    if (!this.made) {
      const actions = interruptibleActions(this.setting.temporal);
      this.made = { split: actions.size > 0 ? new SearchSpace(this.setting, actions) : undefined };
    }
    return this.made.split;
  }
}
