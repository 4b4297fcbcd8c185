import Mocha from 'mocha';

/** Runs the tests that `define` declares. A run in which nothing passed has failed. */
export function runSuite(define: () => void): Promise<boolean> {
  const mocha = new Mocha({ timeout: 180_000, slow: 10_000, color: false, failZero: true });
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  define();
  return new Promise((resolve) => mocha.run((failures) => resolve(failures === 0)));
}
