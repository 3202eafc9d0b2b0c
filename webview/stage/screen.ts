import { element } from '../dom';
import type { Drawing, DrawReply, DrawRequest } from '../draw/protocol';
import type { Scene } from '../draw/scene';
import type { Camera } from '../geometry';
import type { ShapeFinder } from '../map/shapeFinder';
import { MarkFinder } from './marks';

type Frame = DrawRequest['frame'];

/** The canvas. The last drawing moves with the camera at once, and the worker replaces it as fast as it can. */
export class PictureCanvas {
  readonly canvas = element('canvas', { role: 'img' }) as HTMLCanvasElement;
  /** What is on the canvas. */
  drawn: { readonly scene: Scene; readonly frame: Frame; readonly drawing: Drawing } | null = null;
  private wanted: { readonly scene: Scene; readonly frame: Frame } | null = null;
  /** What the worker holds. */
  private sent: Partial<Scene> = {};
  private isDrawing = false;

  constructor(
    private readonly draw: (request: DrawRequest) => Promise<DrawReply>,
    private readonly onDrawn: () => void,
  ) {}

  /** Whether the canvas is behind. */
  get isBusy(): boolean {
    return this.isDrawing;
  }

  show(scene: Scene, frame: Frame): void {
    this.wanted = { scene, frame };
    this.slide(frame.camera);
    if (!this.isDrawing) void this.catchUp();
  }

  /** The marks on the canvas, as seen through a camera that may have moved on. */
  marks(camera: Camera, shapes: ShapeFinder | null): MarkFinder | null {
    return this.drawn && new MarkFinder(this.drawn.drawing, this.drawn.frame.camera, camera, shapes);
  }

  request(scene: Scene, frame: Frame, target: DrawRequest['target']): Promise<DrawReply> {
    const changes = differences(this.sent, scene);
    this.sent = scene;
    return this.draw({ changes, frame, target });
  }

  private async catchUp(): Promise<void> {
    const { wanted, drawn, canvas } = this;
    if (!wanted) return;
    const { scene, frame } = wanted;
    const changes = drawn && { ...differences(drawn.scene, scene), ...differences(drawn.frame, frame) };
    if (changes && Object.keys(changes).length === 0) return;

    this.isDrawing = true;
    try {
      const drawing = (await this.request(scene, frame, { format: 'screen', pixelRatio: devicePixelRatio })) as Drawing;
      this.drawn = { scene, frame, drawing };
      const { width, height } = drawing.bitmap;
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(drawing.bitmap);
      Object.assign(canvas.style, { width: `${frame.width}px`, height: `${frame.height}px` });
    } finally {
      this.isDrawing = false;
    }
    this.slide((this.wanted ?? wanted).frame.camera);
    void this.catchUp();
    this.onDrawn();
  }

  private slide(camera: Camera): void {
    const { drawn, wanted } = this;
    // The other view has another camera.
    if (!drawn || (drawn.scene.partGraph === null) !== (wanted?.scene.partGraph === null)) return;
    const from = drawn.frame.camera;
    const k = camera.k / from.k;
    this.canvas.style.transform = `matrix(${k}, 0, 0, ${k}, ${camera.x - k * from.x}, ${camera.y - k * from.y})`;
  }
}

function differences<Fields extends object>(before: Partial<Fields>, after: Fields): Partial<Fields> {
  const changed = Object.entries(after).filter(([name, value]) => before[name as keyof Fields] !== value);
  return Object.fromEntries(changed) as Partial<Fields>;
}
