// Whatever a release offered must still hold. Additions pass; a line of the record is never taken out.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { INTERFACES } from './interfaces';

describe('the released interfaces', () => {
  for (const [name, factsOf] of Object.entries(INTERFACES))
    it(`have lost nothing: ${name}`, async () => {
      const recorded = readFileSync(join(__dirname, 'record', `${name}.txt`), 'utf8');
      const present = new Set(await factsOf(join(__dirname, '../..')));
      const lost = recorded
        .trim()
        .split(/\r?\n/)
        .filter((fact) => !present.has(fact));
      assert.deepEqual(lost, []);
    });
});
