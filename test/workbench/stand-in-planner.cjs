// A planner for the porter's task with one crate. Its first argument says how it behaves.
const { spawn } = process.getBuiltinModule('node:child_process');
const fs = process.getBuiltinModule('node:fs');

const [behaviour, ...args] = process.argv.slice(2);
const PLAN = ['lift c1 quay left', 'walk quay shed', 'lower c1 shed left'];
const lines = (actions) => actions.map((action) => `(${action})\n`).join('');
const hang = () => setInterval(() => undefined, 1000);

/** Children that ignore a polite request: one in this process group, and one in a session of its own. */
function startChildren() {
  const script = "process.on('SIGTERM', () => {}); setInterval(() => {}, 1000); console.log('ready')";
  const children = [false, true].map((detached) => spawn(process.execPath, ['-e', script], { detached }));
  const ready = children.map((child) => new Promise((resolve) => child.stdout.once('data', resolve)));
  return Promise.all(ready).then(() =>
    console.log(`pids ${[process, ...children].map(({ pid }) => pid).join(' ')}.`),
  );
}

const behaviours = {
  print: () => console.log(`Searching (depth 3)\n${lines(PLAN)}Done in 3 ms`),
  wrong: () => console.log(lines(PLAN.slice(1))),
  write: () => fs.writeFileSync(args[0], lines(PLAN)),
  report: () =>
    console.log(JSON.stringify({ args, problem: fs.readFileSync(args[0], 'utf8'), cwd: process.cwd() })),
  fail() {
    console.error('Parsing\nundeclared type [x](command:evil)');
    process.exit(3);
  },
  flood: () => process.stdout.write(`${`${'expanding a state '.repeat(10)}\n`.repeat(30_000)}${lines(PLAN)}`),
  hang,
  spawn: () => startChildren(),
  anytime() {
    fs.writeFileSync('sas_plan.1', lines(['walk quay shed', 'walk shed quay', ...PLAN]));
    fs.writeFileSync('sas_plan.9', lines(PLAN));
    fs.writeFileSync('sas_plan.10', lines(PLAN).slice(0, 25));
    console.log('written.');
    hang();
  },
};
behaviours[behaviour]();
