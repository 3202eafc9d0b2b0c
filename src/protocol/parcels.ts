// VS Code copies a message several times on the host's thread. So the long arrays of an update go ahead in parcels,
// none of which holds the host up for long, and the page puts them back.

type Items = Int32Array | Float64Array | unknown[];

/** A stretch of the array at `path` in the next update. */
export interface Parcel {
  readonly type: 'parcel';
  readonly path: readonly string[];
  readonly length: number;
  readonly start: number;
  readonly items: Items;
}

/** A plain array goes through JSON, which takes far longer for each item. */
function parcelLength(items: Items): number {
  return Array.isArray(items) ? 20_000 : 250_000;
}

type Fields = Record<string, unknown>;

function isItems(value: unknown): value is Items {
  return value instanceof Int32Array || value instanceof Float64Array || Array.isArray(value);
}

/** Yields the parcels, and returns a copy of the message with null in place of each array that they carry. */
export function* pack<Message extends object>(message: Message, path: string[] = []): Generator<Parcel, Message> {
  const rest = { ...message } as Fields;
  for (const [name, value] of Object.entries(rest)) {
    if (isItems(value) && value.length > parcelLength(value)) {
      rest[name] = null;
      for (let start = 0; start < value.length; start += parcelLength(value)) {
        const items = value.slice(start, start + parcelLength(value));
        yield { type: 'parcel', path: [...path, name], length: value.length, start, items };
      }
    } else if (typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value)) {
      rest[name] = yield* pack(value, [...path, name]);
    }
  }
  return rest as Message;
}

/** Puts the arrays back, in place. */
export function unpack<Message extends object>(message: Message, parcels: readonly Parcel[]): Message {
  for (const { path, length, start, items } of parcels) {
    const owner = path.slice(0, -1).reduce((fields, name) => fields[name] as Fields, message as Fields);
    const name = path[path.length - 1];
    const Kind = items.constructor as new (length: number) => unknown[];
    const whole = (owner[name] ??= new Kind(length)) as Items;
    if (Array.isArray(whole)) items.forEach((item, i) => (whole[start + i] = item));
    else whole.set(items as ArrayLike<number>, start);
  }
  return message;
}
