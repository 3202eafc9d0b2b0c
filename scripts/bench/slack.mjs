// The cut with 3% slack, against that of gpmetis with its default 3%. Usage: node scripts/bench/slack.mjs [FOLDER]
import { casesOf } from './lib/cases.mjs';
import { connectedGraphs } from './lib/graphs.mjs';
import { evenpart } from './lib/library.mjs';
import { hasGpmetis, runGpmetis } from './lib/programs.mjs';
import { geometricMean, printTargets } from './lib/report.mjs';

const cases = casesOf(connectedGraphs(/^(district|road|mesh)/), [4, 8, 16]);
const cutWith = (slack) => cases.map(({ graph, k }) => evenpart.solve(graph, { k, slack }).solution.cut);
const ours = cutWith(3);
const meanOver = (cuts) => geometricMean(ours.map((cut, i) => cut / cuts[i]));

const rows = [[`cut over ours without slack, ${cases.length} cases`, '', meanOver(cutWith(0)).toFixed(2)]];
if (hasGpmetis) {
  const mean = meanOver(cases.map(({ file, graph, k }) => evenpart.edgeCut(graph, runGpmetis(file, k).assignment)));
  rows.push(['cut over that of `gpmetis -contig`', 'at most 1.05', mean.toFixed(2), mean <= 1.05]);
}
printTargets(rows);
