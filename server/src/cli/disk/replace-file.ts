import * as fs from 'node:fs';
import { fileRefusal } from './read';

/** Writes beside the file and then renames, so that a full disk or a kill cannot leave half a file. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  let draft: string | undefined;
  try {
    const target = fs.realpathSync(path);
    // A rename would get past a read-only mark.
    fs.accessSync(target, fs.constants.W_OK);
    const stats = fs.statSync(target);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    draft = `${target}.${process.pid}.tmp`;
    fs.writeFileSync(draft, bytes, { mode: stats.mode, flush: true });
    fs.chmodSync(draft, stats.mode);
    const { uid, gid } = fs.statSync(draft);
    // A new file would break hard links, or change the owner. The draft has shown that there is room.
    if (stats.nlink > 1 || uid !== stats.uid || gid !== stats.gid) fs.writeFileSync(target, bytes);
    else fs.renameSync(draft, target);
  } catch (error) {
    throw fileRefusal('write', path, error);
  } finally {
    if (draft !== undefined) fs.rmSync(draft, { force: true });
  }
}
