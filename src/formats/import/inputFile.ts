/** A file that is being read, with a way to the files that belong with it. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The file of the same name with this extension, such as `dbf`, in either letter case. Null if there is none. */
  readonly beside: (extension: string) => Uint8Array | null;
}
