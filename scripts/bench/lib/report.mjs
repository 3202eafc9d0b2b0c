export function printTable(header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}

/** Each row is what was measured, and the figure. */
export function printFigures(rows) {
  printTable(['what', 'figure'], rows);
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
