import assert from 'node:assert/strict';
import { csvOf } from '../../client/src/webview/suite/csv';
import { useStages } from './stage';

const solved = (value: number, bound: number | null, ms: number) => ({
  status: 'solved',
  passed: true,
  objective: { kind: 'metric', value, bound, optimal: value === bound },
  metricName: 'cost',
  ms,
});
const row = (label: string, result?: object) => ({ testCase: { label }, result });
const ROWS = [
  row('p10', solved(9, 9, 30)),
  row('p2', { status: 'unsolvable', passed: false, ms: 5, message: 'No "way", at `all`.' }),
  row('<b>p1</b>', solved(100.5, null, 2000)),
];

describe('the table of Solve All', () => {
  const open = useStages();

  it('fills in, sorts with empty cells last, opens a row and exports the order shown', async () => {
    const stage = await open('suite');
    const names = () => stage.page.locator('tbody th').allInnerTexts();
    const table = {
      uri: 'file:///set',
      name: 'set',
      rows: ROWS.map(({ testCase }) => ({ testCase })),
      current: 0,
    };
    await stage.post({ type: 'suite', table });
    await stage.post({ type: 'suiteRow', index: 0, result: ROWS[0].result });
    assert.equal(await stage.text('tbody'), 'p10 optimal cost 9 9 30 ms p2 solving <b>p1</b> waiting');
    await stage.press('Stop');
    assert.deepEqual(await stage.lastSent(), { type: 'stop' });

    await stage.post({ type: 'suite', table: { ...table, rows: ROWS, current: undefined } });
    assert.equal(await stage.text('h1'), '2 of 3 solved');
    await stage.press('Value');
    assert.deepEqual(await names(), ['p10', '<b>p1</b>', 'p2']);
    await stage.press('Value');
    assert.deepEqual(await names(), ['<b>p1</b>', 'p10', 'p2']);
    await stage.press('p10');
    assert.deepEqual(await stage.lastSent(), { type: 'openCase', index: 0 });
    await stage.press('Export CSV…');
    assert.deepEqual((await stage.lastSent()).csv.split('\r\n'), [
      '\uFEFFproblem,status,passed,objective,value,bound,optimal,seconds,message',
      '"<b>p1</b>",solved,true,"cost",100.5,,false,2,',
      '"p10",solved,true,"cost",9,9,true,0.03,',
      '"p2",unsolvable,false,,,,,0.005,"No ""way"", at `all`."',
      '',
    ]);
  });
});

describe('a name in the CSV', () => {
  const cellOf = (label: string) =>
    csvOf([row(label)])
      .split('\r\n')[1]
      .split(',not-run')[0];

  it('is marked as text where a spreadsheet would read something else', () => {
    for (const label of [
      '=1+1',
      '+a',
      '-a',
      '@a',
      '\t=a',
      '007',
      '1-1-1',
      '1e5',
      '3/4',
      'mar-1',
      'SEPT2',
      'true',
    ])
      assert.equal(cellOf(label), `"'${label}"`);
  });

  it('is otherwise left as it is', () => {
    for (const label of ['p01', '1plane', 'market-1', 'a, b', 'été'])
      assert.equal(cellOf(label), `"${label}"`);
  });
});
