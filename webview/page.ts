import { element } from './dom';
import { shownOf } from './model/shown';
import type { Store } from './model/state';
import { createBars } from './panel/bars';
import { createComparison } from './panel/comparison';
import { createFooter } from './panel/footer';
import { createKey } from './panel/key';
import { createNotices } from './panel/notices';
import { createSearch } from './panel/searchBox';
import { createSettings } from './panel/settings';
import { createStepper } from './panel/stepper';
import { createSummary } from './panel/summary';
import { createToolbar } from './panel/toolbar';
import { createTools } from './panel/tools';
import type { Placer } from './place/placer';
import { listenToKeys } from './stage/keys';
import type { Stage } from './stage/stage';

/** Puts the page together and keeps it in step with the state. */
export function buildPage(store: Store, stage: Stage, placer: Placer): void {
  const controls = { store, commands: stage.commands };
  const search = createSearch(controls, stage);
  const notices = createNotices(placer);
  const widgets = {
    toolbar: createToolbar(controls, placer, search.element),
    tools: createTools(controls, stage.viewport),
    key: createKey(),
    footer: createFooter(controls),
    stepper: createStepper(controls),
    comparison: createComparison(controls),
    summary: createSummary(controls),
    bars: createBars(controls),
    settings: createSettings(controls),
  };
  const { toolbar, tools, key, footer, stepper, comparison, summary, bars, settings } = widgets;
  const column = (...children: HTMLElement[]): HTMLElement => element('div', { class: 'column' }, ...children);
  document.body.append(
    toolbar.element,
    element('main', { class: 'stage' }, stage.surface, tools.element, key.element, notices.element),
    footer.element,
    element(
      'aside',
      { class: 'panel', 'aria-label': 'Partition' },
      column(stepper.element, comparison.element, summary.element),
      column(bars.element, settings.element),
    ),
  );
  listenToKeys(store, stage, placer, search.focus);

  store.subscribe((state) => {
    const { graph } = state;
    document.body.classList.toggle('has-graph', graph !== null);
    notices.update(state);
    if (!graph) return;
    const shown = shownOf(graph, state);
    document.body.classList.toggle('explaining', state.showsCertificate);
    for (const widget of Object.values(widgets)) widget.update(state, graph, shown);
  });
}
