export function printTable(header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}

export function verdict(isMet) {
  if (isMet === undefined) return '';
  return isMet ? 'yes' : '**no**';
}

/** Each row is what was measured, its target, the figure, and whether that meets the target. */
export function printTargets(rows) {
  printTable(
    ['what', 'target', 'figure', 'met'],
    rows.map(([what, target, figure, isMet]) => [what, target, figure, verdict(isMet)]),
  );
}

export function median(values) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function maxBy(items, valueOf) {
  return items.reduce((best, item) => (valueOf(item) > valueOf(best) ? item : best));
}
