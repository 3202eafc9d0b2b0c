export const ALGORITHMS = ['auto', 'paper'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export type Effort = (typeof EFFORTS)[number];

/** The options that say what is asked, as the user states them. Each is a directive, a flag and a library option. */
export interface Rules {
  readonly k?: number;
  /** In percent. */
  readonly slack?: number;
}
