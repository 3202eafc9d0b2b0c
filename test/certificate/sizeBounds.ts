// The searches for bounds on the size, without their pauses.
import * as bounds from '../../src/bounds/sizeBounds';
import { runToEnd } from '../../src/exact/stepCounter';

export const blockTreeBound = (...given: Parameters<typeof bounds.blockTreeBound>) =>
  runToEnd(bounds.blockTreeBound(...given));
export const separatorBound = (...given: Parameters<typeof bounds.separatorBound>) =>
  runToEnd(bounds.separatorBound(...given));
