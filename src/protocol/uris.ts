export function isGraphFile(uri: string): boolean {
  return /\.m?graph$/i.test(uri);
}

/** The last segment of a URI, as the user knows it. */
export function nameOf(uri: string): string {
  return decodeURIComponent(uri.replace(/[?#].*/, '').replace(/.*[/:]/, ''));
}

/** The URI of a path from a file's folder, escaped as the editor escapes it. */
export function uriBeside(file: string, path: string): string {
  const escape = (segment: string) =>
    encodeURIComponent(segment).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  const segments = path.split('/').filter((segment) => segment !== '.' && segment !== '');
  return file.slice(0, file.lastIndexOf('/') + 1) + segments.map(escape).join('/');
}

/** Escapes and letter case aside, since a directive may spell a name otherwise than Windows or macOS has it. */
export function isSameFile(a: string, b: string): boolean {
  const plain = (uri: string) => decodeURIComponent(uri).normalize().toLowerCase();
  return plain(a) === plain(b);
}
