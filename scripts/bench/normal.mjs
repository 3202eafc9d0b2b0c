// Usage: node scripts/bench/normal.mjs [FOLDER]
import { benchYardstick, printLosses } from './lib/yardstick.mjs';

printLosses(benchYardstick('normal', { optimal: 135, seconds: 2 }));
