// Finds other people's data and results.
import fs from 'node:fs';
import path from 'node:path';

/** The file in `folder`, or in a `subfolder` in or beside it; undefined if there is none. */
export function findPublished(folder, name, subfolder = 'districting') {
  const places = folder ? ['.', subfolder, `../${subfolder}`] : [];
  return places.map((place) => path.resolve(folder, place, name)).find((file) => fs.existsSync(file));
}
