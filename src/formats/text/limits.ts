export const LIMITS = {
  vertices: 10_000_000,
  edges: 50_000_000,
  fileBytes: 2 ** 30,
  /** Up to here, every sum of whole numbers is exact. */
  totalWeight: Number.MAX_SAFE_INTEGER,
} as const;

export type InputLimit = keyof typeof LIMITS;

const WORDING: Record<InputLimit, { readonly found: string; readonly limit: string }> = {
  vertices: { found: 'The graph has too many vertices', limit: '10 million vertices' },
  edges: { found: 'The graph has too many edges', limit: '50 million edges' },
  fileBytes: { found: 'The file is too large', limit: '1 GB' },
  totalWeight: {
    found: 'The weights, without their decimal points, add up to too much',
    limit: 'a total weight below 2^53. Round them or use a larger unit',
  },
};

/** `found` is a clause, such as "The header claims 4000000000 vertices". */
export function limitMessage(limit: InputLimit, found = WORDING[limit].found): string {
  return `${found}; the limit is ${WORDING[limit].limit}.`;
}
