// The report's tables.
import type { GraphData } from '../../formats/graphData';
import { formatSums } from '../numbers';
import { comparisonRows, partHeading, partTable } from '../score/comparison';
import type { PartScore, PlanScore, SplitGroups } from '../score/types';
import { type Markup, markup } from './html';

/** More than fit across a page at the usual size. */
const WIDE = 8;
const DENSE = 24;
const LONG_LABEL = 16;

function table(columns: number, rows: number, head: Markup, body: readonly Markup[]): Markup {
  const classes = [columns > WIDE ? 'wide' : [], rows > DENSE ? 'dense' : []].flat().join(' ');
  return markup`<div class="scroll"><table class="${classes}">\n<thead><tr>${head}</tr></thead>\n<tbody>\n${body}</tbody></table></div>\n`;
}

/** Plans go across in sets of this many, which a page has room for. */
const MOST_PLANS_ACROSS = 5;

export function comparisonTables(scores: readonly PlanScore[]): Markup[] {
  const rows = comparisonRows(scores);
  const sets = Math.ceil(scores.length / MOST_PLANS_ACROSS);
  const across = Math.ceil(scores.length / sets);
  return Array.from({ length: sets }, (_, set) => {
    const shown = Array.from(scores.keys()).slice(set * across, (set + 1) * across);
    const head = markup`<th></th>${shown.map((i) => markup`<th scope="col">${scores[i].name}</th>`)}`;
    const body = rows.map(({ name, values, best }, row) => {
      const classOf = (i: number) => (best.includes(i) ? 'best' : row === 0 && !scores[i].valid ? 'bad' : '');
      return markup`<tr><th scope="row">${name}</th>${shown.map((i) => markup`<td class="${classOf(i)}">${values[i]}</td>`)}</tr>\n`;
    });
    return markup`${set > 0 && markup`<br>`}${table(2 * across, rows.length, head, body)}`;
  });
}

function swatch(colour: string): Markup {
  return markup`<span class="swatch" style="background:${colour}"></span>`;
}

export function partsTable(data: GraphData, score: PlanScore, colours: readonly string[]): Markup {
  const [labels, ...columns] = partTable(data, score);
  const widest = Math.max(...score.deviations.map(Math.abs));
  const hasBar = (column: number) => column === 1 && widest > 0;
  const bar = ({ size: { deviation, isWithin } }: PartScore): Markup => {
    const width = Math.round((50 * Math.abs(deviation)) / widest);
    const style = `width:${width}%;margin-left:${deviation < 0 ? 50 - width : 50}%`;
    return markup`<td class="bar" aria-hidden="true"><span><i class="${!isWithin && 'bad'}" style="${style}"></i></span></td>`;
  };
  const head = markup`<th scope="col">${labels.name}</th>${columns.map(
    ({ name }, i) =>
      markup`<th scope="col">${name}</th>${hasBar(i) && markup`<th class="bar" aria-hidden="true"></th>`}`,
  )}`;
  const body = score.parts.map((row, part) => {
    const cells = columns.map(
      ({ values, faulty }, i) =>
        markup`<td${faulty.includes(part) && markup` class="bad"`}>${values[part]}</td>${hasBar(i) && bar(row)}`,
    );
    return markup`<tr><th scope="row" class="${labels.values[part].length < LONG_LABEL && 'short'}">${swatch(colours[part])}${labels.values[part]}</th>${cells}</tr>\n`;
  });
  return table(columns.length + 1, score.k, head, body);
}

export function splitGroupsTable(
  data: GraphData,
  { parts }: PlanScore,
  { column, groups }: SplitGroups,
  colours: readonly string[],
): Markup {
  const texts = formatSums(
    groups.flatMap(({ pieces }) => pieces.map(({ size }) => size / 10 ** data.weightDecimals)),
  ).values();
  const body = groups.map(({ name, pieces }) => {
    const shares = pieces.map(
      ({ part }) =>
        markup`<span class="piece">${swatch(colours[part])}<b>${partHeading(parts[part])}</b>: ${texts.next().value}</span> `,
    );
    return markup`<tr><th scope="row">${name}</th><td>${pieces.length}</td><td class="words">${shares}</td></tr>\n`;
  });
  const head = markup`<th scope="col">${column}</th><th scope="col">Parts</th><th scope="col" class="words">Its weight in each part</th>`;
  return table(3, groups.length, head, body);
}
