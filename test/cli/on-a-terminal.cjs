// Preloaded to make the command believe that people are watching.
if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  process.stdout.isTTY = true;
  process.stderr.isTTY = true;
}
