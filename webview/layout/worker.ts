import { serve } from '../workers';
import { layOut } from './layout';

serve(layOut, ({ positions }) => [positions.buffer]);
