export { BlockTreeCount } from '../exact/blockTreeCount';
