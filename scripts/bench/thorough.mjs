// Usage: node scripts/bench/thorough.mjs [FOLDER]
import { benchYardstick } from './lib/yardstick.mjs';

benchYardstick('thorough', { optimal: 150, seconds: 30 });
