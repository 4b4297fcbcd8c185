import { once } from 'node:events';
import fs from 'node:fs';
import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { type Host, makeSandbox, root } from './host';
import { installBuild } from './install';

/** Not public in @vscode/test-web, whose public entry would download VS Code. Its version is pinned. */
interface TestWebServer {
  runServer(host: string, port: number, config: object): Promise<Server>;
}

/** Serves VS Code for the Web: the extension runs in a browser worker, on a virtual workspace. */
export async function startWeb(): Promise<Host> {
  const modules = path.join(installBuild('web'), 'node_modules');
  const sandbox = makeSandbox();
  const extension = path.join(sandbox.home, 'extension');
  for (const file of await listFiles({ cwd: root, packageManager: PackageManager.None }))
    fs.cpSync(path.join(root, file), path.join(extension, file));

  const testWeb = createRequire(__filename)(
    path.join(modules, '@vscode/test-web/out/server/main.js'),
  ) as TestWebServer;
  const server = await testWeb.runServer('127.0.0.1', 0, {
    build: { type: 'static', location: path.join(modules, 'code-oss') },
    esm: true,
    extensionDevelopmentPath: extension,
    folderMountPath: sandbox.newWorkspace(),
  });
  if (!server.listening) await once(server, 'listening');
  return {
    // Each webview gets a subdomain, and its service worker starts only if that is the same site.
    url: `http://code.localhost:${(server.address() as AddressInfo).port}/`,
    async stop() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
