// At a release, adds what it offers to the record: `npx tsx test/released/record.ts BUILT_CHECKOUT`.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { INTERFACES } from './interfaces';

async function record(root: string) {
  for (const [name, factsOf] of Object.entries(INTERFACES)) {
    const file = join(__dirname, 'record', `${name}.txt`);
    const earlier = existsSync(file) ? readFileSync(file, 'utf8').trim().split(/\r?\n/) : [];
    writeFileSync(file, [...new Set([...earlier, ...(await factsOf(root))])].sort().join('\n') + '\n');
  }
}

void record(resolve(process.argv[2] ?? '.'));
