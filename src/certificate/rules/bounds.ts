export { findObstacle } from '../../bounds/bounds';
