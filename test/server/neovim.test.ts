import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { DOMAIN, PROBLEM } from './ferry';
import { DIST } from './workers';

/** Meets a mistake, mends it, hovers over a goal and solves. Neovim prints the server's messages itself. */
const SESSION = `
local function await(test) if not vim.wait(100000, test, 20) then vim.cmd('cquit') end end
vim.cmd('edit problem.pddl')
await(function() return #vim.diagnostic.get(0) > 0 end)
local mistake = vim.diagnostic.get(0)[1]
print(('mistake %d:%d %s'):format(mistake.lnum + 1, mistake.col + 1, mistake.message))
vim.cmd('%s/emty/empty/')
await(function()
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 7, character = 5 } }
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/hover', params, 100000))
  local level = answer.result.contents.value:match('lev = %d+')
  if level then print(level) end
  return level ~= nil
end)
vim.cmd('Solve')
await(function() return vim.fn.execute('messages'):find(';;!problem') ~= nil end)
vim.cmd('qall!')
`;

describe('server: Neovim', () => {
  it('works with the lines that the docs give', async function () {
    if (spawnSync('nvim', ['--version']).error) {
      const message = 'Neovim was not tested: install it, as with `apt-get install neovim`.';
      assert.notEqual(process.env.CI, 'true', message);
      console.log(message);
      this.skip();
    }
    const page = readFileSync(join(__dirname, '../../docs/language-server.md'), 'utf8');
    const folder = mkdtempSync(join(tmpdir(), 'altalt-'));
    const files = {
      'init.lua': /```lua\r?\n([^]*?)```/.exec(page)[1],
      'session.lua': SESSION,
      'domain.pddl': DOMAIN,
      'problem.pddl': PROBLEM.replace('empty', 'emty'),
      altalt: `#!/bin/sh\nexec "${process.execPath}" "${join(DIST, 'cli.js')}" "$@"\n`,
    };
    try {
      for (const [name, text] of Object.entries(files))
        writeFileSync(join(folder, name), text, { mode: 0o755 });
      const homes = { XDG_CACHE_HOME: folder, XDG_DATA_HOME: folder, XDG_STATE_HOME: folder };
      const env = { ...process.env, ...homes, PATH: folder + delimiter + process.env.PATH };
      const args = ['--headless', '-n', '-u', 'init.lua', '-c', 'luafile session.lua', '-c', 'cquit'];
      const { stderr } = await promisify(execFile)('nvim', args, { cwd: folder, env, timeout: 110_000 });
      assert.match(stderr, /mistake 6:36 .*`emty`[^]*lev = 3[^]*3 steps, the fewest[^]*2: \(land van /);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
