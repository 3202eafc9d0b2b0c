// The messages between the page and the worker that draws.
import type { PictureFormat } from '../../src/protocol/preview';
import type { Positions } from '../geometry';
import type { Legend } from './legend';
import type { Frame, Scene } from './scene';

export interface DrawRequest {
  /** The worker keeps the scene, so a large graph crosses over once. */
  readonly changes: Partial<Scene>;
  readonly frame: Omit<Frame, 'measure'>;
  readonly target:
    | { readonly format: 'screen'; readonly pixelRatio: number }
    | { readonly format: PictureFormat; readonly title: string; readonly legend: Legend | null };
}

export interface Drawing {
  readonly bitmap: ImageBitmap;
  /** As in `Picture`. */
  readonly marks: Positions;
  readonly radii: Float32Array;
}

/** A drawing for the screen, or the bytes of a file. */
export type DrawReply = Drawing | Uint8Array;
