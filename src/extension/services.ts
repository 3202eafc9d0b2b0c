import type { LanguageClient } from './sync/client';
import type { Documents } from './sync/documents';
import type { Focus } from './sync/focus';
import type { Reports } from './sync/reports';

/** What the providers, the commands and the displays are built on. */
export interface Services {
  readonly client: LanguageClient;
  readonly documents: Documents;
  readonly focus: Focus;
  readonly reports: Reports;
}
