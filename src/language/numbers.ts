/** A scaled weight as it was typed: 1250 with 2 decimals is "12.5". Exact, since it only moves the point. */
export function formatWeight(value: number, decimals: number): string {
  return withPoint(String(value), decimals);
}

/** size / lowerBound, rounded up to two decimals, or to as many as it takes to show a smaller gap: "1.04", "1.0003". */
export function formatRatio(size: number, lowerBound: number): string {
  if (size <= lowerBound) return '1';
  if (lowerBound === 0) return '∞';
  const [above, below] = [BigInt(size), BigInt(lowerBound)];
  let decimals = 2;
  while ((above - below) * 10n ** BigInt(decimals) < below) decimals++;
  return withPoint(String((above * 10n ** BigInt(decimals) + below - 1n) / below), decimals);
}

function withPoint(digits: string, decimals: number): string {
  if (decimals === 0) return digits;
  const sign = digits.startsWith('-') ? '-' : '';
  const padded = digits.slice(sign.length).padStart(decimals + 1, '0');
  return sign + `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`.replace(/\.?0*$/, '');
}
