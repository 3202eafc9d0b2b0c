export * from '../detection/detect';
