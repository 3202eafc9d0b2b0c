// The palette has one entry for each family of commands. Each member keeps its id, for key bindings and links.
import * as vscode from 'vscode';
import type { CommandHandlers } from '../errors';
import { choose } from './prompts';

type Member = readonly [command: string, label: string, description: string];

const FAMILIES: Record<string, { readonly title: string; readonly members: readonly Member[] }> = {
  chooseSolve: {
    title: 'Solve',
    members: [
      ['solve', 'Afresh', 'as the command line would'],
      ['solveThoroughly', 'Thoroughly', 'takes longer, and keeps the plan on screen if that is better'],
    ],
  },
  placeVertices: {
    title: 'Place Vertices',
    members: [
      ['pin', 'Pin Vertex', 'to a part'],
      ['unpin', 'Unpin Vertex', 'leaves it to the solver again'],
      ['keepTogether', 'Keep Together', 'in one part, whichever that is'],
      ['keepApart', 'Keep Apart', 'each in a different part'],
    ],
  },
  editPart: {
    title: 'Edit a Part',
    members: [
      ['renamePart', 'Rename Part', 'for the picture and the exports'],
      ['lockPart', 'Lock Part', 'it keeps its vertices, and takes no others'],
      ['unlockPart', 'Unlock Part', 'it may change again'],
    ],
  },
  editGraph: {
    title: 'Edit the Graph',
    members: [
      ['addVertex', 'Add Vertex', 'with its neighbours'],
      ['addEdge', 'Add Edge', 'between two vertices'],
      ['deleteVertex', 'Delete Vertex', 'with its edges and pins'],
      ['linkIslands', 'Link All Islands', 'each to its nearest neighbour'],
      ['keepLargestComponent', 'Keep the Largest Component', 'deletes every other vertex'],
    ],
  },
};

export function choiceCommands(): CommandHandlers {
  const handlers = Object.entries(FAMILIES).map(([name, { title, members }]) => {
    const choices = members.map(([value, label, description]) => ({ value, label, description }));
    const run = async (graph: unknown) => {
      const command = await choose(undefined, title, choices);
      if (command) await vscode.commands.executeCommand(`evenpart.${command}`, graph);
    };
    return [name, run] as const;
  });
  return Object.fromEntries(handlers);
}
