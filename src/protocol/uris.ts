export function isGraphFile(uri: string): boolean {
  return /\.m?graph$/i.test(uri);
}

/** The last segment of a URI, as the user knows it. */
export function nameOf(uri: string): string {
  return decodeURIComponent(uri.replace(/[?#].*/, '').replace(/.*[/:]/, ''));
}
