import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Saves V8's compiled form of a bundle, which the command line loads to start sooner. */
export function writeCodeCache(bundle, cache) {
  // Every function is compiled now, not at its first call.
  setFlagsFromString('--no-lazy');
  const script = new Script(Module.wrap(fs.readFileSync(bundle, 'utf8')), {
    filename: path.basename(bundle),
  });
  // V8 takes a cache only under the flags that it was saved with.
  setFlagsFromString('--lazy');
  fs.writeFileSync(cache, script.createCachedData());
}
