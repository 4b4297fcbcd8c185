// Starts main.ts's bundle from the bytecode that the build saved: compiling it takes longer than a small solve.
import { existsSync, readFileSync } from 'node:fs';
import { wrap } from 'node:module';
import { join } from 'node:path';
import type * as V8 from 'node:v8';
import { Script } from 'node:vm';

const filename = join(__dirname, 'commands.js');
const cache = join(__dirname, 'commands.cache');
// V8 ignores bytecode that another version of it made, and then compiles as usual.
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(wrap(readFileSync(filename, 'utf8')), { filename, cachedData });
if (process.argv[2] === 'check') {
  // One pass over a large file ends before V8 earns back what these cost it in compiling and recompiling.
  const { setFlagsFromString } = module.require('node:v8') as typeof V8;
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}
const run = script.runInThisContext() as (...scope: unknown[]) => void;
run({}, require, {}, filename, __dirname);
