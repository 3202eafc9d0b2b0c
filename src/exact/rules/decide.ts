import type { Assignment } from '../../graph/partition';
import type { Question } from './question';

export interface Plan {
  readonly k: number;
  readonly assignment: Assignment;
}

export type Answer = Plan | 'none' | 'unknown';

export function isTreeQuestion(question: Question): boolean {
  return question.mostParts < 0;
}

export function* answer(question: Question, steps: number): Generator<number, Answer> {
  yield Math.min(steps, question.problem.graph.n);
  return 'unknown';
}

export function answerToEnd(question: Question): Answer {
  for (const search = answer(question, 4e9); ;) {
    const turn = search.next();
    if (turn.done) return turn.value;
  }
}
