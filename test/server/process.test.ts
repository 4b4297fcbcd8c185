import assert from 'node:assert/strict';
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { DIST } from './workers';

/** More pigeons than holes: no plan, and too many states for a search to show it. */
const LONG_TASK = `(define (domain holes) (:predicates (free ?h) (housed ?p) (pigeon ?p))
  (:action put :parameters (?p ?h) :precondition (and (pigeon ?p) (free ?h)) :effect (and (housed ?p) (not (free ?h)))))
(define (problem crowd) (:domain holes) (:objects ${repeat(41, 'p#')} ${repeat(40, 'h#')})
  (:init ${repeat(41, '(pigeon p#)')} ${repeat(40, '(free h#)')}) (:goal (and ${repeat(41, '(housed p#)')})))`;

function repeat(times: number, pattern: string) {
  return Array.from({ length: times }, (_, i) => pattern.replace('#', String(i))).join(' ');
}

describe('server: the process', () => {
  const children = [];
  afterEach(() => children.splice(0).forEach((child) => child.kill()));

  async function solvingServer(processId, transport = '--stdio', options = {}) {
    const script = join(DIST, 'server.js');
    const isIpc = transport === '--node-ipc';
    const child = isIpc
      ? fork(script, [transport], { execArgv: [], silent: true })
      : spawn(process.execPath, [script, transport]);
    children.push(child);
    const chunks = [];
    child.stdout.on('data', (chunk) => chunks.push(chunk));
    const connection = createMessageConnection(
      isIpc ? new IPCMessageReader(child) : new StreamMessageReader(child.stdout),
      isIpc ? new IPCMessageWriter(child) : new StreamMessageWriter(child.stdin),
    );
    const searching = new Promise((resolve) =>
      connection.onNotification(
        'altalt/plan',
        ({ progress }) => progress?.phase === 'searching' && resolve(undefined),
      ),
    );
    connection.listen();
    await connection.sendRequest('initialize', {
      processId,
      capabilities: {},
      initializationOptions: { views: true },
    });
    const textDocument = { uri: 'untitled:a', languageId: 'pddl', version: 1, text: LONG_TASK };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
    const params = {
      command: 'altalt.server.solve',
      arguments: ['untitled:a', { timeLimit: 1000, ...options }],
    };
    const solving = connection.sendRequest('workspace/executeCommand', params);
    await searching;
    return { child, connection, solving, output: () => Buffer.concat(chunks).toString('latin1') };
  }

  it('answers a running solve on shutdown, exits with 0, and has written nothing but the protocol', async () => {
    const { child, connection, solving, output } = await solvingServer(null);
    await connection.sendRequest('shutdown');
    assert.equal((await solving).limit, 'cancelled');
    await connection.sendNotification('exit');
    assert.deepEqual(await once(child, 'close'), [0, null]);
    for (let rest = output(); rest !== '';) {
      const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(rest) ?? assert.fail(rest);
      rest = rest.slice(header.length + Number(length));
    }
  });

  describe("and the planner's, as Linux shows them", () => {
    before(function () {
      if (!existsSync(`/proc/self/task/${process.pid}/children`)) this.skip();
    });
    const plannerOf = ({ pid }) => {
      const listed = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8');
      assert.match(listed, /^\d+ $/);
      return Number(listed);
    };

    it('says so when the planner is killed, and solves again in a new one', async () => {
      const { child, connection, solving } = await solvingServer(null, '--stdio', { engine: 'forward' });
      const planner = plannerOf(child);
      process.kill(planner, 'SIGKILL');
      assert.match((await solving).message, /its process was killed, perhaps .* out of memory/);
      const params = { command: 'altalt.server.solve', arguments: ['untitled:a', { timeLimit: 0.2 }] };
      assert.equal((await connection.sendRequest('workspace/executeCommand', params)).limit, 'time');
      assert.notEqual(plannerOf(child), planner);
    });
  });

  it('leaves no planner behind when it is killed', async () => {
    const { child } = await solvingServer(null);
    child.kill('SIGKILL');
    // The planner shares the server's stderr, which closes when both are gone.
    assert.deepEqual(await once(child, 'close'), [null, 'SIGKILL']);
  });

  it('exits during a solve when the editor closes the pipe', async () => {
    const { child } = await solvingServer(null);
    child.stdin.end();
    assert.deepEqual(await once(child, 'exit'), [1, null]);
  });

  it("exits during a solve when VS Code's channel to it closes", async () => {
    const { child } = await solvingServer(null, '--node-ipc');
    child.disconnect();
    assert.deepEqual(await once(child, 'exit'), [0, null]);
  });

  it('exits during a solve when the editor dies and the pipe stays open', async () => {
    const editor = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    children.push(editor);
    const { child } = await solvingServer(editor.pid);
    editor.kill();
    assert.deepEqual(await once(child, 'exit'), [1, null]);
  });
});
