import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { FILES, shapeOf, valuesOf } from './facts';

const uriOf = (name: string) => pathToFileURL(join(FILES, name)).href;

/** Sends every command and custom request, under the settings that the first release saved. */
export async function languageServerFacts(root: string): Promise<string[]> {
  const settings = JSON.parse(readFileSync(join(FILES, 'settings.json'), 'utf8'));
  const server = spawn(process.execPath, [join(root, 'dist/cli.js'), 'lsp', '--stdio']);
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const facts: string[] = [];
  const messages: string[] = [];
  connection.onNotification('window/showMessage', ({ message }) => messages.push(message));
  connection.onNotification('altalt/paired', (params) => facts.push(...shapeOf(params, 'altalt/paired')));
  connection.onNotification('altalt/plan', (update) => {
    if (!update.progress) facts.push(...shapeOf(update, `altalt/plan of ${update.origin}`));
  });
  connection.onNotification('altalt/statusChanged', ({ uri }) =>
    facts.push(`statusChanged.uri: ${typeof uri}`),
  );
  connection.listen();

  async function ask(name: string, method: string, params: object) {
    const answer = await connection.sendRequest(method, params);
    facts.push(...shapeOf(answer, name));
    return answer;
  }
  const request = (method: string, params: object) => ask(method, method, params);
  const run = (name: string, ...args: unknown[]) =>
    ask(name, 'workspace/executeCommand', { command: `altalt.server.${name}`, arguments: args });

  try {
    const { capabilities } = await connection.sendRequest('initialize', {
      processId: process.pid,
      capabilities: {},
      initializationOptions: { views: true },
    });
    facts.push(...valuesOf(capabilities, 'capabilities'));
    await connection.sendNotification('initialized', {});
    await connection.sendNotification('workspace/didChangeConfiguration', { settings: { altalt: settings } });
    const uri = uriOf('problem.pddl');
    const text = readFileSync(join(FILES, 'problem.pddl'), 'utf8');
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'pddl', version: 1, text },
    });
    await run('pair', uri, uriOf('domain.pddl'));
    facts.push(`the saved settings solve by ${(await run('solve', uri)).foundBy[0]}`);
    await run('stop', uri);
    await request('altalt/planText', { uri, form: 'sequential', which: 'best' });
    await request('altalt/goalSupport', { uri, goal: '(lit c)' });
    await request('altalt/trace', { uri });
    await request('altalt/status', { uri: uriOf('mistaken.pddl') });
    await run('showPlan', uriOf('spread.plan'));
    await run('parallelize', uriOf('sequential.plan'));
    await connection.sendRequest('shutdown');
    return [...facts, `warnings about the saved settings: ${messages.join(' ') || 'none'}`];
  } finally {
    connection.dispose();
    server.kill();
  }
}
