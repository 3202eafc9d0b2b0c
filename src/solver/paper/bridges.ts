// The three cases of Approx-4. Each makes one operation and returns null, or returns the rule that stops the run.
import type { PaperRun, Stop } from './paperRun';
import { Stars, thirds } from './stars';

/**
 * Cases 1 and 2: both small parts hang on the centre h of the large part H (V4 in Case 1, V3 in Case 2), and F is the
 * other large part. Every operation lets H absorb V1, and gives V1's number to a new part made from H and F.
 */
export function bridgeAtCentre(run: PaperRun, which: 1 | 2, V1: number, V2: number, H: number, F: number): Stop | null {
  const [a, b, d] = [run.sizes[V1], run.sizes[V2], run.size];
  const h = run.contact(H, V1);
  const [nameH, nameF] = [run.name(H), run.name(F)];
  const rebuild = (fresh: readonly number[]): void => {
    run.move(run.members(V1), H);
    run.move(fresh, V1);
  };

  const star = new Stars(run, [h]);
  const around = star.piecesOf(H);
  const w = star.size(star.touching(around, run.members(F)));
  if (24 * w <= 24 * (which === 1 ? a + b : b) + 11 * d) {
    const verdict = which === 1 && w === 0 ? 'optimal' : 'at most 24/13 times the optimum';
    const reason = `The pieces around the centre of ${nameH} that touch ${nameF} total only ${w}, so the size is ${verdict}.`;
    return { rule: which === 1 ? 'T2' : 'T3', separator: [h], reason };
  }

  const split = thirds(run, F);
  if ('half' in split) {
    const isInHalf = new Set(split.half);
    const halves = [split.half, run.members(F).filter((v) => !isInHalf.has(v))];
    const F1 = star.size(star.touching(around, halves[0])) > a ? halves[0] : halves[1];
    const X = star.takePast(star.touching(around, F1), a);
    rebuild([...star.vertices(X), ...F1]);
    const reason = `No Merge or Pull applies, but ${nameF} has two even halves, so one half and pieces of the star ${nameH} become part ${V1} while its old vertices join part ${H}.`;
    run.record({ operation: 'even-split', centres: [h], reason });
    return null;
  }

  const centres = [h, split.centre];
  const stars = new Stars(run, centres);
  const grown = stars.grow(H, a, F, 2 * a);
  if (!grown) {
    const reason = `${nameH} and ${nameF} are both stars, and no linked group of their pieces is large enough for a Bridge, so the size is at most 12/7 times the optimum.`;
    return { rule: which === 1 ? 'T4' : 'T5', separator: centres, reason };
  }

  const [X, Y] = [stars.vertices(grown.X), stars.vertices(grown.Y)];
  const outsideX = without(stars.piecesOf(H), grown.X);
  const touchingY = stars.touching(outsideX, Y);
  const record = (rule: string, how: string): null => {
    const reason = `No Merge or Pull applies, but the stars ${nameH} and ${nameF} have linked pieces, which become part ${V1} while its old vertices join part ${H}; ${how}.`;
    run.record({ operation: which === 1 ? 'bridge-1' : 'bridge-2', rule, centres, reason });
    return null;
  };

  if (X.length > a) {
    rebuild([...X, ...Y]);
    return record('C', `part ${H} gives more than it gains`);
  }
  if (stars.size(touchingY) > a - X.length) {
    const Z = stars.vertices(stars.takePast(touchingY, a - X.length));
    rebuild([...X, ...Z, ...Y]);
    return record('A', `further pieces of part ${H} go along, so that it gives more than it gains`);
  }
  // A piece that touches neither Y nor F - Y would leave its new part disconnected (E2).
  const touchingRest = stars.touching(without(outsideX, touchingY), without(run.members(F), Y));
  rebuild([...X, ...Y]);
  run.move(stars.vertices(stars.takePast(touchingRest, a - X.length)), F);
  return record('B', `further pieces of part ${H} go to part ${F}, so that it gives more than it gains`);
}

/** Case 3: the small part Vi hangs on the centre v of V3, and Vj on the centre u of V4. */
export function bridgeAcross(run: PaperRun, Vi: number, Vj: number, V3: number, V4: number): Stop | null {
  const [i, j, d] = [run.sizes[Vi], run.sizes[Vj], run.sizes[V4]];
  const [v, u] = [run.contact(V3, Vi), run.contact(V4, Vj)];
  const [name3, name4] = [run.name(V3), run.name(V4)];
  const stars = new Stars(run, [v, u]);
  const linked = (small: number, large: number, other: number): number =>
    stars.size(stars.touching([...stars.piecesOf(small), ...stars.piecesOf(large)], run.members(other)));
  const fewLinks = (large: string, other: string, w: number): string =>
    `The pieces around the centre of ${large} that touch ${other} total only ${w}, so the size is at most 24/13 times the optimum.`;

  const w3 = linked(Vi, V3, V4);
  if (24 * w3 <= 24 * i + 7 * d) return { rule: 'T6', separator: [v], reason: fewLinks(name3, name4, w3) };
  const w4 = linked(Vj, V4, V3);
  if (24 * w4 <= 24 * j + 11 * d) return { rule: 'T7', separator: [u], reason: fewLinks(name4, name3, w4) };

  const grown = stars.grow(V3, i, V4, j);
  if (!grown) {
    const reason = `${name3} and ${name4} are both stars, and no linked group of their pieces is large enough for a Bridge, so the size is at most 4/3 times the optimum.`;
    return { rule: 'T8', separator: [u, v], reason };
  }
  const [rule, small, large] = stars.size(grown.X) > i ? ['V3 side', Vi, V3] : ['V4 side', Vj, V4];
  const reason = `No Merge or Pull applies, but the stars ${name3} and ${name4} have linked pieces, which become part ${small} while its old vertices join part ${large}; part ${large} gives more than it gains.`;
  run.move(run.members(small), large);
  run.move(stars.vertices([...grown.X, ...grown.Y]), small);
  run.record({ operation: 'bridge-3', rule, centres: [u, v], reason });
  return null;
}

function without(items: readonly number[], dropped: readonly number[]): number[] {
  const isDropped = new Set(dropped);
  return items.filter((item) => !isDropped.has(item));
}
