export * from '../text/importError';
