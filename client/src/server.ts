import { type CancellationToken, EventEmitter } from 'vscode';
import { type BaseLanguageClient, ExecuteCommandRequest, State } from 'vscode-languageclient';
import {
  type ClientRequests,
  ServerCommand,
  type ServerNotifications,
  type ServerRequests,
} from '../../server/src/protocol';

/** The language server, with the types of our own messages. */
export class Server {
  // The language client keeps one handler for a notification, and several parts listen.
  readonly onPlan;
  readonly onStatus;
  readonly onPaired;
  readonly onPlannerOutput;

  constructor(private readonly client: BaseLanguageClient) {
    this.onPlan = this.listen('altalt/plan');
    this.onStatus = this.listen('altalt/statusChanged');
    this.onPaired = this.listen('altalt/paired');
    this.onPlannerOutput = this.listen('altalt/plannerOutput');
  }

  async run(command: keyof typeof ServerCommand, ...args: (string | object)[]): Promise<unknown> {
    return this.execute(command, args);
  }

  async execute(
    command: keyof typeof ServerCommand,
    args: readonly unknown[],
    token?: CancellationToken,
  ): Promise<unknown> {
    const params = { command: ServerCommand[command], arguments: [...args] };
    return this.client.sendRequest(ExecuteCommandRequest.type, params, token);
  }

  ask<Method extends keyof ClientRequests>(
    method: Method,
    params: ClientRequests[Method]['params'],
    token?: CancellationToken,
  ): Promise<ClientRequests[Method]['result']> {
    // An undefined token would be sent as a second parameter.
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  answer<Method extends keyof ServerRequests>(
    method: Method,
    handler: (params: ServerRequests[Method]['params']) => Promise<ServerRequests[Method]['result']>,
  ): void {
    this.client.onRequest(method, handler);
  }

  onRunning(listener: () => void): void {
    this.onState(State.Running, listener);
  }

  /** The language client restarts a server that died, but what that server was doing is over. */
  onStopped(listener: () => void): void {
    this.onState(State.Stopped, listener);
  }

  private onState(state: State, listener: () => void): void {
    this.client.onDidChangeState(({ newState }) => {
      if (newState === state) listener();
    });
  }

  private listen<Method extends keyof ServerNotifications>(
    method: Method,
  ): EventEmitter<ServerNotifications[Method]>['event'] {
    const emitter = new EventEmitter<ServerNotifications[Method]>();
    this.client.onNotification(method, (params: ServerNotifications[Method]) => emitter.fire(params));
    return emitter.event;
  }
}
