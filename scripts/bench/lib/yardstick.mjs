// Solves and verifies every case with the command line, and compares the results with the peers'.
import { yardstickCases } from './cases.mjs';
import { solveAndVerify } from './programs.mjs';
import { geometricMean, maxBy, median, printTable, printFigures } from './report.mjs';

export async function benchYardstick(effort) {
  const results = (await yardstickCases()).map((item) => ({
    ...item,
    ours: solveAndVerify(item.file, item.k, '--effort', effort),
  }));
  printFigures([...sizeRows(results), ...cutRows(results), ...timeRows(results)]);
  return results;
}

function sizeRows(results) {
  const count = (test) => results.filter(test).length;
  const valid = count(({ ours }) => ours.isValid);
  const optimal = count(({ ours }) => ours.optimal);
  const widest = maxBy(results, ({ ours }) => ours.ratio);
  const hasRecord = results[0].bestKnown !== null;
  const rows = [
    ['valid partitions', `${valid} of ${results.length}`],
    ['proved optimal', optimal],
    ['widest gap to our lower bound', `${(100 * (widest.ours.ratio - 1)).toFixed(2)}% (${widest.label})`],
  ];
  if (hasRecord) {
    const worst = Math.max(...results.map(({ ours, bestKnown }) => ours.size / bestKnown));
    const lighter = count(({ ours, bestKnown }) => ours.size < bestKnown);
    rows.push(['size over the best known', `at most ${worst.toFixed(4)}; below it on ${lighter}`]);
  }
  for (const peer of Object.keys(results[0].peers)) {
    const heavier = count(({ ours, peers }) => ours.size > peers[peer].size);
    const invalid = count(({ peers }) => peers[peer].size === Infinity);
    const lighter = count(({ ours, peers }) => ours.size < peers[peer].size) - invalid;
    const figure = `larger on ${heavier}, smaller on ${lighter}; ${peer} has no valid partition on ${invalid}`;
    rows.push([`size against ${peer}`, figure]);
  }
  return rows;
}

/** A cut compares only with that of a partition that is about as even. */
function isComparable({ ours, peers }, peer) {
  return peers[peer].size <= 1.01 * ours.size;
}

function cutRows(results) {
  return Object.keys(results[0].peers).flatMap((peer) =>
    [true, false].flatMap((isUnweighted) => {
      const ratios = results
        .filter(
          (item) => isComparable(item, peer) && item.graph.weights().every((weight) => weight === 1) === isUnweighted,
        )
        .map(({ ours, peers }) => ours.cut / peers[peer].cut);
      if (ratios.length === 0) return [];
      const mean = geometricMean(ratios);
      const what = `cut over ${peer}'s, ${ratios.length} ${isUnweighted ? 'unweighted' : 'weighted'} cases`;
      return [[what, mean.toFixed(2)]];
    }),
  );
}

function timeRows(results) {
  const times = results.map(({ ours }) => ours.seconds);
  const longest = Math.max(...times);
  const longestCheck = Math.max(...results.map(({ ours }) => ours.verifySeconds ?? 0));
  const figure = `median ${median(times).toFixed(2)} s, longest ${longest.toFixed(2)} s`;
  return [
    ['time to solve', figure],
    ['time to verify', `longest ${longestCheck.toFixed(2)} s`],
  ];
}

/** The cases with a larger size than the best known, or a clearly larger cut than a peer at the same size. */
export function printLosses(results) {
  const rows = results.flatMap(({ label, ours, bestKnown, peers }) => {
    const bySize =
      bestKnown !== null && ours.size > bestKnown ? [[label, 'size', ours.size, `${bestKnown} (best known)`]] : [];
    const byCut = Object.entries(peers)
      .filter(([, peer]) => peer.size <= ours.size && ours.cut > 1.1 * peer.cut)
      .map(([name, peer]) => `${peer.cut} (${name})`);
    return byCut.length > 0 ? [...bySize, [label, 'cut', ours.cut, byCut.join(', ')]] : bySize;
  });
  if (rows.length > 0) printTable(['case lost', 'on', 'ours', 'theirs'], rows);
}
