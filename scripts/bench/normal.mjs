// Usage: node scripts/bench/normal.mjs [FOLDER]
import { benchYardstick, printLosses } from './lib/yardstick.mjs';

printLosses(await benchYardstick('normal'));
