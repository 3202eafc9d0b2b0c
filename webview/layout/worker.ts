export { choosePivots, pivotMds } from './pivotMds';
