// The cut with 3% slack, against that of gpmetis with its default 3%. Usage: node scripts/bench/slack.mjs [FOLDER]
import { casesOf } from './lib/cases.mjs';
import { connectedGraphs } from './lib/graphs.mjs';
import { measure, solve } from './lib/library.mjs';
import { hasGpmetis, runGpmetis } from './lib/programs.mjs';
import { geometricMean, printFigures } from './lib/report.mjs';

const cases = casesOf(await connectedGraphs(/^(district|road|mesh)/), [4, 8, 16]);
const cutWith = (slack) => Promise.all(cases.map(async ({ graph, k }) => (await solve(graph, { k, slack })).cut));
const ours = await cutWith(3);
const meanOver = (cuts) => geometricMean(ours.map((cut, i) => cut / cuts[i]));

const rows = [[`cut over ours without slack, ${cases.length} cases`, meanOver(await cutWith(0)).toFixed(2)]];
if (hasGpmetis) {
  const mean = meanOver(cases.map(({ file, graph, k }) => measure(graph, runGpmetis(file, k).assignment).cut));
  rows.push(['cut over that of `gpmetis -contig`', mean.toFixed(2)]);
}
printFigures(rows);
