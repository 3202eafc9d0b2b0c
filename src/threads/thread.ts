// The entry point of a thread. Importing the solver defines its tasks.
import '../solver/solve';
import { serveTasks } from './serveTasks';

serveTasks();
