import { type CancellationToken, CancellationTokenSource, commands } from 'vscode';

/** The suites and the other planners that are running, so that Stop reaches them as it reaches a solve. */
export class Runs {
  private readonly running = new Set<CancellationTokenSource>();

  /** `work` gets a token that Stop cancels, and so does `cancellation`. */
  async track<Value>(
    cancellation: CancellationToken,
    work: (token: CancellationToken) => Promise<Value>,
  ): Promise<Value> {
    const source = new CancellationTokenSource();
    const listener = cancellation.onCancellationRequested(() => source.cancel());
    this.running.add(source);
    this.publish();
    try {
      return await work(source.token);
    } finally {
      listener.dispose();
      this.running.delete(source);
      this.publish();
    }
  }

  stopAll(): void {
    for (const source of this.running) source.cancel();
  }

  private publish(): void {
    void commands.executeCommand('setContext', 'altalt.running', this.running.size > 0);
  }
}
