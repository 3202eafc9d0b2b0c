// VS Code copies a message several times on the host's thread. So the long arrays of an update go ahead in parcels,
// none of which holds the host up for long, and the page puts them back.

type Numbers = Uint8Array | Int32Array | Float64Array;
type Items = Numbers | unknown[];

const KINDS = { byte: Uint8Array, int: Int32Array, float: Float64Array, list: Array };

/** A stretch of the array at `path` in the next update. */
export interface Parcel {
  readonly type: 'parcel';
  readonly path: readonly string[];
  readonly kind: keyof typeof KINDS;
  readonly length: number;
  readonly start: number;
  readonly items: Items | Uint16Array;
}

/** A plain array goes through JSON, which takes far longer for each item. */
function parcelLength(items: Items): number {
  return Array.isArray(items) ? 20_000 : items instanceof Uint8Array ? 1_000_000 : 250_000;
}

/** The same numbers in as few bytes as hold them. Weights and parts are mostly small, and may cross a network. */
function narrowed(numbers: Numbers): Parcel['items'] {
  if (numbers instanceof Uint8Array) return numbers.slice();
  let bits = 0;
  for (let i = 0; i < numbers.length; i++) {
    if ((numbers[i] | 0) !== numbers[i]) return numbers.slice();
    bits |= numbers[i];
  }
  return new (bits >>> 8 === 0 ? Uint8Array : bits >>> 16 === 0 ? Uint16Array : Int32Array)(numbers);
}

type Fields = Record<string, unknown>;

function isItems(value: unknown): value is Items {
  return Object.values(KINDS).some((kind) => value instanceof kind);
}

function kindOf(items: Items): Parcel['kind'] {
  if (Array.isArray(items)) return 'list';
  return items instanceof Uint8Array ? 'byte' : items instanceof Int32Array ? 'int' : 'float';
}

/** Yields the parcels, and returns a copy of the message with null in place of each array that they carry. */
export function* pack<Message extends object>(message: Message, path: string[] = []): Generator<Parcel, Message> {
  const rest = { ...message } as Fields;
  for (const [name, value] of Object.entries(rest)) {
    if (isItems(value) && value.length > parcelLength(value)) {
      rest[name] = null;
      const kind = kindOf(value);
      for (let start = 0; start < value.length; start += parcelLength(value)) {
        const end = start + parcelLength(value);
        const items = Array.isArray(value) ? value.slice(start, end) : narrowed(value.subarray(start, end));
        yield { type: 'parcel', path: [...path, name], kind, length: value.length, start, items };
      }
    } else if (typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value)) {
      rest[name] = yield* pack(value, [...path, name]);
    }
  }
  return rest as Message;
}

/** Puts the arrays back, in place. */
export function unpack<Message extends object>(message: Message, parcels: readonly Parcel[]): Message {
  for (const { path, kind, length, start, items } of parcels) {
    const owner = path.slice(0, -1).reduce((fields, name) => fields[name] as Fields, message as Fields);
    const name = path[path.length - 1];
    const whole = (owner[name] ??= new KINDS[kind](length)) as Items;
    if (Array.isArray(whole)) items.forEach((item, i) => (whole[start + i] = item));
    else whole.set(items as ArrayLike<number>, start);
  }
  return message;
}

/** A value whose long arrays follow in parcels, since the host takes a message in one go. */
export interface Packed<Value> {
  readonly id: number;
  readonly rest: Value;
  readonly parcels: number;
}
