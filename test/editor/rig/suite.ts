import Mocha from 'mocha';

/** Runs the tests that `define` declares. A run in which nothing passed has failed. */
export function runSuite(define: () => void, reporter = Mocha.reporters.Spec): Promise<boolean> {
  const mocha = new Mocha({ timeout: 180_000, slow: 10_000, color: false, failZero: true, reporter });
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  define();
  return new Promise((resolve) => mocha.run((failures) => resolve(failures === 0)));
}

/** Lists a run's failures, and leaves the totals to the run that follows. */
export class FirstTry extends Mocha.reporters.Spec {
  override epilogue(): void {
    if (this.failures.length === 0) return super.epilogue();
    Mocha.reporters.Base.list(this.failures);
    console.log('  The sitting is tried once more, in a new VS Code.');
  }
}
