export * from '../detection/formats';
export type { Imported } from './imported';
