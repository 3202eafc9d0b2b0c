/** The member that stands for the set of `item`, and is its own leader. Each look-up halves the way there. */
export function leaderOf(leader: Int32Array, item: i32): i32 {
  while (leader[item] !== item) item = leader[item] = leader[leader[item]];
  return item;
}
