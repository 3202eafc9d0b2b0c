// Asks for a part, under the labels of the plan on screen.
import type * as vscode from 'vscode';
import { wholeNumber } from '../../problem/valueTypes';
import type { GraphFacts } from '../../protocol/actions';
import { partName, partTitle } from '../../report/parts';
import { fromPosition } from '../convert';
import type { Services } from '../services';
import { editorOf } from '../uris';
import { askNumber, choose } from './prompts';

/** More parts than this are asked for by number, and not from a list. */
const MOST_PARTS_LISTED = 500;

/** Gives the part's index, which is also what `given` is. The part of the vertex at the cursor comes first. */
export async function askPart(
  { documents }: Services,
  uri: vscode.Uri,
  facts: GraphFacts,
  given: unknown,
  title: string,
  among?: readonly number[],
): Promise<number | undefined> {
  const { labels } = facts;
  const k = labels?.length ?? facts.k;
  if (typeof given === 'number' || (!labels && (among?.length ?? k) > MOST_PARTS_LISTED))
    return askNumber(given, { title, prompt: `Which part, from 0 to ${k - 1}?`, type: wholeNumber(0, k - 1) });
  const cursor = editorOf(uri.toString())?.selection.start;
  const here = cursor && (await documents.ask('vertexFactsAt', uri, fromPosition(cursor)))?.part;
  const choices = (among ?? Array.from({ length: k }, (_, part) => part))
    .toSorted((a, b) => Number(b === here) - Number(a === here))
    .map((value) => ({
      value,
      label: partTitle({ rules: {}, labels }, value),
      description: partName(facts, value) ?? undefined,
    }));
  return choose(undefined, title, choices);
}
