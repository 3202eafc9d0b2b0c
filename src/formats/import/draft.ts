export * from '../draft/draft';
