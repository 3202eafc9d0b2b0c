import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { metisPath, useCli } from '../support/cli';

const cli = useCli();

test.each(['--help', 'help', 'solve --help', 'verify -h', 'help check', 'convert in --help'])(
  '%s prints help',
  (command) => {
    expect(cli.run(command)).toEqual({ status: 0, stdout: expect.stringContaining('Usage:'), stderr: '' });
  },
);

test('--version', () => expect(cli.run('--version').stdout).toBe(`${version}\n`));

test.each([
  ['', 'Expected a command'],
  ['slove g.graph', 'Did you mean "solve"?'],
  ['solve', 'Expected FILE'],
  ['check', 'Expected FILE.'],
  ['verify g.graph', 'Expected RESULT'],
  ['solve g.graph 4', 'also found "4"'],
  ['solve g.graph', 'Give -k'],
  ['solve g.graph -k', '-k needs a whole number from 1'],
  ['solve g.graph -k 0', 'not "0"'],
  ['solve g.graph -k -2', 'not "-2"'],
  ['solve g.graph -k 2.5', 'not "2.5"'],
  ['solve g.graph -k 2 --efort quick', 'Did you mean --effort?'],
  ['solve g.graph -k 2 --effort high', 'quick, normal or thorough'],
  ['solve g.graph -k 2 --slack -1', 'a percentage'],
  ['solve g.graph -k 2 --time-limit soon', 'a number of seconds'],
  ['solve g.graph -k 2 --json=no', 'takes no value'],
  ['solve g.graph -k 2 -o --json', '-o needs a file name'],
  ['solve g.graph -k 2 --constructor', 'There is no option'],
  ['solve g.graph -k 2 -o ./g.graph', 'the graph that is being read'],
  ['convert g.graph g.graph', 'the graph that is being read'],
  ['convert g.graph g.gml', 'Try g.graph'],
  ['convert g.graph h.graph --to dot', 'metis or named'],
])('"%s" is bad usage', (command, message) => {
  cli.write({ 'g.graph': metisPath(4) });
  expect(cli.run(command)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test.each(['-k2', '-k=2', '--parts 2', '--parts=2'])('k may be given as %s', (option) => {
  cli.write({ 'g.graph': metisPath(4) });
  expect(cli.json(`solve ${option} g.graph`).k).toBe(2);
});

test('the help leads with examples, and has each flag in its group', () => {
  expect(cli.run('solve --help').stdout).toMatch(
    /^Usage:.*\n\nExamples:[^]*\nRules:[^]*--pin [^]*\nSearch:[^]*--effort [^]*\nReading:[^]*--unassigned [^]*\nSaving:[^]*--save-nearest /,
  );
});
