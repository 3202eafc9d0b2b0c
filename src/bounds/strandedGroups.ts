// Finds the clusters of a `groups` certificate.
import type { GroupSizes, LightClusters } from '../certificate/groups';
import type { RelaxationLimits } from './efforts';

/** Steps are counted for each group of each cluster that is weighed. */
const STEPS_FOR_A_MEMBER = 20;
const MOST_STEPS_FOR_A_GROUP = 2e6;

/** Stranded groups whose vicinities are disjoint. */
export function* findStranded(
  groups: GroupSizes,
  { steps, amounts }: RelaxationLimits,
): Generator<number, LightClusters[]> {
  const { weights } = groups.graph;
  const found: { clusters: LightClusters; vicinity: Set<number> }[] = [];
  for (const group of [...weights.keys()].sort((a, b) => weights[b] - weights[a])) {
    if (steps <= 0) break;
    const { clusters, spent } = listLightClusters(groups, group);
    const vicinity = clusters && groups.vicinityOf(clusters);
    if (vicinity) found.push({ clusters, vicinity });
    steps -= spent;
    yield spent;
  }
  const [stranded, used] = [[] as LightClusters[], new Set<number>()];
  for (const { clusters, vicinity } of found.sort((a, b) => a.vicinity.size - b.vicinity.size)) {
    const numbers = clusters.flat().length;
    if (numbers > amounts || [...vicinity].some((own) => used.has(own))) continue;
    amounts -= numbers;
    stranded.push(clusters);
    for (const own of vicinity) used.add(own);
  }
  return stranded;
}

/** Null if a cluster around the group fits, or there are too many. The latest goes first, which soon meets one that fits. */
function listLightClusters(groups: GroupSizes, group: number): { clusters: LightClusters | null; spent: number } {
  const clusters = new Map<string, number[]>();
  let spent = 0;
  for (let open = [[group]], cluster = open.pop(); cluster; cluster = open.pop()) {
    const verdict = groups.weigh(cluster);
    if (verdict === 'fits' || spent > MOST_STEPS_FOR_A_GROUP) return { clusters: null, spent };
    if (verdict === 'heavy' || clusters.has(String(cluster))) continue;
    clusters.set(String(cluster), cluster);
    for (const grown of groups.grown(cluster)) {
      open.push(grown);
      spent += STEPS_FOR_A_MEMBER * (4 + grown.length);
    }
  }
  return { clusters: [...clusters.values()], spent };
}
