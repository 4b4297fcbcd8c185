// Preloaded into a run of ours: leaves the process's peak resident size, in kilobytes, in its folder.
if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  const { writeFileSync } = process.getBuiltinModule('node:fs');
  process.on('exit', () => writeFileSync('peak.txt', String(process.resourceUsage().maxRSS)));
}
