import { pack, type Packed, type Parcel } from '../../../protocol/parcels';

/** The parcels that the host has yet to fetch. */
export class ParcelQueue {
  private readonly waiting = new Map<number, Parcel[]>();
  private lastId = 0;

  send<Value extends object>(value: Value): Packed<Value> {
    const id = ++this.lastId;
    const parcels: Parcel[] = [];
    for (const packing = pack(value); ;) {
      const step = packing.next();
      if (step.done) return { id, rest: step.value, parcels: parcels.length };
      parcels.push(step.value);
      this.waiting.set(id, parcels);
    }
  }

  next(id: number): Parcel | null {
    const parcels = this.waiting.get(id);
    if (parcels?.length === 1) this.waiting.delete(id);
    return parcels?.shift() ?? null;
  }
}
