// A plan as the history holds and stores it. Later versions must still read this form.
import { deflateSync, inflateSync } from 'node:zlib';
import { parsePartitionFileName } from '../../../formats/partitions/fileName';
import { areOwnLabels, planName, planOf, type PlanOrigin } from '../../../formats/partitions/plan';
import { UNASSIGNED } from '../../../graph/partition';
import type { ShownPlan } from '../../../protocol/views';
import { PALETTE } from '../../../report/colours';

/** How a plan came into the history, with the words for it. */
const CAUSES = {
  automatic: 'solved',
  draft: 'painted',
  solved: 'solved',
  thorough: 'solved thoroughly',
  another: 'another plan',
  accepted: 'accepted',
  repaired: 'repaired',
  painted: 'painted',
  opened: 'opened',
  saved: 'saved',
  remembered: 'remembered',
} as const;

export type Cause = keyof typeof CAUSES;

export interface Entry extends PackedPlan {
  /** Also its file's name, so two windows must never choose the same. */
  readonly id: string;
  /** Counts the plans of one graph from 1. */
  readonly serial: number;
  readonly time: number;
  readonly cause: Cause;
  readonly name?: string;
  /** The id of the `VertexKeys` that it was made for, and the digest of that graph. */
  readonly vertices: string;
  readonly graph: string;
  /** The digest of the partition file that it was last saved as, or read from. */
  readonly file?: string;
}

interface PackedPlan {
  readonly k: number;
  /** Null where the parts are numbered from 0. */
  readonly labels: readonly string[] | null;
  readonly origin: PlanOrigin;
  readonly colours: readonly number[] | null;
  /** Each vertex's part plus 1, in one byte or else in four, deflated, in base 64. */
  readonly parts: string;
}

const MOST_PARTS_IN_A_BYTE = 255;

/** The solver's own result, or paint that it is still solving around: the next plan takes its place. */
export function isProvisional({ cause }: Entry): boolean {
  return cause === 'automatic' || cause === 'draft';
}

export function titleOf({ name, origin, serial, cause }: Entry): string {
  const isSaved = origin.kind === 'file' && parsePartitionFileName(origin.path) !== null;
  const source = isSaved ? CAUSES.saved : planName({ origin });
  return name ?? `Plan ${serial}, ${cause === 'opened' ? source : CAUSES[cause]}`;
}

export function pack({ k, assignment, labels, origin, colours }: ShownPlan): PackedPlan {
  const shifted = assignment.map((part) => part - UNASSIGNED);
  const parts = deflateSync(k <= MOST_PARTS_IN_A_BYTE ? new Uint8Array(shifted) : shifted, { level: 1 });
  return {
    k,
    labels: areOwnLabels(labels) ? labels : null,
    origin,
    colours: colours ? [...colours] : null,
    parts: parts.toString('base64'),
  };
}

/** In the vertex numbers that it was made for. Throws if it is damaged. */
export function unpack({ k, labels, origin, colours, parts }: PackedPlan): ShownPlan {
  const bytes = new Uint8Array(inflateSync(Buffer.from(parts, 'base64')));
  const shifted = k <= MOST_PARTS_IN_A_BYTE ? new Int32Array(bytes) : new Int32Array(bytes.buffer);
  if (k > shifted.length || shifted.some((part) => part < 0 || part > k)) throw new RangeError('No such part.');
  const assignment = shifted.map((part) => part + UNASSIGNED);
  return {
    ...planOf({ k, assignment, labels }, origin),
    colours: colours ? Uint8Array.from(colours, (colour) => Math.abs(colour) % PALETTE.light.length) : undefined,
  };
}

/** Checks all but the content of `parts`, which is large. */
export function isEntry(value: unknown): value is Entry {
  const { id, serial, time, cause, name, vertices, graph, k, labels, origin, colours, parts } = Object(value) as {
    [Field in keyof Entry]?: unknown;
  };
  const isListOf = (list: unknown, type: string) =>
    list === null || (Array.isArray(list) && list.length === k && list.every((item) => typeof item === type));
  const { kind, path = '', column = '' } = Object(origin) as Record<string, unknown>;
  return (
    [id, vertices, graph, parts, name ?? '', kind, path, column].every((text) => typeof text === 'string') &&
    [serial, time, k].every((count) => Number.isSafeInteger(count) && Number(count) > 0) &&
    Object.hasOwn(CAUSES, String(cause)) &&
    isListOf(labels, 'string') &&
    isListOf(colours, 'number')
  );
}
