// A plan's figures, as plain data. Amounts are in the graph's whole numbers: `formatWeight` prints them.
import type { Plan } from '../../formats/partitions/plan';
import type { ObjectiveName } from '../../problem/objectives/objectives';
import type { PartRow } from '../parts';

export interface ScoreOptions {
  /** What `change` is measured from. By default the rules' initial plan, or else the first of the plans. */
  readonly initial?: Plan;
  /** Sums to give for each part: columns, and ratios of two such as "BVAP/VAP". */
  readonly columns?: readonly string[];
  /** Which objectives to measure: `all` that the data allow, by default. Distances and shapes take the longest. */
  readonly figures?: 'all' | 'asked' | 'none';
}

export interface PlanScore {
  readonly plan: Plan;
  readonly name: string;
  /** Whether it has no faults. */
  readonly valid: boolean;
  readonly faults: readonly PlanFault[];
  /** How many vertices have no part. That is a fault only if they weigh something. */
  readonly unassigned: number;
  readonly k: number;
  /** Of the heaviest part. */
  readonly size: number;
  readonly lightest: number;
  readonly cut: number;
  /** The least and the greatest over the parts, in percent. */
  readonly deviations: readonly [least: number, most: number];
  readonly parts: readonly PartScore[];
  /** Every objective that the data allow, those of the rules first. */
  readonly objectives: readonly Figure[];
  /** For each `keepWhole` column. */
  readonly splitGroups: readonly SplitGroups[];
  /** The name of the initial plan. */
  readonly comparedWith: string;
  /** The vertices that are in another part than in the initial plan, with parts matched. */
  readonly moved: Int32Array;
}

export interface PlanFault {
  /** That of the diagnostic: `part-in-pieces`, `outside-limits`, `broken-pin` and so on. */
  readonly code: string;
  /** Names parts by the plan's labels. */
  readonly message: string;
  /** The part and the vertices to point at, where there are such. */
  readonly part: number | null;
  readonly vertices: readonly number[];
}

export interface PartScore extends PartRow {
  readonly label: string;
  /** 0 for an empty part, 1 for a connected one. */
  readonly pieces: number;
  readonly polsbyPopper: number | null;
  /** The vertex that `distance` is measured to. */
  readonly centre: number | null;
  /** In the order of `ScoreOptions.columns`. */
  readonly sums: readonly ColumnSum[];
  /** Its share of each of the rules' objectives that has one. */
  readonly figures: readonly Figure[];
  /** In the order of the rules' `require`. */
  readonly conditions: readonly ConditionMet[];
}

export interface ConditionMet {
  /** The condition without its parts: "BVAP / VAP >= 50%". */
  readonly name: string;
  /** Its left side in this part: "52.31%". */
  readonly text: string;
  readonly isMet: boolean;
  /** False where it is asked of another part alone. */
  readonly applies: boolean;
}

export interface ColumnSum {
  readonly name: string;
  /** In the column's own units. Null for a ratio whose divisor is 0. */
  readonly value: number | null;
  readonly text: string;
}

export interface Figure {
  readonly name: ObjectiveName;
  readonly column?: string;
  /** In the user's units, as the JSON has it. */
  readonly value: number;
  /** For a heading: "Cut", "Splits of COUNTY". */
  readonly title: string;
  /** The value for a reader. */
  readonly text: string;
  readonly isMaximised: boolean;
  /** Whether it is among the rules' objectives. */
  readonly isAsked?: boolean;
}

export interface SplitGroups {
  readonly column: string;
  /** Those that touch more than one part. */
  readonly groups: readonly SplitGroup[];
}

export interface SplitGroup {
  readonly name: string;
  readonly vertices: readonly number[];
  readonly pieces: readonly { readonly part: number; readonly size: number; readonly vertices: number }[];
}
