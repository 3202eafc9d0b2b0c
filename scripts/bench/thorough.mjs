// Usage: node scripts/bench/thorough.mjs [FOLDER]
import { benchYardstick } from './lib/yardstick.mjs';

await benchYardstick('thorough');
