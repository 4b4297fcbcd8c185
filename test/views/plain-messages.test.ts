import assert from 'node:assert/strict';
import { plainMessage } from '../../client/src/plain-messages';

describe('a diagnostic in VS Code', () => {
  it('has no backticks, and its names still stand out', () => {
    assert.equal(
      plainMessage('`drive` needs `(road ?a b)`, which is not in `:init`. Add `)` after `?x`.'),
      "'drive' needs (road ?a b), which is not in :init. Add ')' after '?x'.",
    );
  });
});
